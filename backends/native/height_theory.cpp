// Keeps a height for each symbol under which all true atoms hold. An edge that they violate lifts
// its upper end, and what stands on that, the greatest lift first; if its lower end must rise too,
// it closes a cycle (Cotton and Maler, 2006). Heights stay valid when edges go, so taking one back
// costs nothing, and they say which value of an open atom is free of charge.

#include <algorithm>

#include "backends/native/theory.hpp"

namespace po::native {
namespace {

class HeightTheory final : public Theory {
 public:
  HeightTheory(const OrderAtoms& atoms, std::span<const std::uint32_t> ranks) : atoms_(atoms) {
    for (const std::uint32_t rank : ranks) symbols_.push_back({kGap * rank});
  }

  void assume(Lit literal, std::uint32_t time, std::vector<Lit>& implied) override {
    if (!atoms_.is_atom(literal)) return;
    const Atom atom = atoms_[literal];
    while (symbols_.size() <= std::max(atom.upper, atom.lower))
      symbols_.push_back({kGap * static_cast<Height>(symbols_.size())});
    if (shortfall(atom) > 0 && !lift(literal)) return implied.push_back(negated(literal));
    symbols_[atom.lower].carried.push_back(literal);
    edges_.emplace_back(time, atom.lower);
  }

  void retract(std::uint32_t time) override {
    for (; !edges_.empty() && edges_.back().first >= time; edges_.pop_back())
      symbols_[edges_.back().second].carried.pop_back();
  }

  // Only the negation of the edge that has just failed is ever implied.
  void explain(Lit literal, std::uint32_t /*time*/, std::vector<Lit>& clause) override {
    const Atom failed = atoms_[negated(literal)];
    for (Symbol at = failed.lower; at != failed.upper; at = atoms_[symbols_[at].lifted_by].lower)
      clause.push_back(negated(symbols_[at].lifted_by));
  }

  [[nodiscard]] Lit prefer(Lit saved) const override {
    if (!atoms_.is_atom(saved)) return saved;
    const Atom atom = atoms_[saved];
    const bool is_known = std::max(atom.upper, atom.lower) < symbols_.size();
    return is_known && shortfall(atom) > 0 ? negated(saved) : saved;
  }

 private:
  using Height = std::int64_t;
  /// Room between neighbours, so that a lift ends soon after it has passed its target.
  static constexpr Height kGap = 1 << 20;

  struct Entry {
    Height height;
    Height lift = 0;  ///< The greatest that is queued.
    Lit lifted_by = 0;
    std::vector<Lit> carried{};  ///< The edges that end here.
  };

  [[nodiscard]] Height shortfall(Atom atom) const {
    return symbols_[atom.lower].height + (atom.strict ? 1 : 0) - symbols_[atom.upper].height;
  }

  void enqueue(Lit edge) {
    const Atom atom = atoms_[edge];
    Entry& upper = symbols_[atom.upper];
    if (shortfall(atom) <= upper.lift) return;
    upper.lift = shortfall(atom);
    upper.lifted_by = edge;
    queue_.emplace_back(upper.lift, atom.upper);
    std::ranges::push_heap(queue_);
  }

  /// False, with the heights as they were, if the edge closes a cycle.
  bool lift(Lit edge) {
    const Entry& foot = symbols_[atoms_[edge].lower];
    lifted_.clear();
    for (enqueue(edge); !queue_.empty() && foot.lift == 0;) {
      std::ranges::pop_heap(queue_);
      const auto [amount, symbol] = queue_.back();
      queue_.pop_back();
      if (amount != symbols_[symbol].lift) continue;
      symbols_[symbol].height += std::exchange(symbols_[symbol].lift, 0);
      lifted_.emplace_back(amount, symbol);
      for (const Lit above : symbols_[symbol].carried) enqueue(above);
    }
    if (foot.lift == 0) return true;
    for (const auto& [amount, symbol] : lifted_) symbols_[symbol].height -= amount;
    for (const auto& queued : queue_) symbols_[queued.second].lift = 0;
    queue_.clear();
    return false;
  }

  const OrderAtoms& atoms_;
  std::vector<Entry> symbols_;
  std::vector<std::pair<std::uint32_t, Symbol>> edges_;  ///< The time of each, and its lower end.
  std::vector<std::pair<Height, Symbol>> queue_;
  std::vector<std::pair<Height, Symbol>> lifted_;
};

}  // namespace

std::unique_ptr<Theory> height_theory(const OrderAtoms& atoms,
                                      std::span<const std::uint32_t> ranks) {
  return std::make_unique<HeightTheory>(atoms, ranks);
}

}  // namespace po::native
