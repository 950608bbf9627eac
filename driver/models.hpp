#pragma once

#include <functional>
#include <optional>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// All models that differ in a kept variable. Unless the settings keep pairs, those are the atoms
// and Booleans of the source. Both functions throw InputError as solve() does.
namespace po {

struct ModelSink {
  /// Gets each model once it has been checked. Returns whether to go on.
  std::function<bool(const Answer&)> take;
  /// If set, it is called before a search that may take long.
  std::function<void()> flush{};
};

/// Passes each model to `sink`. Returns a Conflict if there is none, and otherwise an empty Worded
/// with the verdict sat. Throws LimitError.
Answer list_models(const Problem& problem, const Run& asked, const ModelSink& sink);

/// A Worded whose JSON has `count`. If a limit ends the run, or there are more than `most`, it has
/// `at_least` instead.
Answer count_models(const Problem& problem, const Run& asked,
                    std::optional<std::uint64_t> most = {});

/// What --variables writes.
std::string kept_variables(const Problem& problem, const Run& asked);

}  // namespace po
