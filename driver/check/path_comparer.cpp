// Every kGreater below is one case of the textbook definition, with all its premises checked. Cases
// that transitivity shows to be hopeless are not tried, which keeps deep terms fast. A mistake
// there could reject a good order, but never accept a bad one.

#include "driver/check/path_comparer.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

using enum Relation;
using enum PathComparer::Reason::Case;

PathComparer::Reason unrelated() { return {kNeither, kArgument, {}}; }

}  // namespace

PathComparer::PathComparer(const Terms& terms, std::span<const Status> statuses,
                           Precedence precedence, const Deadline& deadline)
    : terms_(terms), statuses_(statuses), precedence_(std::move(precedence)), deadline_(deadline) {}

std::vector<Term> PathComparer::arguments(Term term) const {
  std::vector<Term> kept;
  for (const std::uint32_t position : statuses_[terms_.head(term)].positions) {
    kept.push_back(uncollapsed(terms_, statuses_, terms_.arguments(term)[position]));
  }
  return kept;
}

Relation PathComparer::compare(Term s, Term t) {
  deadline_.poll();
  s = uncollapsed(terms_, statuses_, s);
  t = uncollapsed(terms_, statuses_, t);
  if (s == t) return kEquivalent;
  if (const std::uint32_t known = known_.find(s, t); known != kNone)
    return static_cast<Relation>(known);
  if (known_.size() > 2 * limits::kComparisons) {
    throw LimitError("the check passed the limit on comparisons of subterms");
  }
  const Relation relation = with_stack([&] { return reason(s, t).relation; });
  known_.set(s, t, static_cast<std::uint32_t>(relation));
  return relation;
}

PathComparer::Reason PathComparer::reason(Term s, Term t) {
  if (terms_.is_variable(s)) return unrelated();
  if (terms_.is_variable(t)) return by_argument(arguments(s), t);
  const Symbol f = terms_.head(s);
  const Symbol g = terms_.head(t);
  const Standing standing = f == g ? Standing::kTied : precedence_(f, g);
  if (standing == Standing::kAbove)
    return if_above_all(s, arguments(t), {kGreater, kPrecedence, {}});
  if (standing != Standing::kTied) return by_argument(arguments(s), t);
  if (statuses_[g].positions.empty())
    return {statuses_[f].positions.empty() ? kEquivalent : kGreater, kLonger, {}};
  if (statuses_[f].multiset != statuses_[g].multiset) return by_argument(arguments(s), t);
  return statuses_[f].multiset ? multiset(s, t) : lexicographic(s, t);
}

PathComparer::Reason PathComparer::by_argument(std::span<const Term> candidates, Term t) {
  for (const Term argument : candidates) {
    if (compare(argument, t) != kNeither) return {kGreater, kArgument, {{argument, t}}};
  }
  return unrelated();
}

PathComparer::Reason PathComparer::if_above_all(Term s, std::span<const Term> others,
                                                Reason reason) {
  for (const Term other : others) {
    if (compare(s, other) != kGreater) return unrelated();
    reason.premises.emplace_back(s, other);
  }
  return reason;
}

// Up to the first difference, s is greater than each argument of t by one of its own.
PathComparer::Reason PathComparer::lexicographic(Term s, Term t) {
  const std::vector<Term> left = arguments(s);
  const std::vector<Term> right = arguments(t);
  Reason reason{kGreater, kLexicographic, {}};
  for (std::size_t at = 0; at < left.size() && at < right.size(); ++at) {
    const Relation relation = compare(left[at], right[at]);
    if (relation == kNeither) return by_argument(std::span(left).subspan(at + 1), t);
    reason.premises.emplace_back(left[at], right[at]);
    if (relation == kGreater)
      return if_above_all(s, std::span(right).subspan(at + 1), std::move(reason));
  }
  reason.relation = left.size() > right.size()    ? kGreater
                    : left.size() == right.size() ? kEquivalent
                                                  : kNeither;
  reason.used = kLonger;
  return reason;
}

PathComparer::Reason PathComparer::multiset(Term s, Term t) {
  std::vector<Term> left = arguments(s);
  Reason reason{kEquivalent, kMultiset, {}};
  const auto find = [&](Term right, Relation relation) {
    const auto found = std::find_if(left.begin(), left.end(),
                                    [&](Term term) { return compare(term, right) == relation; });
    if (found != left.end()) reason.premises.emplace_back(*found, right);
    return found;
  };
  std::vector<Term> unmatched;
  for (const Term right : arguments(t)) {
    const auto twin = find(right, kEquivalent);
    if (twin == left.end()) {
      unmatched.push_back(right);
    } else {
      left.erase(twin);
    }
  }
  for (const Term right : unmatched) {
    if (find(right, kGreater) == left.end()) return unrelated();
  }
  if (!left.empty()) reason.relation = kGreater;
  return reason;
}

}  // namespace po
