#pragma once

#include <map>
#include <vector>

#include "prover/terms/rewriting.hpp"

namespace po::prove {

/// A guess at an order: that it lets some unary symbols stand for their argument, and does not tell
/// some others apart. Rules whose sides are then equal need no constraint at all.
class Identification {
 public:
  /// It identifies nothing.
  Identification() = default;
  /// One that settles most of `rules`, if there are many. Otherwise it identifies nothing.
  Identification(Bank& bank, std::span<const Rule> rules);

  [[nodiscard]] bool empty() const { return images_.empty(); }
  Rule apply(Bank& bank, const Rule& rule) const;
  /// The symbols that stand for their argument.
  [[nodiscard]] std::vector<Symbol> erased() const;
  /// The symbol that `symbol` is renamed to, which is mostly itself.
  [[nodiscard]] Symbol stand_in(Symbol symbol) const;
  /// Itself if that leaves one of `pairs` a chance to decrease strictly. Otherwise those that spare
  /// one symbol of a left side, and so do. None if it is empty.
  std::vector<Identification> leaving_some(Bank& bank, std::span<const Rule> pairs) const;

 private:
  Term apply(Bank& bank, Term term, PairMap& known) const;
  std::size_t count_settled(Bank& bank, std::span<const Rule> rules) const;
  [[nodiscard]] Identification without(Symbol symbol) const;

  std::map<Symbol, Symbol> images_;  ///< kNone is the argument. No image has one itself.
};

}  // namespace po::prove
