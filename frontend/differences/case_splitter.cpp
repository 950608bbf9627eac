#include "frontend/differences/case_splitter.hpp"

#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::differences {

void UnfoldingLimit::refuse(Site term) {
  term.refuse("the cases of the ites in " + cited(term.text()) + " pass the unfolding limit of " +
              std::to_string(limits::kUnfolding) + " terms");
}

// Shannon expansion on the newest `ite`. It cannot occur inside another, so it is gone from both
// cases.
Expression CaseSplitter::sign_test(Operator op, const TermValue& value, Site term) {
  Choice newest = 0;
  std::size_t length = 0;
  terms_.linear.for_each_summand(value, [&](const Summand& summand) {
    if (is_fork(summand.choice)) newest = std::max(newest, summand.choice);
    ++length;
  });
  if (newest == 0) return atoms_.sign_test(op, value, term);
  if (const Expression known = known_.find(op, value); known != kNone) return known;
  limit_.charge(length, term);

  const Expression written = terms_.forks[newest / 2].condition;
  const auto test_if = [&](bool holds) {
    return with_stack([&] { return sign_test(op, in_case(value, written, holds, term), term); });
  };
  const Expression condition = gates_.folds() ? gates_.plain(written) : written;
  if (const std::optional<bool> holds = gates_.value_of(condition); holds && gates_.folds())
    return known_.note(op, value, test_if(*holds));
  const Expression then = test_if(true);
  return known_.note(op, value, gates_.either(condition, then, test_if(false)));
}

TermValue CaseSplitter::in_case(const TermValue& value, Expression condition, bool holds,
                                Site term) {
  TermValue result = value;
  terms_.linear.for_each_summand(value, [&](const Summand& summand) {
    if (!is_fork(summand.choice)) return;
    const Fork& fork = terms_.forks[summand.choice / 2];
    if (fork.condition != condition) return;
    result = terms_.linear.substitute(result, summand, holds ? fork.then : fork.otherwise, term);
  });
  return result;
}

}  // namespace po::differences
