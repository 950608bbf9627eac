#include <fmt/format.h>

#include "backends/writers/writers.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {
namespace {

void add_leaves(const Instance& instance, const Encoded& encoded, const Numbering& numbering,
                Map& map) {
  const Formula& formula = instance.formula();
  const std::vector<int>& numbers = numbering.of_boolean;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) map.atoms.push_back({encoded.literals[node], formula.as_atom(node)});
    if (!formula.is_literal(node)) continue;
    const auto [boolean, positive] = formula.as_literal(node);
    if (boolean >= numbers.size() || numbers[boolean] == 0)
      map.literals.push_back({encoded.literals[node], {numbering.in_map(boolean), positive}});
  }
  // These have their values even if no clause is left to mention them.
  for (Boolean boolean = 0; boolean < numbers.size(); ++boolean) {
    if (numbers[boolean] != 0 && !numbering.is_proxy(boolean))
      map.literals.push_back({numbers[boolean], {boolean, true}});
  }
  map.digits = encoded.digits;
  map.pins = encoded.pins;
}

std::string shown_variables(const Numbering& numbering) {
  if (!numbering.is_shown) return "";
  std::string text = "c p show";
  for (int variable = 1; variable <= numbering.reserved; ++variable)
    text.append(" ").append(fmt::format_int(variable).c_str());
  return text + " 0\n";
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

std::string write_dimacs(const Instance& instance, const Encoded& encoded,
                         const Numbering& numbering, Map& map, const Deadline& deadline) {
  add_leaves(instance, encoded, numbering, map);
  std::string text = write_map(map, 'c') + decided_note(map.decided, 'c');
  text += fmt::format("p cnf {} {}\n", encoded.cnf.variables(), encoded.cnf.clauses());
  text += shown_variables(numbering);
  append_clauses(encoded.cnf, "", text, deadline);
  return text;
}

std::string with_cubes(std::string dimacs, std::span<const std::vector<int>> cubes) {
  const std::size_t header = dimacs.find("\np cnf ") + 1;
  dimacs.replace(header, dimacs.find('\n', header) - header, "p inccnf");
  for (const std::vector<int>& cube : cubes) {
    dimacs += 'a';
    for (const int literal : cube) dimacs.append(" ").append(fmt::format_int(literal).c_str());
    dimacs += " 0\n";
  }
  return dimacs;
}

std::string write_wcnf(const Instance& instance, const Encoded& encoded, const Numbering& numbering,
                       bool is_classic, Map& map, const Deadline& deadline) {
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
  add_leaves(instance, encoded, numbering, map);
  const Map::Size size{static_cast<std::size_t>(encoded.cnf.variables()),
                       encoded.cnf.clauses() + wishes.size()};
  map.weighted = size;
  std::string text = write_map(map, 'c') + decided_note(map.decided, 'c');
  if (is_classic) text += fmt::format("p wcnf {} {} {}\n", size.variables, size.clauses, top);
  text += shown_variables(numbering);
  append_clauses(encoded.cnf, is_classic ? fmt::format("{} ", top) : "h ", text, deadline);
  return text + soft;
}

}  // namespace po
