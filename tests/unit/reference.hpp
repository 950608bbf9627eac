#pragma once

#include <random>
#include <span>
#include <string>
#include <vector>

#include "driver/answer.hpp"
#include "frontend/problem.hpp"

// Random problems, and the slow and obvious way to decide them.
namespace po::test {

std::string random_constraint(std::mt19937& random, unsigned symbols);
/// Over f/2, g/2, h/1 and a/0; with `small`, without g.
std::string random_system(std::mt19937& random, bool small);
std::string random_string_system(std::mt19937& random);

/// Tries every ranking, with every choice of Booleans or of statuses and filters.
bool brute_force(const Problem& problem, std::span<const std::uint32_t> items, Order order = {});
bool brute_force(const Problem& problem, Order order = {});

/// Whether every item holds by the textbook's definition.
bool holds_under_ranks(const Problem& problem, const Model& model);
/// Likewise under no more than what `links` imply.
bool holds_under_links(const Problem& problem, const Model& model, std::span<const Link> links);

/// Whether some small term rewrites, in a few steps, to a term that contains it.
bool finds_loop(const System& system);

}  // namespace po::test
