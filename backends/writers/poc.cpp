#include <algorithm>

#include "backends/writers/poc_atoms.hpp"
#include "backends/writers/shape.hpp"
#include "backends/writers/writers.hpp"
#include "support/spelling.hpp"

namespace po {
namespace {

/// A prefix that starts none of the user's names.
std::string unused_prefix(std::string prefix, const Names& names) {
  for (std::uint32_t id = 0; id < names.size(); ++id) {
    while (names[id].starts_with(prefix)) prefix += '_';
  }
  return prefix;
}

/// Spells numbers. Those that are shared or deep get a definition.
class NumberWriter {
 public:
  NumberWriter(const Instance& instance, const Names& unknowns)
      : instance_(instance),
        numbers_(instance.formula().numbers()),
        ranges_(instance),
        unknowns_(unknowns),
        prefix_(unused_prefix("n", unknowns)),
        named_(numbers_.count()) {}

  std::string declarations(const Deadline& deadline) {
    constexpr int kDeepest = 12;
    std::string text;
    for (Unknown unknown = 0; unknown < unknowns_.size(); ++unknown) {
      const auto [least, most] = instance_.unknowns()[unknown];
      text += ":number " + poc_number_name(unknowns_[unknown]) + " in " + std::to_string(least) +
              ".." + (most == kUnbounded ? "" : std::to_string(most)) + '\n';
    }
    const std::vector<std::uint32_t> uses = count_uses();
    std::vector<int> depth(numbers_.count());
    for (const Number number : ranges_.used()) {
      deadline.poll();
      if (!numbers_.has_operands(number)) continue;
      const auto [a, b] = numbers_.operands(number);
      depth[number] = std::max(depth[a], depth[b]) + 1;
      if (uses[number] == 1 && depth[number] < kDeepest) continue;
      text += ":number " + prefix_ + std::to_string(number) + " := " + spell(number) + '\n';
      named_[number] = true;
      depth[number] = 0;
    }
    return text;
  }

  [[nodiscard]] std::string spell(Number number, bool is_factor = false) const {
    if (ranges_[number].is_fixed()) return std::to_string(ranges_[number].least);
    if (numbers_.is_unknown(number)) return poc_number_name(unknowns_[numbers_.as_unknown(number)]);
    if (named_[number]) return prefix_ + std::to_string(number);
    const Operation operation = numbers_.operation(number);
    const std::string name(traits_of(operation).name);
    const std::string a = spell(numbers_.operands(number)[0], operation == Operation::kProduct);
    const std::string b = spell(numbers_.operands(number)[1], operation == Operation::kProduct);
    if (name.size() > 1) return name + '(' + a + ", " + b + ')';
    const std::string infix = a + ' ' + name + ' ' + b;
    return is_factor && operation == Operation::kSum ? '(' + infix + ')' : infix;
  }

 private:
  [[nodiscard]] std::vector<std::uint32_t> count_uses() const {
    std::vector<std::uint32_t> uses(numbers_.count());
    for (const Node leaf : instance_.comparisons()) {
      ++uses[instance_.formula().as_comparison(leaf).left];
      ++uses[instance_.formula().as_comparison(leaf).right];
    }
    for (const Number number : ranges_.used()) {
      if (!numbers_.has_operands(number)) continue;
      for (const Number operand : numbers_.operands(number)) ++uses[operand];
    }
    return uses;
  }

  const Instance& instance_;
  const Arithmetic& numbers_;
  Ranges ranges_;
  const Names& unknowns_;
  std::string prefix_;
  std::vector<bool> named_;
};

class PocWriter {
 public:
  PocWriter(const Instance& instance, const Map& map, const Deadline& deadline)
      : instance_(instance),
        formula_(instance.formula()),
        map_(map),
        deadline_(deadline),
        named_(named_gates(instance)),
        atoms_(instance, map),
        numbers_(instance, map.vocabulary.unknowns),
        gate_prefix_(unused_prefix("g", map.vocabulary.booleans)) {}

  std::string write() {
    name_conditions();
    text_ =
        decided_note(map_.decided, '#') + atoms_.declarations() + numbers_.declarations(deadline_);
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (!named_[node]) continue;
      mention(node, Kind::kOr);
      text_ += " := ";
      spell_out(node);
      text_ += '\n';
    }
    for (const Node conjunct : instance_.conjuncts()) {
      mention(conjunct, Kind::kOr);
      text_ += '\n';
    }
    if (instance_.is_true()) text_ += "true\n";
    if (!map_.assumed.atoms.empty() || !map_.assumed.literals.empty())
      text_ += "# assumed by the optimiser\n";
    add_lines(map_.assumed.atoms);
    add_lines(map_.assumed.literals);
    return std::move(text_);
  }

