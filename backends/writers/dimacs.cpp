#include <fmt/format.h>

#include "backends/writers/writers.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {
namespace {

void add_leaves(const Instance& instance, const Encoded& encoded, Map& map) {
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) map.atoms.push_back({encoded.literals[node], formula.as_atom(node)});
    if (formula.is_literal(node))
      map.literals.push_back({encoded.literals[node], formula.as_literal(node)});
  }
  map.digits = encoded.digits;
}

/// Each on a line that starts with `head`.
void append_clauses(const Cnf& cnf, std::string_view head, std::string& text,
                    const Deadline& deadline) {
  text.reserve(text.size() + cnf.clauses() * head.size() +
               cnf.literals().size() * (fmt::format_int(cnf.variables()).size() + 2));
  bool starts_line = !head.empty();
  for (const int literal : cnf.literals()) {
    deadline.poll();
    if (starts_line) text += head;
    const fmt::format_int digits(literal);
    text.append(digits.data(), digits.size());
    text += literal == 0 ? '\n' : ' ';
    starts_line = literal == 0 && !head.empty();
  }
}

}  // namespace

std::string write_dimacs(const Instance& instance, const Encoded& encoded, Map& map,
                         const Deadline& deadline) {
  add_leaves(instance, encoded, map);
  std::string text = write_map(map, 'c') + decided_note(map.decided, 'c');
  text += fmt::format("p cnf {} {}\n", encoded.cnf.variables(), encoded.cnf.clauses());
  append_clauses(encoded.cnf, "", text, deadline);
  return text;
}

std::string write_wcnf(const Instance& instance, const Encoded& encoded, bool is_classic, Map& map,
                       const Deadline& deadline) {
  const std::vector<Wish> wishes = open_wishes(instance);
  std::string soft;
  Cost top = 1;
  for (const auto& [selector, weight] : wishes) {
    soft += fmt::format("{} {} 0\n", weight,
                        -encoded.literals[instance.formula().find({selector, false})]);
    top += weight;
  }
  // z3 reads weights modulo 2^32. With this top it still tells hard clauses from soft ones, and can
  // only count too little, which shows when its cost is compared with ours.
  if (top > UINT32_MAX) top |= UINT32_MAX;
  add_leaves(instance, encoded, map);
  const Map::Size size{static_cast<std::size_t>(encoded.cnf.variables()),
                       encoded.cnf.clauses() + wishes.size()};
  map.weighted = size;
  std::string text = write_map(map, 'c') + decided_note(map.decided, 'c');
  if (is_classic) text += fmt::format("p wcnf {} {} {}\n", size.variables, size.clauses, top);
  append_clauses(encoded.cnf, is_classic ? fmt::format("{} ", top) : "h ", text, deadline);
  return text + soft;
}

}  // namespace po
