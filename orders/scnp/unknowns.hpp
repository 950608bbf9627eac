#pragma once

#include "middle/ir/instance.hpp"
#include "orders/model.hpp"
#include "orders/scnp/ranking.hpp"

// The names of the unknowns in the constraint for a ranking, and how a model is read by them.
namespace po::sct {

std::string unknown_of(const char* role, unsigned level, const std::string& function);
std::string unknown_of(const char* role, unsigned level, const std::string& function,
                       std::uint32_t argument);
std::string pairing_unknown(unsigned level, std::uint32_t call, std::uint32_t part);

struct RankingModel {
  const Program& program;
  const Vocabulary& names;
  const Model& model;
  bool has_tags = true;  ///< Otherwise all are read as 0.

  /// An unknown that the constraint did not need is false, or 0.
  [[nodiscard]] bool holds(const std::string& boolean) const;
  [[nodiscard]] std::uint32_t height(const std::string& symbol) const;

  [[nodiscard]] SetOrder order(unsigned level, Symbol function) const;
  /// Its tags are heights of the model, and it has no pairing yet.
  [[nodiscard]] Measure set(unsigned level, Symbol function, SetOrder order) const;
};

/// All levels of a model, where only the names of its unknowns tell what the functions are. The
/// program has those functions, and no calls.
std::pair<Program, Ranking> ranking_by_names(const Vocabulary& names, const Model& model);

}  // namespace po::sct
