// How a search shares clauses with others. A shared literal is the node that it stands for.

#include <array>

#include "backends/search/search_state.hpp"

namespace po::search {

void Search::State::note_learned(std::span<const Lit> clause, std::uint32_t glue) {
  const std::size_t start = outgoing.size();
  outgoing.insert(outgoing.end(), {glue, size32(clause)});
  for (const Lit literal : clause) {
    if (outgoing.emplace_back(translation->meaning_of(literal)) == kNone)
      return outgoing.resize(start);
  }
}

void Search::share(Exchange& exchange) {
  State& s = *state_;
  if (!s.cdcl.on_learned)
    s.cdcl.on_learned = [&s](auto clause, auto glue) { s.note_learned(clause, glue); };
  const Trail& trail = s.cdcl.trail();
  for (; s.shared_units < trail.size() && trail.is_fixed(trail[s.shared_units]); ++s.shared_units)
    s.note_learned(std::array{trail[s.shared_units]}, 1);
  exchange.trade(s.cursor, s.outgoing, s.incoming);

  std::vector<Lit> clause;
  for (std::span<const std::uint32_t> rest = s.incoming; !rest.empty();
       rest = rest.subspan(2 + rest[1])) {
    clause.clear();
    for (const std::uint32_t meaning : rest.subspan(2, rest[1])) {
      const Lit literal = s.translation->literal_of(meaning / 2);
      if (literal != kNone) clause.push_back(with_sign(literal, meaning % 2 == 0));
    }
    if (clause.size() == rest[1] && s.cdcl.import_clause(clause, rest[0] + (rest[1] > 2 ? 1 : 0)))
      ++s.imported;
  }
}

std::vector<Literal> Search::fixed_booleans() const {
  const State& s = *state_;
  std::vector<Literal> fixed;
  const Trail& trail = s.cdcl.trail();
  for (std::uint32_t time = 1; time < trail.size() && trail.is_fixed(trail[time]); ++time) {
    const std::uint32_t meaning = s.translation->meaning_of(trail[time]);
    if (meaning == kNone || !s.formula.is_literal(meaning / 2)) continue;
    const auto [variable, is_true] = s.formula.as_literal(meaning / 2);
    fixed.push_back({variable, is_true == (meaning % 2 == 0)});
  }
  return fixed;
}

}  // namespace po::search
