#include <fmt/format.h>

#include "backends/writers/writers.hpp"

namespace po {

std::string write_dimacs(const Instance& instance, const Encoded& encoded, Map& map,
                         const Deadline& deadline) {
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) map.atoms.push_back({encoded.literals[node], formula.as_atom(node)});
    if (formula.is_literal(node))
      map.literals.push_back({encoded.literals[node], formula.as_literal(node)});
  }
  map.digits = encoded.digits;
  std::string text = write_map(map, 'c') + decided_note(map.decided, 'c');
  text += fmt::format("p cnf {} {}\n", encoded.cnf.variables(), encoded.cnf.clauses());
  text.reserve(text.size() + encoded.cnf.literals().size() *
                                 (fmt::format_int(encoded.cnf.variables()).size() + 2));
  for (const int literal : encoded.cnf.literals()) {
    deadline.poll();
    const fmt::format_int digits(literal);
    text.append(digits.data(), digits.size());
    text += literal == 0 ? '\n' : ' ';
  }
  return text;
}

}  // namespace po