 private:
  /// In a count or a task, a comma would end a bare name.
  void name_conditions() {
    const auto has_comma = [](const Names& names) {
      return std::ranges::any_of(ids_below(names.size()), [&](std::uint32_t id) {
        return names[id].find(',') != std::string_view::npos;
      });
    };
    if (!instance_.has_sums() ||
        !(has_comma(map_.vocabulary.symbols) || has_comma(map_.vocabulary.booleans)))
      return;
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (!formula_.is_weighted(node)) continue;
      for (const Node operand : formula_.operands(node)) named_[operand] = true;
    }
  }

  void add(const Atom& atom) { atoms_.append(text_, atom); }
  void add(const Literal& literal) {
    text_.append(literal.positive ? "?" : "!?")
        .append(poc_name(map_.vocabulary.booleans[literal.variable]));
  }
  template <class Leaves>
  void add_lines(const Leaves& leaves) {
    for (const auto& leaf : leaves) {
      add(leaf);
      text_ += '\n';
    }
  }

  void mention(Node node, Kind within) {
    deadline_.poll();
    if (named_[node]) {
      text_ += '?' + gate_prefix_ + std::to_string(node);
      return;
    }
    const bool is_bracketed =
        within == Kind::kAnd && formula_.is_gate(node) && !formula_.is_weighted(node);
    if (is_bracketed) text_ += '(';
    spell_out(node);
    if (is_bracketed) text_ += ')';
  }

  void spell_out(Node node) {
    if (node == kFalse) {
      text_ += "false";
    } else if (formula_.is_atom(node)) {
      add(formula_.as_atom(node));
    } else if (formula_.is_literal(node)) {
      add(formula_.as_literal(node));
    } else if (formula_.is_comparison(node)) {
      const auto [left, right, strict] = formula_.as_comparison(node);
      text_ +=
          ":(" + numbers_.spell(left) + (strict ? " > " : " >= ") + numbers_.spell(right) + ')';
    } else if (formula_.is_sum(node)) {
      spell_sum(formula_.as_sum(node));
    } else if (formula_.is_capacity(node)) {
      spell_capacity(formula_.as_capacity(node));
    } else {
      const char* separator = "";
      for (const Node operand : formula_.operands(node)) {
        text_ += std::exchange(separator, formula_.kind(node) == Kind::kAnd ? " & " : " | ");
        mention(operand, formula_.kind(node));
      }
    }
  }

  void spell_sum(const Sum& sum) {
    text_ += ":(";
    bool is_first = true;
    const auto start_summand = [&](Gap factor) {
      const bool leads = std::exchange(is_first, false);
      text_ += factor < 0 ? (leads ? "0 - " : " - ") : (leads ? "" : " + ");
      if (std::abs(factor) > 1) text_ += std::to_string(std::abs(factor)) + " * ";
    };
    for (const auto& [condition, weight] : sum.conditions) {
      start_summand(weight);
      text_ += "count(";
      mention(condition, Kind::kOr);
      text_ += ')';
    }
    for (const auto& [symbol, factor] : sum.terms) {
      if (symbol == map_.scale.zero) continue;
      start_summand(factor);
      text_ += atoms_.number(symbol);
    }
    text_ += " >= " + std::to_string(sum.least) + ')';
  }

  void spell_capacity(const Capacity& capacity) {
    text_ += ":capacity(" + std::to_string(capacity.limit);
    for (const auto& [start, delay, duration, demand, absence] : capacity.tasks) {
      text_ += ", " + (start == map_.scale.zero ? "0" : atoms_.number(start));
      if (delay != 0) text_ += (delay < 0 ? " - " : " + ") + std::to_string(std::abs(delay));
      text_ += " for " + std::to_string(duration) + " uses " + std::to_string(demand);
      if (absence == kFalse) continue;
      text_ += " if !(";
      mention(absence, Kind::kOr);
      text_ += ')';
    }
    text_ += ')';
  }

  const Instance& instance_;
  const Formula& formula_;
  const Map& map_;
  const Deadline& deadline_;
  std::vector<bool> named_;
  PocAtomWriter atoms_;
  NumberWriter numbers_;
  std::string gate_prefix_;
  std::string text_;
};

}  // namespace

std::string write_poc(const Instance& instance, const Map& map, const Deadline& deadline) {
  return PocWriter(instance, map, deadline).write();
}

}  // namespace po
