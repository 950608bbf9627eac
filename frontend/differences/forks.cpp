#include "frontend/differences/forks.hpp"

namespace po::differences {
namespace {

std::uint32_t capped_count(std::uint64_t count) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, 1U << 30));
}
std::uint8_t capped_symbols(int count) { return static_cast<std::uint8_t>(std::min(count, 8)); }

void set_range(Outline& outline, std::optional<Rational> least, std::optional<Rational> most) {
  outline.has_range = outline.has_range && least && most;
  if (!outline.has_range) return;
  outline.least = *least;
  outline.most = *most;
}

void merge_flags(Outline& outline, const Outline& other) {
  outline.has_integers = outline.has_integers || other.has_integers;
  outline.has_reals = outline.has_reals || other.has_reals;
  outline.denominator = common_denominator(outline.denominator, other.denominator);
  outline.has_range = outline.has_range && other.has_range;
}

Outline outline_of_choice(Outline a, const Outline& b) {
  merge_flags(a, b);
  a.added = std::max(a.added, b.added);
  a.subtracted = std::max(a.subtracted, b.subtracted);
  a.cases = capped_count(std::uint64_t{a.cases} + b.cases);
  a.depth = capped_count(std::uint64_t{std::max(a.depth, b.depth)} + 1);
  set_range(a, std::min(a.least, b.least), std::max(a.most, b.most));
  return a;
}

}  // namespace

Outline Forks::outline_of(const Summand& summand) const {
  const auto [choice, coefficient] = summand;
  const bool is_real = !is_fork(choice) && constraint_.is_real(choice / 2);
  Outline outline =
      is_fork(choice)
          ? nodes_[choice / 2].outline
          : Outline{.added = 1, .has_integers = !is_real, .has_reals = is_real, .has_range = false};
  if (coefficient == Rational{1}) return outline;
  if (coefficient.numerator < 0) {
    std::swap(outline.added, outline.subtracted);
    std::swap(outline.least, outline.most);
  }
  if (coefficient != Rational{-1}) {
    outline.added = capped_symbols(2 * outline.added);
    outline.subtracted = capped_symbols(2 * outline.subtracted);
  }
  outline.denominator = exact_product({outline.denominator}, {coefficient.denominator})
                            .value_or(Rational())
                            .numerator;
  set_range(outline, exact_product(outline.least, coefficient),
            exact_product(outline.most, coefficient));
  return outline;
}

Outline Forks::outline_of(const TermValue& value) const {
  Outline sum{.denominator = value.offset.denominator, .least = value.offset, .most = value.offset};
  terms_.linear.for_each_summand(value, [&](const Summand& summand) {
    const Outline part = outline_of(summand);
    merge_flags(sum, part);
    sum.added = capped_symbols(sum.added + part.added);
    sum.subtracted = capped_symbols(sum.subtracted + part.subtracted);
    sum.cases = capped_count(std::uint64_t{sum.cases} * part.cases);
    sum.depth = capped_count(std::uint64_t{sum.depth} * part.depth);
    if (sum.has_range)
      set_range(sum, exact_sum(sum.least, part.least), exact_sum(sum.most, part.most));
  });
  return sum;
}

TermValue Forks::live(const TermValue& value, Site term) {
  LinearTerms& linear = terms_.linear;
  const auto is_dead = [&](Choice choice) {
    return is_fork(choice) && nodes_[choice / 2].kind == Kind::kDead;
  };
  TermValue result = value;
  std::vector<TermValue> changes;
  linear.for_each_summand(value, [&](const Summand& summand) {
    if (!is_dead(summand.choice)) return;
    TermValue then = nodes_[summand.choice / 2].then;
    if (value.form == kNone) {
      result = linear.substitute(result, summand, then, term);
    } else {
      then.sort = value.sort;
      changes.push_back(linear.scaled(linear.difference(then, {value.sort, summand.choice}, term),
                                      summand.coefficient, term));
    }
  });
  if (changes.empty()) return result;
  changes.push_back(value);
  return linear.total(changes, term);
}

void Forks::classify(Node& node, const WrittenTerms::Comparison& comparison, Site term) {
  LinearTerms& linear = terms_.linear;
  TermValue value = live(comparison.value, term);
  if (comparison.op == Operator::kEqual) {
    if (value.plus == kNone) value = linear.scaled(value, {-1}, term);
    node.subject = sole_fork(value);
    node.numeral = -value.offset;
    return;
  }
  if (!node.outline.has_symbols() || !node.then.is_number() ||
      (value.form & node.then.form & node.otherwise.form) != kNone)
    return;
  TermValue excess = linear.difference(node.then, node.otherwise, term);
  excess.sort = value.sort;
  if (excess == value) node.kind = Kind::kMaximum;
  if (excess == linear.scaled(value, {-1}, term)) node.kind = Kind::kMinimum;
}

void Forks::add(Site term) {
  auto [condition, then, otherwise, division] = terms_.forks[size()];
  while (constraint_[condition].op == Operator::kNot) {
    condition = constraint_.operands(condition)[0];
    std::swap(then, otherwise);
  }
  Node node{.condition = gates_.plain(condition), .then = then, .otherwise = otherwise};
  const std::optional<bool> holds = gates_.value_of(node.condition);
  node.then = live(holds == false ? otherwise : then, term);
  if (!holds) node.otherwise = live(otherwise, term);
  if (holds || node.then == node.otherwise) {
    node.kind = Kind::kDead;
    nodes_.push_back(node);
    return;
  }
  node.outline = outline_of_choice(outline_of(node.then), outline_of(node.otherwise));
  if (const auto* comparison = terms_.find(constraint_, condition))
    classify(node, *comparison, term);
  for (const TermValue* branch : {&node.then, &node.otherwise}) {
    terms_.linear.for_each_summand(*branch, [&](const Summand& summand) {
      if (is_fork(summand.choice)) ++nodes_[summand.choice / 2].parents;
    });
  }
  nodes_.push_back(node);
}

}  // namespace po::differences
