// Finds each cycle of positive length, by keeping a Potential under which the true edges hold. An
// edge that holds already costs nothing, and going back moves no symbol, so the work follows the
// edges that change. It leaves to `differences` each edge that a bound reaches: a cycle through
// such an edge carries that bound round, and is found there.

#include "backends/search/propagators/propagators.hpp"

namespace po::search {
namespace {

class Acyclicity final : public Propagator {
 public:
  explicit Acyclicity(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        constraints_(setting.constraints),
        potential_(setting.potential),
        seen_(trail().size()) {
    for (const auto& [atom, literal] : setting.fixed) potential_.add(atom, literal);
  }

  bool propagate() override {
    for (; seen_ < trail().size(); ++seen_) {
      const Lit literal = trail()[seen_];
      const Atom* edge = constraints_.edge_of(literal);
      if (edge == nullptr || is_bounded(*edge)) continue;
      const bool fits = potential_.add(*edge, literal);
      spend(2 + potential_.take_ticks());
      if (!fits) return imply(negated(literal));
      added_.emplace_back(seen_, edge->lower);
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    for (; !added_.empty() && added_.back().first >= seen_; added_.pop_back())
      potential_.remove(added_.back().second);
  }

  // Only the negation of the edge that has just failed is ever implied.
  void explain(Lit /*literal*/, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& reason) override {
    potential_.explain(reason);
  }

 private:
  [[nodiscard]] bool is_bounded(Atom edge) const {
    return trail().has_bounds() && (trail().value(lower_bound_of(edge.lower)) != kNoBound ||
                                    trail().value(upper_bound_of(edge.upper)) != kNoBound);
  }

  const Constraints& constraints_;
  Potential& potential_;
  std::uint32_t seen_;
  std::vector<std::pair<std::uint32_t, Symbol>> added_;  ///< The time of each, and its lower end.
};

}  // namespace

std::unique_ptr<Propagator> make_acyclicity(Setting& setting) {
  if (setting.finds_cycles) return nullptr;
  return std::make_unique<Acyclicity>(setting);
}

}  // namespace po::search
