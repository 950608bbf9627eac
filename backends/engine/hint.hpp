#pragma once

#include "backends/engine/options.hpp"

namespace po {

/// If the clauses of `plan` are many, searches for a model for a number of steps in proportion to
/// them. A model that it finds becomes the hint of `plan`. It is the same on every run.
void add_hint(const Instance& instance, EncodingPlan& plan, const EngineCall& call);

}  // namespace po
