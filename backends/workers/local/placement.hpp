#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po::workers {

/// A height for each *item*, and what the conjuncts make of it. Items are the symbols, then the
/// Booleans, then a pivot: a Boolean is true if it stands above the pivot, so all move alike.
class Placement {
 public:
  using Height = std::uint32_t;
  static constexpr Height kTop = 1U << 30;

  /// Nothing if a conjunct is too large to evaluate over and over.
  static std::optional<Placement> of(const Instance& instance);

  [[nodiscard]] std::uint32_t item_count() const { return size32(heights_); }
  [[nodiscard]] std::uint32_t conjunct_count() const { return size32(starts_) - 1; }
  /// These two leave out the pivot, which does not move.
  [[nodiscard]] std::span<const std::uint32_t> items_of(std::uint32_t conjunct) const {
    return items_[conjunct];
  }
  [[nodiscard]] std::span<const std::uint32_t> conjuncts_of(std::uint32_t item) const {
    return conjuncts_[item];
  }

  [[nodiscard]] bool leaf_holds(Node leaf) const { return as_atom(leaf).holds(heights_); }
  bool holds(std::uint32_t conjunct);

  /// Calls `visit(height, fails)` where the conjunct starts or stops failing, as `item` rises
  /// from below height 0, where it is taken to hold.
  template <class Visit>
  void for_each_change(std::uint32_t conjunct, std::uint32_t item, Visit visit) {
    const std::uint64_t holding = sweep(conjunct, item);
    bool failing = false;
    for (std::size_t stretch = 0; stretch < stretches_.size(); ++stretch) {
      if (failing == ((holding >> stretch & 1) == 0)) continue;
      failing = !failing;
      visit(stretches_[stretch], failing);
    }
  }

  void move(std::uint32_t item, Height to) { heights_[item] = to; }
  /// Makes room between items that have crowded together, and keeps their order.
  void spread_out();
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  /// A conjunct is a run of these, bottom-up, with the atoms first.
  struct Instruction {
    Kind kind;
    Atom atom;
    std::uint64_t operands;  ///< A bit for each earlier instruction of the run.
  };

  explicit Placement(const Instance& instance);

  [[nodiscard]] Atom as_atom(Node leaf) const;
  bool compile(Node conjunct);
  void index_items();
  [[nodiscard]] std::span<const Instruction> program(std::uint32_t conjunct) const {
    return {code_.data() + starts_[conjunct], code_.data() + starts_[conjunct + 1]};
  }
  template <class AtomBits>
  std::uint64_t evaluate(std::uint32_t conjunct, AtomBits atom_bits);
  /// Cuts the heights into stretches_ over which no atom changes, and gives a bit for each.
  std::uint64_t sweep(std::uint32_t conjunct, std::uint32_t item);

  const Instance& instance_;
  std::vector<Height> heights_;
  std::vector<Instruction> code_;
  std::vector<std::uint32_t> starts_{0};
  Groups items_;
  Groups conjuncts_;
  std::vector<Height> stretches_;
  std::size_t work_ = 0;
};

}  // namespace po::workers
