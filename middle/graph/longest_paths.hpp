#pragma once

#include <optional>
#include <span>
#include <vector>

#include "middle/ir/atom.hpp"
#include "support/deadline.hpp"
#include "support/groups.hpp"

namespace po {

/// The height of a symbol that no path has reached.
inline constexpr Gap kUnreached = INT64_MIN;

/// Longest paths from the lower ends of atoms to their upper ends.
class LongestPaths {
 public:
  /// `atoms` must outlive this.
  LongestPaths(std::uint32_t symbols, std::span<const Atom> atoms);

  /// Raises `heights` by the least amounts that make all atoms hold. No path starts at a symbol
  /// whose height is kUnreached. False if it meets a cycle of positive length.
  bool raise(std::span<Gap> heights, const Deadline& deadline);
  /// The distance of each symbol from `source`, or kUnreached. The atoms must have a model.
  std::vector<Gap> from(Symbol source, const Deadline& deadline);
  /// The position of the atom that last raised `symbol`, or kNone.
  [[nodiscard]] std::uint32_t raised_by(Symbol symbol) const { return tree_[symbol].atom; }
  /// After a failure: the positions of the atoms of that cycle, from the top down.
  [[nodiscard]] std::vector<std::uint32_t> cycle() const;
  /// Atoms and symbols looked at so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  /// A place in the tree of longest paths, which is threaded in preorder. Depth 0 is outside it.
  struct Branch {
    Symbol previous;
    Symbol next;
    std::uint32_t depth;
    std::uint32_t atom;
    bool is_queued;
  };

  void attach(Symbol symbol, Symbol parent, std::uint32_t atom);
  /// Takes `symbol` and its descendants out of the tree. False if `sought` is among them.
  bool detach(Symbol symbol, Symbol sought);

  std::span<const Atom> atoms_;
  Groups leaving_;
  std::vector<Symbol> order_;
  std::vector<Branch> tree_;
  std::uint32_t closing_atom_ = 0;
  std::size_t work_ = 0;
};

/// Each atom with its ends exchanged. Longest paths over these lead from the top down.
std::vector<Atom> reversed(std::span<const Atom> atoms);

/// The symbol that is in most of the `facts`, and so is the best origin for the others' bounds.
Symbol busiest_symbol(std::uint32_t symbols, std::span<const Atom> facts);

/// The least and the greatest distance that the facts allow between each symbol and the origin,
/// which is the busiest_symbol(). kUnreached stands for no bound.
struct TimeWindows {
  /// Nothing if it meets a cycle of positive length.
  static std::optional<TimeWindows> of(std::uint32_t symbols, std::span<const Atom> facts,
                                       const Deadline& deadline);

  Symbol origin;
  std::vector<Gap> earliest;
  std::vector<Gap> negated_latest;
};

/// Heights under which all `atoms` hold, if there are any. They are the ranks of rank_symbols()
/// where those will do, and otherwise the least that are not negative.
std::optional<std::vector<Gap>> place_symbols(std::uint32_t symbols, std::span<const Atom> atoms,
                                              const Deadline& deadline);

}  // namespace po
