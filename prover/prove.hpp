#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

namespace po::prove {

/// Receives each step's name and its constraint as .poc. It may be empty.
using Dump = std::function<void(std::string_view step, const std::string& constraint)>;

/// Proves termination in several steps. The verdict is kUnsat where the methods fail.
Answer prove(const Problem& problem, const Run& run, const Dump& dump);

/// The answer when no proof is sought.
Answer declined(std::string reason);

/// What a competition category says of its problems; nothing if these methods do not cover it.
/// The empty name stands for no category.
std::optional<Restrictions> restrictions_of(std::string_view category);

}  // namespace po::prove
