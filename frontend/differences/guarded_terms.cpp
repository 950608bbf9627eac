#include "frontend/differences/guarded_terms.hpp"

#include <set>
#include <tuple>

#include "support/stack.hpp"

namespace po::differences {
namespace {

/// A fork that has one parent is flattened anew with each shared fork above it, up to this often.
constexpr std::uint8_t kMostWalks = 4;
/// A shared table is copied into a fork that selects it if it has no more values than this. Larger
/// tables share an allowance of kCopiesPerFork arms for each fork, and are not copied with an
/// offset: the tables of a counter would take quadratic space.
constexpr std::size_t kFewValues = 32;
constexpr std::size_t kCopiesPerFork = 16;

TermValue shifted(TermValue value, Rational offset, Site term) {
  if (offset.numerator != 0) value.offset = within_reach(exact_sum(value.offset, offset), term);
  return value;
}

/// Numerals come first.
auto sort_key(const Arm& arm) {
  return std::tuple(~arm.term.plus, ~arm.term.minus, ~arm.term.form, arm.term.offset);
}
Rational numeral_of_arm(const Arm& arm) { return arm.term.offset; }

}  // namespace

bool GuardedTerms::is_inner(std::uint32_t fork, Forks::Kind kind) const {
  return fork != kNone && forks_[fork].kind == kind && forks_[fork].parents == 1 &&
         states_[fork].walks < kMostWalks;
}

void GuardedTerms::assume(Expression condition, bool holds) {
  const auto [core, is_positive] = gates_.core_of(condition);
  if (known_.size() <= core) known_.resize(2 * std::size_t{core} + 1);
  if (known_[core] != Known::kNothing) return;
  known_[core] = holds == is_positive ? Known::kTrue : Known::kFalse;
  assumed_.push_back(core);
}

void GuardedTerms::retract(std::size_t count) {
  for (; assumed_.size() > count; assumed_.pop_back()) known_[assumed_.back()] = Known::kNothing;
}

std::optional<bool> GuardedTerms::outcome_of(const Forks::Node& node) const {
  if (node.subject != kNone && states_[node.subject].fixed_by != kNone)
    return forks_[states_[node.subject].fixed_by].numeral == node.numeral;
  const auto [core, is_positive] = gates_.core_of(node.condition);
  if (core >= known_.size() || known_[core] == Known::kNothing) return std::nullopt;
  return (known_[core] == Known::kTrue) == is_positive;
}

TermValue GuardedTerms::on_path(TermValue value, Rational offset, Site term) {
  value = shifted(value, offset, term);
  for (std::uint32_t fork = kNone; (fork = Forks::sole_fork(value)) != kNone;) {
    deadline_.poll();
    if (const std::uint32_t test = states_[fork].fixed_by; test != kNone)
      return shifted(TermValue::numeral(value.sort, forks_[test].numeral), value.offset, term);
    const Forks::Node& node = forks_[fork];
    const std::optional<bool> holds = outcome_of(node);
    if (!holds) break;
    value = shifted(*holds ? node.then : node.otherwise, value.offset, term);
  }
  return value;
}

void GuardedTerms::walk(const TermValue& value, Expression path, Site term) {
  const std::uint32_t fork = Forks::sole_fork(value);
  if (!is_inner(fork, Forks::Kind::kChoice)) return found_.push_back({path, value});
  with_stack([&] { descend(fork, value.offset, path, term); });
}

void GuardedTerms::descend(std::uint32_t fork, Rational offset, Expression path, Site term) {
  const Forks::Node& node = forks_[fork];
  if (node.subject != kNone) return descend_switch(fork, offset, path, term);
  ++states_[fork].walks;
  const std::size_t before = assumed_.size();
  for (const bool holds : {true, false}) {
    assume(node.condition, holds);
    const Expression step = holds ? node.condition : gates_.negate(node.condition);
    const Expression longer = gates_.both(path, step);
    walk(on_path(holds ? node.then : node.otherwise, offset, term), longer, term);
    retract(before);
  }
}

void GuardedTerms::descend_switch(std::uint32_t fork, Rational offset, Expression path, Site term) {
  const std::uint32_t subject = forks_[fork].subject;
  const std::size_t before = assumed_.size();
  std::vector<Arm> tested;
  std::set<Rational> numerals;
  TermValue rest{kInt, choice_of_fork(fork), kNone, kNone, offset};
  do {
    const Forks::Node& node = forks_[fork];
    ++states_[fork].walks;
    const std::size_t outside = assumed_.size();
    assume(node.condition, true);
    states_[fixed_.emplace_back(subject)].fixed_by = fork;
    // The same numeral may be tested twice, through conditions that are not one expression. Only
    // the first test can succeed, and the guard of the second would not say so.
    if (numerals.insert(node.numeral).second) {
      const Expression longer = gates_.both(path, node.condition);
      walk(on_path(node.then, rest.offset, term), longer, term);
    }
    states_[subject].fixed_by = kNone;
    fixed_.pop_back();
    retract(outside);

    assume(node.condition, false);
    tested.push_back({node.condition, TermValue::numeral(kInt, node.numeral)});
    rest = on_path(node.otherwise, rest.offset, term);
    fork = Forks::sole_fork(rest);
  } while (is_inner(fork, Forks::Kind::kChoice) && forks_[fork].subject == subject);
  walk_default(subject, tested, rest, path, term);
  retract(before);
}

// The values of a table that are left are spelled out where that is shorter, or gives a table.
void GuardedTerms::walk_default(std::uint32_t subject, std::vector<Arm>& tested,
                                const TermValue& rest, Expression path, Site term) {
  const Arms table = states_[subject].arms;
  const bool stays = Forks::sole_fork(rest) == subject;
  const bool spells_out = table.is_table() && (stays || table.size() < 2 * tested.size());
  operands_.clear();
  if (!spells_out) {
    for (const Arm& test : tested) operands_.push_back(gates_.negate(test.guard));
    return walk(rest, gates_.both(path, gates_.join(Operator::kAnd, operands_)), term);
  }
  std::ranges::sort(tested, {}, numeral_of_arm);
  for (std::uint32_t at = table.begin; at < table.end; ++at) {
    deadline_.poll();
    const auto& [guard, value] = arms_[at];
    if (std::ranges::binary_search(tested, value.offset, {}, numeral_of_arm)) continue;
    if (stays) found_.push_back({gates_.both(path, guard), shifted(value, rest.offset, term)});
    if (!stays) operands_.push_back(guard);
  }
  if (!operands_.empty())
    walk(rest, gates_.both(path, gates_.join(Operator::kOr, operands_)), term);
}

void GuardedTerms::inline_tables(std::vector<Arm>& found, Site term) {
  const std::size_t count = found.size();
  for (std::size_t at = 0; at < count; ++at) {
    const Arm outer = found[at];
    const std::uint32_t fork = Forks::sole_fork(outer.term);
    if (fork == kNone) continue;
    const Arms table = with_stack([&] { return arms_of(fork, term); });
    if (!table.is_table()) continue;
    if (table.size() > kFewValues) {
      if (outer.term.offset.numerator != 0 ||
          copied_ + table.size() > kCopiesPerFork * forks_.size())
        continue;
      copied_ += table.size();
    }
    for (std::uint32_t place = table.begin; place < table.end; ++place) {
      deadline_.poll();
      found.push_back({gates_.both(outer.guard, arms_[place].guard),
                       shifted(arms_[place].term, outer.term.offset, term)});
    }
    found[at] = found.back();
    found.pop_back();
  }
}

GuardedTerms::Arms GuardedTerms::store(std::vector<Arm>& found) {
  std::ranges::sort(found, {}, [](const Arm& arm) { return std::pair(sort_key(arm), arm.guard); });
  Arms stored{size32(arms_), size32(arms_)};
  for (std::size_t at = 0; at < found.size();) {
    const Arm& first = found[at];
    operands_.clear();
    for (; at < found.size() && sort_key(found[at]) == sort_key(first); ++at)
      operands_.push_back(found[at].guard);
    arms_.push_back({gates_.join(Operator::kOr, operands_), first.term});
    if (first.term.is_numeral()) ++stored.numerals_end;
  }
  stored.end = size32(arms_);
  // The search cannot see that the guards are exhaustive, unless their form says so.
  if (stored.size() == 1) arms_.back().guard = gates_.truth(true);
  if (stored.size() == 2) {
    const auto [simpler, other] = std::minmax({&arms_[stored.begin], &arms_.back()},
                                              [](Arm* a, Arm* b) { return a->guard < b->guard; });
    other->guard = gates_.negate(simpler->guard);
  }
  return stored;
}

GuardedTerms::Arms GuardedTerms::arms_of(std::uint32_t fork, Site term) {
  if (states_.size() < forks_.size()) states_.resize(forks_.size());
  if (states_[fork].arms.size() > 0) return states_[fork].arms;
  // A refusal may have cut the last walk short.
  retract(0);
  for (; !fixed_.empty(); fixed_.pop_back()) states_[fixed_.back()].fixed_by = kNone;
  found_.clear();
  descend(fork, {}, gates_.truth(true), term);
  const auto is_numeral = [](const Arm& arm) { return arm.term.is_numeral(); };
  if (forks_[fork].outline.has_symbols() || std::ranges::all_of(found_, is_numeral)) {
    states_[fork].arms = store(found_);
  } else {
    std::vector<Arm> found = found_;
    inline_tables(found, term);
    states_[fork].arms = store(found);
  }
  flattened_.push_back(fork);
  return states_[fork].arms;
}

Expression GuardedTerms::guard_of(Arms table, Rational numeral) {
  const std::span<const Arm> arms = std::span(arms_).subspan(table.begin, table.size());
  const auto at = std::ranges::lower_bound(arms, numeral, {}, numeral_of_arm);
  return at != arms.end() && at->term.offset == numeral ? at->guard : gates_.truth(false);
}

std::vector<TermValue> GuardedTerms::candidates_of(std::uint32_t extreme, Site term) {
  if (states_.size() < forks_.size()) states_.resize(forks_.size());
  std::vector<TermValue> candidates;
  std::vector<TermValue> pending{{kInt, choice_of_fork(extreme)}};
  while (!pending.empty()) {
    deadline_.poll();
    const TermValue next = pending.back();
    pending.pop_back();
    const std::uint32_t fork = Forks::sole_fork(next);
    if (fork != extreme && !is_inner(fork, forks_[extreme].kind)) {
      candidates.push_back(next);
      continue;
    }
    ++states_[fork].walks;
    pending.push_back(shifted(forks_[fork].then, next.offset, term));
    pending.push_back(shifted(forks_[fork].otherwise, next.offset, term));
  }
  return candidates;
}

void GuardedTerms::truncate(const Mark& mark) {
  for (; !fixed_.empty(); fixed_.pop_back()) states_[fixed_.back()].fixed_by = kNone;
  for (; flattened_.size() > mark.flattened; flattened_.pop_back()) states_[flattened_.back()] = {};
  arms_.resize(mark.arms);
  copied_ = mark.copied;
  states_.resize(std::min(size32(states_), forks_.size()));
}

}  // namespace po::differences
