#include "frontend/differences/compact_lifter.hpp"

#include "frontend/hidden_symbols.hpp"
#include "support/stack.hpp"

namespace po::differences {
namespace {

/// A comparison with up to this many cases is split into them, which gives the clauses that one
/// would write by hand.
constexpr std::uint32_t kFewCases = 16;
/// A comparison of two symbols is pushed only through forks whose depths multiply to no more than
/// this, as it leaves an atom for every pair of their leaves.
constexpr std::uint32_t kShallow = 32;
/// The credit is the number of arms that comparisons may still be pushed into. It starts at the
/// first figure, and grows by the second for each fork and each comparison that is read.
constexpr std::size_t kFirstCredit = 50'000;
constexpr std::size_t kCreditPerTerm = 32;

/// The truth of `value OP 0`, if the range of the value decides it.
std::optional<bool> decide_by_range(Operator op, const Outline& value) {
  if (!value.has_range) return std::nullopt;
  const std::int64_t least = value.least.numerator;
  const std::int64_t most = value.most.numerator;
  if (most < 0 || (op == Operator::kGreater && most == 0)) return false;
  if (least > 0) return op != Operator::kEqual;
  return op == Operator::kAtLeast && least == 0 ? std::optional(true) : std::nullopt;
}

}  // namespace

CompactLifter::CompactLifter(Constraint& constraint, WrittenTerms& terms, Gates& gates,
                             Atoms& atoms, CaseSplitter& splitter, const Deadline& deadline)
    : constraint_(constraint),
      terms_(terms),
      linear_(terms.linear),
      gates_(gates),
      atoms_(atoms),
      splitter_(splitter),
      forks_(constraint, terms, gates),
      arms_(forks_, gates, deadline),
      limit_(terms, deadline),
      credit_(kFirstCredit) {}

void CompactLifter::catch_up(Site term) {
  while (forks_.size() < terms_.forks.size()) {
    forks_.add(term);
    credit_ += kCreditPerTerm;
  }
}

Outline CompactLifter::outline_of(const TermValue& written, Site term) {
  catch_up(term);
  return forks_.outline_of(forks_.live(written, term));
}

template <class Lift>
Expression CompactLifter::sum_or(Operator op, const TermValue& value, Site term,
                                 Lift to_differences) {
  const bool is_sum_first = prefers_sum(value);
  try {
    return is_sum_first ? sum_test(op, value, term) : to_differences();
  } catch (const Refusal& refusal) {
    if (!is_sum_first) {
      if (forks_.outline_of(value).has_reals) throw;
      return sum_test(op, value, term);
    }
    if (linear_.length(value) > limits::kSummands) throw;
    try {
      return to_differences();
    } catch (const Refusal&) {
      throw refusal;
    }
  }
}

Expression CompactLifter::sign_test(Operator op, const TermValue& written, Site term) {
  catch_up(term);
  credit_ += kCreditPerTerm;
  const TermValue value = forks_.live(written, term);
  return sum_or(op, value, term, [&] { return lift_to_differences(op, value, term); });
}

Expression CompactLifter::lift_to_differences(Operator op, const TermValue& value, Site term) {
  const Outline outline = forks_.outline_of(value);
  if (outline.has_symbols() && outline.cases <= kFewCases)
    return splitter_.sign_test(op, value, term);
  try {
    return lift(op, value, outline, term);
  } catch (const Refusal&) {
    // Symbols may cancel in each case, and forks with one condition rule out cases together.
    return splitter_.sign_test(op, value, term);
  }
}

Expression CompactLifter::lift(Operator op, const TermValue& value, const Outline& outline,
                               Site term) {
  results_.clear();
  const bool is_bound = outline.added + outline.subtracted <= 1;
  const Expression pushed =
      is_bound || outline.depth <= kShallow ? push(op, value, Naming::kNoFork, term) : kNone;
  if (pushed != kNone) return pushed;
  results_.clear();
  return push(op, named(value, Naming::kAllForks, term), Naming::kInnerForks, term);
}

bool CompactLifter::can_pay(std::size_t work, Naming naming, Site term) {
  if (naming == Naming::kNoFork) {
    if (credit_ < work) return false;
    credit_ -= work;
  }
  limit_.charge(work, term);
  return true;
}

// Tables come first, since one step removes them. Otherwise it takes the newest fork, which cannot
// occur inside another.
Summand CompactLifter::pivot_of(const TermValue& value, Site term) {
  Summand pivot{kNone, {}};
  std::pair best(false, Choice{0});
  linear_.for_each_summand(value, [&](const Summand& summand) {
    if (!is_fork(summand.choice)) return;
    const std::uint32_t fork = summand.choice / 2;
    const std::pair merit(
        !forks_[fork].outline.has_symbols() && arms_.arms_of(fork, term).is_table(),
        summand.choice);
    if (merit > best) pivot = summand;
    best = std::max(best, merit);
  });
  return pivot;
}

Expression CompactLifter::push(Operator op, TermValue value, Naming naming, Site term) {
  if (naming != Naming::kNoFork) value = named(value, naming, term);
  const Summand pivot = pivot_of(value, term);
  if (pivot.choice == kNone) return atoms_.sign_test(op, value, term);
  // One sign is enough, and so a comparison and its opposite share their formula.
  if (pivot.coefficient.numerator < 0) {
    value = linear_.scaled(value, {-1}, term);
    if (op == Operator::kEqual) return push(op, value, naming, term);
    const Expression opposite = push(
        op == Operator::kGreater ? Operator::kAtLeast : Operator::kGreater, value, naming, term);
    return opposite == kNone ? kNone : gates_.negate(opposite);
  }
  const std::uint32_t fork = pivot.choice / 2;
  const bool is_choice = forks_[fork].kind == Forks::Kind::kChoice;
  if (op == Operator::kEqual && is_choice && Forks::sole_fork(value) == fork) {
    const GuardedTerms::Arms arms = arms_.arms_of(fork, term);
    if (arms.is_table()) return arms_.guard_of(arms, -value.offset);
  }
  if (const Expression known = known_.find(op, value); known != kNone) return known;
  if (const std::optional<bool> holds = decide_by_range(op, forks_.outline_of(value)))
    return gates_.truth(*holds);
  const Expression result = with_stack([&] {
    return is_choice ? push_into_arms(op, value, pivot, naming, term)
                     : push_into_extreme(op, value, pivot, naming, term);
  });
  return result == kNone ? kNone : known_.note(op, value, result);
}

Expression CompactLifter::push_into_arms(Operator op, const TermValue& value, Summand pivot,
                                         Naming naming, Site term) {
  const GuardedTerms::Arms arms = arms_.arms_of(pivot.choice / 2, term);
  const std::size_t length = value.form == kNone ? 0 : linear_.summands(value).size();
  if (!can_pay(arms.size() + length, naming, term)) return kNone;
  const std::size_t base = results_.size();
  for (std::uint32_t at = arms.begin; at < arms.end; ++at) {
    const Expression result =
        push(op, linear_.substitute(value, pivot, arms_[at].term, term), naming, term);
    if (result == kNone) return kNone;
    results_.push_back(result);
  }
  const Expression selected = select(arms, std::span(results_).subspan(base));
  results_.resize(base);
  return selected;
}

// A disjunction can leave out the arms that fail, and a conjunction those that hold.
Expression CompactLifter::select(GuardedTerms::Arms arms, std::span<Expression> results) {
  if (std::ranges::count(results, results[0]) == std::ssize(results)) return results[0];
  const auto count = [&](bool value) {
    return std::ranges::count(results, std::optional(value),
                              [&](Expression each) { return gates_.value_of(each); });
  };
  const bool is_disjunction = count(false) > count(true);
  for (std::uint32_t at = arms.begin; Expression & result : results) {
    const Expression guard = arms_[at++].guard;
    if (gates_.value_of(result) == !is_disjunction) continue;
    result =
        is_disjunction ? gates_.both(guard, result) : gates_.one_of(gates_.negate(guard), result);
  }
  return gates_.join(is_disjunction ? Operator::kOr : Operator::kAnd, results);
}

// A maximum reaches a bound if either branch does, and a minimum if both do.
Expression CompactLifter::push_into_extreme(Operator op, const TermValue& value, Summand pivot,
                                            Naming naming, Site term) {
  if (!can_pay(2, naming, term)) return kNone;
  const Forks::Node& node = forks_[pivot.choice / 2];
  const bool is_equation = op == Operator::kEqual;
  const auto part = [&](Operator of_equation, const TermValue& branch) {
    return is_equation ? push(of_equation, value, naming, term)
                       : push(op, linear_.substitute(value, pivot, branch, term), naming, term);
  };
  const Expression first = part(Operator::kAtLeast, node.then);
  const Expression second = first == kNone ? kNone : part(Operator::kGreater, node.otherwise);
  if (second == kNone) return kNone;
  if (is_equation) return gates_.both(first, gates_.negate(second));
  return node.kind == Forks::Kind::kMaximum ? gates_.one_of(first, second)
                                            : gates_.both(first, second);
}

Symbol CompactLifter::symbol_for(std::uint32_t fork, const Outline& context) {
  const Outline& outline = forks_[fork].outline;
  if (outline.added > 1 || outline.subtracted > 0 || atoms_.has_mixed_sorts()) return kNone;
  const Symbol symbol = fork < symbol_of_fork_.size() ? symbol_of_fork_[fork] : kNone;
  const bool is_real =
      symbol != kNone ? constraint_.is_real(symbol) : context.has_reals || outline.denominator != 1;
  if (is_real ? context.has_integers : context.has_reals) return kNone;
  return name(fork, is_real);
}

Symbol CompactLifter::name(std::uint32_t fork, bool is_real) {
  if (symbol_of_fork_.size() <= fork) symbol_of_fork_.resize(fork + 1, kNone);
  Symbol& symbol = symbol_of_fork_[fork];
  if (symbol != kNone) return symbol;
  symbol = add_hidden_symbol(constraint_.vocabulary.symbols);
  constraint_.set_real(symbol, is_real);
  names_.push_back({symbol, fork});
  return symbol;
}

// A fork with symbols takes the place of one. A fork of numerals does not, and so is named only in
// a term that is a difference already.
TermValue CompactLifter::named(const TermValue& value, Naming naming, Site term) {
  TermValue result = value;
  linear_.for_each_summand(value, [&](const Summand& summand) {
    if (!is_fork(summand.choice)) return;
    const std::uint32_t fork = summand.choice / 2;
    const Outline context = forks_.outline_of(result);
    if (!forks_[fork].outline.has_symbols()) {
      const bool has_room =
          (summand.coefficient.numerator > 0 ? context.added : context.subtracted) == 0;
      if (value.form != kNone || !has_room ||
          (naming == Naming::kInnerForks && arms_.arms_of(fork, term).is_table()))
        return;
    }
    if (const Symbol symbol = symbol_for(fork, context); symbol != kNone)
      result = linear_.substitute(result, summand, {value.sort, 2 * symbol}, term);
  });
  return result;
}

TermValue CompactLifter::with_names(const TermValue& written, Site term) {
  catch_up(term);
  return named(forks_.live(written, term), Naming::kAllForks, term);
}

Expression CompactLifter::definition_of(Name name, Site term) {
  catch_up(term);
  if (const std::uint32_t at = terms_.forks[name.fork].division; at != kNone)
    return definition_of(terms_.divisions[at], terms_.divisions[at].quotient == name.fork, term);
  // `sign * (symbol - branch) >= 0`.
  const auto test = [&](const TermValue& branch, Rational sign) {
    const TermValue excess = linear_.scaled(
        linear_.difference({branch.sort, 2 * name.symbol}, branch, term), sign, term);
    return sum_or(Operator::kAtLeast, excess, term, [&] {
      results_.clear();
      return push(Operator::kAtLeast, excess, Naming::kInnerForks, term);
    });
  };
  std::vector<Expression> parts;
  if (const Forks::Kind kind = forks_[name.fork].kind; kind != Forks::Kind::kChoice) {
    const Rational sign{kind == Forks::Kind::kMaximum ? 1 : -1};
    std::vector<Expression> attained;
    for (const TermValue& candidate : arms_.candidates_of(name.fork, term)) {
      parts.push_back(test(candidate, sign));
      attained.push_back(test(candidate, -sign));
    }
    parts.push_back(gates_.join(Operator::kOr, attained));
    return gates_.join(Operator::kAnd, parts);
  }
  const GuardedTerms::Arms arms = arms_.arms_of(name.fork, term);
  for (std::uint32_t at = arms.begin; at < arms.end; ++at) {
    const Expression unless = gates_.negate(arms_[at].guard);
    for (const Rational sign : {Rational{1}, Rational{-1}})
      parts.push_back(gates_.one_of(unless, test(arms_[at].term, sign)));
  }
  // These follow, but the search would have to try every arm to see it.
  if (const Outline& outline = forks_[name.fork].outline; outline.has_range) {
    parts.push_back(test(TermValue::numeral(kInt, outline.least), {1}));
    parts.push_back(test(TermValue::numeral(kInt, outline.most), {-1}));
  }
  return gates_.join(Operator::kAnd, parts);
}

void CompactLifter::truncate(const Mark& mark) {
  forks_.truncate(size32(terms_.forks));
  arms_.truncate(mark.arms);
  known_.truncate(mark.known);
  for (; names_.size() > mark.names; names_.pop_back()) symbol_of_fork_[names_.back().fork] = kNone;
  credit_ = mark.credit;
}

}  // namespace po::differences
