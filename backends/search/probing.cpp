// Propagation without a search, for callers that make the decisions themselves.

#include "backends/search/search_state.hpp"

namespace po::search {

bool Cdcl::probe(std::span<const Lit> assumptions, const Deadline& deadline) {
  take_assumptions(assumptions);
  backtrack(size32(assumptions));
  while (!is_refuted_) {
    deadline.poll();
    if (!propagate()) {
      learn();
    } else if (level() == assumptions.size()) {
      return true;
    } else if (decide(deadline) == false) {
      break;
    }
  }
  return false;
}

std::vector<Lit> Search::literals_of(std::span<const Node> nodes, const Deadline& deadline) {
  State& s = *state_;
  std::vector<Lit> literals;
  s.build([&] { s.translation->translate(nodes, literals, deadline); });
  for (const Lit literal : literals) s.cdcl.freeze(variable_of(literal));
  return literals;
}

bool Search::probe(std::span<const Lit> assumed, const Deadline& deadline) {
  State& s = *state_;
  s.assumed.assign(assumed.begin(), assumed.end());
  s.indexed = 0;
  s.constraints.ticks_guessing = 0;
  if (s.constraints.is_stale && !s.cdcl.is_refuted())
    s.build([&] { s.make_propagators(deadline); });
  return s.cdcl.probe(assumed, deadline);
}

const Trail& Search::trail() const { return state_->cdcl.trail(); }

float Search::activity(Lit literal) const { return state_->cdcl.activity(variable_of(literal)); }

std::size_t Search::glue() const { return state_->cdcl.counts().glue; }

}  // namespace po::search
