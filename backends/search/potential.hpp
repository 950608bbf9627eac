#pragma once

#include <span>
#include <vector>

#include "backends/search/propagator.hpp"
#include "support/occurrences.hpp"

namespace po::search {

/// A height for each symbol, under which a set of edges holds. It takes linear space. Adding an
/// edge touches only the symbols that must move, and removing one moves nothing.
class Potential {
 public:
  using Height = Gap;
  /// The initial distance between neighbouring ranks, which leaves room for other symbols to move
  /// in.
  static constexpr Height kGap = 1 << 24;

  /// Unless it `keeps_distances`, no edge may have an offset, and `start` has ranks.
  Potential(std::span<const Gap> start, bool keeps_distances);
  [[nodiscard]] bool keeps_distances() const { return keeps_distances_; }

  Symbol add_symbol();
  [[nodiscard]] std::span<const Height> heights() const { return heights_; }
  /// Replaces the heights, which are given as for the constructor. All edges must hold under the
  /// new ones.
  void assign(std::span<const Gap> heights);
  /// How far the upper end must rise for `atom` to hold, if that is positive.
  [[nodiscard]] Height shortfall(Atom atom) const {
    return heights_[atom.lower] + atom.gap - heights_[atom.upper];
  }

  /// Adds `atom` as an edge, with the literal `cause` as its reason. Returns false and changes
  /// nothing if it closes a cycle.
  bool add(Atom atom, Lit cause);
  /// Takes back the latest edge, which has this lower end.
  void remove(Symbol lower);
  /// After add() has failed: the causes of the rest of the cycle.
  void explain(Reason& reason) const;
  /// Its work since the last call.
  std::size_t take_ticks() { return std::exchange(ticks_, 0); }

  /// If these are set, each symbol that rises is added to the first, and each that sinks to the
  /// second.
  IdSet* risen = nullptr;
  IdSet* sunk = nullptr;

 private:
  struct Arc {
    Symbol to;
    Lit cause;
    Gap gap;
  };
  /// An attempt to take `head` at least `gap` beyond `foot`: upwards on side 0, and else downwards.
  struct Move {
    Symbol head;
    Symbol foot;
    Gap gap;
    std::uint32_t side;
    std::size_t budget;  ///< About how many symbols it may touch.

    [[nodiscard]] Gap sign() const { return side == 0 ? 1 : -1; }
  };
  enum class Result : std::uint8_t { kDone, kCycle, kTooDear };
  /// Twice a symbol, plus one if the path to it has a strict edge.
  using State = std::uint32_t;
  struct Visit {
    std::uint64_t search = 0;
    State from = 0;
    Lit cause = 0;
  };

  [[nodiscard]] Height height(const Move& move, Symbol symbol) const {
    return move.sign() * heights_[symbol];
  }
  [[nodiscard]] bool is_reached(State state) const { return visits_[state].search == searches_; }
  void set(Symbol symbol, Height height);
  Height explore(const Move& move, Height limit);
  void spread_block(const Move& move, Height room);
  Result move_block(const Move& move);
  Result push(const Move& move);
  /// Resets the heights to the least ones that fit, so that they cannot overflow.
  void start_over();

  bool keeps_distances_;
  std::vector<Height> heights_;
  std::vector<std::vector<Arc>> arcs_;  ///< By twice a symbol, plus the side.
  Height extreme_ = 0;                  ///< No height is further from 0.

  std::vector<Visit> visits_;
  std::uint64_t searches_ = 0;
  std::vector<State> reached_;
  State cycle_end_ = 0;
  std::vector<Gap> pushes_;
  std::vector<std::pair<Gap, Symbol>> pending_;
  std::size_t ticks_ = 0;
};

}  // namespace po::search
