#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

namespace po::prove {

struct Request {
  /// Whether to use every family of orders, or only that of the settings.
  bool all_orders = true;
  /// Whether a loop makes the answer NO. Otherwise it is only mentioned.
  bool disproves = false;
  /// What is known of the problem beyond its text.
  Restrictions restrictions{};
  /// Receives each search's name and its constraint as .poc.
  std::function<void(std::string_view step, const std::string& constraint)> dump{};
  /// Hears what is about to be tried.
  std::function<void(const std::string& activity)> announce{};
};

/// Proves or disproves termination in several steps. With no time limit it ends by itself.
Answer prove(const Problem& problem, const Run& run, const Request& request);

/// The answer when no proof is sought.
Answer declined(std::string reason);

/// What a competition category says of its problems; nothing if these methods do not cover it.
std::optional<Restrictions> restrictions_of(std::string_view category);

}  // namespace po::prove
