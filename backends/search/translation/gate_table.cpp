#include "backends/search/translation/gate_table.hpp"

#include <algorithm>

#include "support/sort_unique.hpp"

namespace po::search {

GateTable::Gate& GateTable::gate_of(Lit literal) {
  if (gates_.size() <= variable_of(literal)) gates_.resize(cdcl_.trail().variables());
  return gates_[variable_of(literal)];
}

void GateTable::note_asked(Lit literal) { gate_of(literal).is_asked[literal % 2] = true; }

void GateTable::note_use(Lit literal) {
  Gate& gate = gate_of(literal);
  if (gate.uses < 2) ++gate.uses;
}

Lit GateTable::add(Shape shape, std::span<const Lit> operands) {
  const Lit literal = positive(cdcl_.add_variable());
  gate_of(literal) = {size32(operands_), size32(operands), shape};
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  for (const Lit operand : operands) note_use(operand);
  return literal;
}

Lit GateTable::intern(Shape shape, std::span<const Lit> operands) {
  auto hash = static_cast<std::uint64_t>(shape);
  for (const Lit operand : operands) hash = hash_step(hash, operand);
  const Lit fresh = positive(cdcl_.trail().variables());
  const Lit found = table_.intern(hash, fresh, [&](Lit known) {
    return gate_of(known).shape == shape && std::ranges::equal(operands_of(known), operands);
  });
  return found == fresh ? add(shape, operands) : found;
}

// !(c & a) & !(!c & b) is `if c then !a else !b`. An equivalence is one of these too, and its
// negation is not its mirror image in the IR, so each has one normal form.
Lit GateTable::as_if_then_else(Lit one, Lit other) {
  const auto is_pair = [&](Lit each) {
    return !is_positive(each) && gate_of(each).shape == Shape::kAnd && gate_of(each).size == 2;
  };
  if (!is_pair(one) || !is_pair(other)) return kNone;
  const std::span<const Lit> left = operands_of(one);
  const std::span<const Lit> right = operands_of(other);
  for (std::size_t choice = 0; choice < 4; ++choice) {
    if (left[choice / 2] != negated(right[choice % 2])) continue;
    std::array parts{left[choice / 2], negated(left[1 - choice / 2]),
                     negated(right[1 - choice % 2])};
    if (!is_positive(parts[0])) parts = {negated(parts[0]), parts[2], parts[1]};
    const bool is_straight = is_positive(parts[1]);
    if (!is_straight) parts = {parts[0], negated(parts[1]), negated(parts[2])};
    for (const Lit part : parts) note_use(part);
    return with_sign(intern(Shape::kIte, parts), is_straight);
  }
  return kNone;
}

Lit GateTable::conjunction(std::vector<Lit>& operands) {
  std::erase(operands, kAlways);
  sort_unique(operands);
  if (operands.size() < 2) return operands.empty() ? kAlways : operands.front();
  const auto clash =
      std::ranges::adjacent_find(operands, [](Lit a, Lit b) { return a == negated(b); });
  if (operands.front() == kNever || clash != operands.end()) return kNever;
  const Lit choice = operands.size() == 2 ? as_if_then_else(operands[0], operands[1]) : kNone;
  return choice != kNone ? choice : intern(Shape::kAnd, operands);
}

bool GateTable::is_private(Lit literal) {
  const Gate& gate = gate_of(literal);
  return gate.shape == Shape::kAnd && gate.uses == 1 && !gate.is_defined[literal % 2];
}

void GateTable::define(Lit literal) {
  Gate& gate = gate_of(literal);
  if (gate.shape != Shape::kLeaf && !std::exchange(gate.is_defined[literal % 2], true))
    undefined_.push_back(literal);
}

void GateTable::assert_clause(std::span<const Lit> clause) {
  clause_.clear();
  for (alternatives_.assign(clause.rbegin(), clause.rend()); !alternatives_.empty();) {
    const Lit next = alternatives_.back();
    alternatives_.pop_back();
    if (is_positive(next) || !is_private(next)) {
      clause_.push_back(next);
      define(next);
      continue;
    }
    for (const Lit operand : operands_of(next)) alternatives_.push_back(negated(operand));
  }
  if (guard_ != kAlways) clause_.push_back(negated(guard_));
  cdcl_.add_clause(clause_);
}

void GateTable::write_conjunction(Lit gate) {
  for (parts_.assign(operands_of(gate).begin(), operands_of(gate).end()); !parts_.empty();) {
    const Lit part = parts_.back();
    parts_.pop_back();
    if (is_private(part) && is_positive(part)) {
      parts_.insert(parts_.end(), operands_of(part).begin(), operands_of(part).end());
    } else if (is_private(part) && !gate_of(part).is_asked[0]) {
      assert_clause({&part, 1});
    } else {
      define(part);
      cdcl_.add_clause({negated(gate), part});
    }
  }
}

void GateTable::flush(const Deadline& deadline) {
  std::vector<Lit> negations;
  for (; !undefined_.empty(); guard_ = kAlways) {
    deadline.poll();
    guard_ = undefined_.back();
    undefined_.pop_back();
    const std::span<const Lit> operands = operands_of(guard_);
    const bool is_straight = is_positive(guard_);
    if (gate_of(guard_).shape == Shape::kIte) {
      const Lit then = with_sign(operands[1], is_straight);
      const Lit otherwise = with_sign(operands[2], is_straight);
      assert_clause(std::array{negated(operands[0]), then});
      assert_clause(std::array{operands[0], otherwise});
    } else if (is_straight) {
      write_conjunction(guard_);
    } else {
      negations.clear();
      for (const Lit operand : operands) negations.push_back(negated(operand));
      assert_clause(negations);
    }
  }
}

}  // namespace po::search
