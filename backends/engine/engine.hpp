#pragma once

#include "backends/engine/options.hpp"
#include "middle/ir/valuation.hpp"

namespace po {

struct Decision {
  std::optional<Valuation> model;  ///< Nothing if there is none.
  bool used_solver = false;
};

/// Answers one question from scratch: it runs the passes, and asks a Session about each independent
/// part of what is left. Throws LimitError.
Decision decide(Instance instance, const EngineCall& call);

}  // namespace po
