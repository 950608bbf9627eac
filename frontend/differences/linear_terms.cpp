#include "frontend/differences/linear_terms.hpp"

#include "support/unicode.hpp"

namespace po::differences {

Sort common_sort(const TermValue& a, const TermValue& b, Site term) {
  if (a.sort == b.sort) return a.sort;
  if (!a.is_number() || !b.is_number())
    term.refuse("the arguments of " + cited(term.text()) + " differ in sort");
  return kReal;
}

Rational within_reach(std::optional<Rational> number, Site term) {
  if (number) return *number;
  throw Refusal{term.text(),
                (is_decimal(term.text()) ? "the number " : "a number in ") + cited(term.text()) +
                    " is too large: numerators and denominators must be less than 2^62",
                true};
}

void refuse_as_not_linear(Site term, std::string_view reason) {
  term.refuse(cited(term.text()) + " is not linear: " + std::string(reason));
}

void refuse_real_sum(Site term) {
  term.refuse(cited(term.text()) +
              " is more than a difference, and sums over Real are not supported");
}

TermValue LinearTerms::sum(const TermValue& a, const TermValue& b, Site term) {
  const Sort sort = common_sort(a, b, term);
  const Rational offset = within_reach(exact_sum(a.offset, b.offset), term);
  if (a.form == kNone && b.form == kNone) {
    std::array plus{a.plus, b.plus};
    std::array minus{a.minus, b.minus};
    if (plus[0] == minus[1]) plus[0] = minus[1] = kNone;
    if (plus[1] == minus[0]) plus[1] = minus[0] = kNone;
    if (std::max(plus[0], plus[1]) == kNone && std::max(minus[0], minus[1]) == kNone)
      return {sort, std::min(plus[0], plus[1]), std::min(minus[0], minus[1]), kNone, offset};
  }
  summands_.clear();
  for (const TermValue* side : {&a, &b})
    for_each_summand(*side, [&](const Summand& summand) { summands_.push_back(summand); });
  return collect(sort, offset, term);
}

TermValue LinearTerms::total(std::span<const TermValue> parts, Site term) {
  if (parts.size() <= 2) return parts.size() == 1 ? parts[0] : sum(parts[0], parts[1], term);
  TermValue head = TermValue::numeral(parts[0].sort, {});
  summands_.clear();
  for (const TermValue& part : parts) {
    head.sort = common_sort(head, part, term);
    head.offset = within_reach(exact_sum(head.offset, part.offset), term);
    for_each_summand(part, [&](const Summand& summand) { summands_.push_back(summand); });
    check_room(term);
  }
  return collect(head.sort, head.offset, term);
}

TermValue LinearTerms::scaled(const TermValue& a, Rational factor, Site term) {
  if (factor == Rational{1}) return a;
  if (factor == Rational{-1} && a.form == kNone) return {a.sort, a.minus, a.plus, kNone, -a.offset};
  summands_.clear();
  for_each_summand(a, [&](const Summand& summand) {
    summands_.push_back(
        {summand.choice, within_reach(exact_product(summand.coefficient, factor), term)});
  });
  return collect(a.sort, within_reach(exact_product(a.offset, factor), term), term);
}

TermValue LinearTerms::product(TermValue a, TermValue b, Site term) {
  if (!b.is_numeral()) std::swap(a, b);
  if (!b.is_numeral()) refuse_as_not_linear(term, "it is a product of constants");
  a.sort = common_sort(a, b, term);
  return scaled(a, b.offset, term);
}

TermValue LinearTerms::quotient(const TermValue& a, const TermValue& b, Site term) {
  if (!b.is_numeral()) refuse_as_not_linear(term, "it divides by a constant");
  if (b.offset.numerator == 0) term.refuse(cited(term.text()) + " divides by zero");
  return product(a, TermValue::numeral(kReal, reciprocal(b.offset)), term);
}

TermValue LinearTerms::substitute(const TermValue& value, Summand old, const TermValue& replacement,
                                  Site term) {
  TermValue rest = value;
  if (old == Summand{value.plus, {1}}) {
    rest.plus = kNone;
  } else if (old == Summand{value.minus, {-1}}) {
    rest.minus = kNone;
  } else {
    rest = sum(value, scaled({value.sort, old.choice}, -old.coefficient, term), term);
  }
  TermValue part = scaled(replacement, old.coefficient, term);
  part.sort = rest.sort;
  return sum(rest, part, term);
}

void LinearTerms::check_room(Site term) const {
  if (stored_ + summands_.size() <= limits::kFormulaSize / 4) return;
  term.refuse("at " + cited(term.text()) + ", the sums and their parts pass the limit of " +
              std::to_string(limits::kFormulaSize / 4) +
              " summands; write a long sum as one addition, and not as nested ones");
}

std::uint32_t LinearTerms::store_form(Site term) {
  check_room(term);
  const std::uint32_t known = forms_.size();
  const std::uint32_t form = forms_.intern(summands_);
  if (form == known) stored_ += summands_.size();
  return form;
}

void LinearTerms::truncate(std::uint32_t mark) {
  for (std::uint32_t form = mark; form < forms_.size(); ++form) stored_ -= forms_[form].size();
  forms_.truncate(mark);
}

TermValue LinearTerms::collect(Sort sort, Rational offset, Site term) {
  std::ranges::sort(summands_, {}, &Summand::choice);
  for (std::size_t at = 1; at < summands_.size(); ++at) {
    if (summands_[at].choice != summands_[at - 1].choice) continue;
    const Rational earlier = std::exchange(summands_[at - 1].coefficient, {});
    summands_[at].coefficient = within_reach(exact_sum(earlier, summands_[at].coefficient), term);
  }
  std::erase_if(summands_, [](const Summand& each) { return each.coefficient.numerator == 0; });

  TermValue value = TermValue::numeral(sort, offset);
  for (const auto& [choice, coefficient] : summands_) {
    Choice& slot = coefficient.numerator > 0 ? value.plus : value.minus;
    if (slot != kNone || std::abs(coefficient.numerator) != 1 || coefficient.denominator != 1)
      return {sort, kNone, kNone, store_form(term), offset};
    slot = choice;
  }
  return value;
}

}  // namespace po::differences
