#pragma once

#include <array>
#include <random>
#include <vector>

#include "middle/ir/valuation.hpp"
#include "support/groups.hpp"

namespace po::workers {

/// Makes small instances out of a large one and a model of it. Some symbols are *free*. All others
/// keep the order and the choices that they have in the model, though not their values.
class Neighbourhoods {
 public:
  /// Which symbols are free together.
  enum class Shape : std::uint8_t { kStretchOfTime, kScattered, kLinked };
  static constexpr std::size_t kShapes = 3;

  struct Part {
    Instance instance;  ///< With `fixed`, each of its models is one of the whole.
    std::vector<Literal> fixed;
  };

  /// The instance must outlive it.
  Neighbourhoods(const Instance& instance, std::uint32_t seed);

  /// About `fraction` of the symbols are free.
  Part around(const Valuation& model, Shape shape, double fraction, const Deadline& deadline);

 private:
  void find_movable(Symbol origin);
  void find_owners(Symbol origin);
  void choose(const Valuation& model, Shape shape, std::size_t count);
  void grow_from_facts(std::size_t count);
  [[nodiscard]] bool is_free(Atom atom) const {
    return is_free_[atom.upper] || is_free_[atom.lower];
  }
  void settle_leaves(const Valuation& model, double fraction, std::vector<Literal>& fixed);
  void settle_gates();
  /// Makes facts of the atoms by which `node` is settled as true.
  void justify(Node node);
  Node copy(Node node, Formula& to);
  void keep_order(const Capacity& capacity, const Valuation& model);
  [[nodiscard]] std::vector<Atom> reduced_facts(const Valuation& model) const;

  const Instance& instance_;
  const Formula& formula_;
  std::mt19937 random_;
  std::vector<Symbol> movable_;  ///< The symbols about which there is a choice.
  Groups neighbours_;            ///< By the facts.
  /// By Boolean, the symbols that are in all of its clauses with atoms.
  std::vector<std::array<Symbol, 2>> owners_;

  std::vector<bool> is_free_;
  std::vector<std::int8_t> settled_;  ///< By node: 1 or -1 if the fixed leaves give its value.
  std::vector<bool> is_justified_;
  std::vector<Node> image_;
  std::vector<Atom> facts_;
};

}  // namespace po::workers
