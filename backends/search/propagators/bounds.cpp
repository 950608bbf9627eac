// Keeps the bounds on the trail and their literals in step, in both directions.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"

namespace po::search {
namespace {

class BoundsPropagator final : public Propagator {
 public:
  explicit BoundsPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()), literals_(trail().bound_literals()) {}

  bool propagate() override {
    // A literal is made only while the bounds leave it open, so it has missed nothing.
    if (literals_.size() == 0) {
      seen_ = trail().size();
      seen_events_ = trail().events();
    }
    for (; seen_ < trail().size(); ++seen_) {
      const BoundClaim* claim = literals_.claim_of(trail()[seen_]);
      if (claim != nullptr && claim->value > trail().value(claim->bound))
        raise(claim->bound, claim->value, 0, trail()[seen_]);
    }
    // Each event has its turn, so that the literals come in the order of their causes.
    for (; seen_events_ < trail().events(); ++seen_events_) {
      const Trail::Event& event = trail().event(seen_events_);
      if (event.earlier == kNone) continue;
      spend(4);
      for (const auto& [value, literal] :
           literals_.from(event.bound, trail().event(event.earlier).value + 1)) {
        if (value > event.value) break;
        if (!imply(literal)) return false;
      }
    }
    seen_ = trail().size();
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    seen_events_ = std::min(seen_events_, trail().events());
  }

  void explain(Lit literal, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& reason) override {
    const BoundClaim& claim = *literals_.claim_of(literal);
    reason.add(claim.bound, claim.value);
  }
  void explain_bound(const Trail::Event& event, Gap /*value*/, Reason& reason) override {
    reason.add(event.literal);
  }

 private:
  const BoundLiterals& literals_;
  std::uint32_t seen_ = 0;
  std::uint32_t seen_events_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_bounds(Setting& setting) {
  if (!setting.constraints.weighs_symbols) return nullptr;
  return std::make_unique<BoundsPropagator>(setting);
}

}  // namespace po::search
