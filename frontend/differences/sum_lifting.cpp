// The comparisons that become sums, and the definitions of quotients and remainders.

#include "frontend/differences/compact_lifter.hpp"

namespace po::differences {
namespace {

/// A sum of up to this many forks with symbols may still be a difference in each case.
constexpr std::size_t kFewChoosers = 8;
/// Forks of numerals that give up to this many cases are split if the term has symbols.
constexpr std::uint32_t kFewOffsets = 16;
/// Between two symbols they are also split if their number, times that of the offsets that they can
/// add up to, is no more than this. The search follows cycles of differences, but not of sums.
constexpr double kSmallDiagram = 4096;

double approximation(Rational number) {
  return static_cast<double>(number.numerator) / static_cast<double>(number.denominator);
}

}  // namespace

bool CompactLifter::prefers_sum(const TermValue& value) const {
  if (value.form == kNone) return false;
  std::size_t symbols = 0;
  std::size_t tables = 0;
  std::size_t choosers = 0;
  double width = 0;
  for (const auto& [choice, coefficient] : linear_.summands(value)) {
    const Outline* part = is_fork(choice) ? &forks_[choice / 2].outline : nullptr;
    ++(part == nullptr ? symbols : part->has_symbols() ? choosers : tables);
    if (part != nullptr && part->has_range) {
      width += std::abs(approximation(coefficient)) * static_cast<double>(part->denominator) *
               (approximation(part->most) - approximation(part->least));
    }
  }
  const Outline outline = forks_.outline_of(value);
  if (outline.has_reals) return false;
  if (!outline.has_symbols()) return tables > 2 || (tables == 2 && outline.cases == 4);
  if (choosers > kFewChoosers || (choosers == 0 && symbols > 2) ||
      linear_.length(value) > limits::kSummands)
    return true;
  if (tables <= 2 || outline.cases <= kFewOffsets) return false;
  const double offsets = std::min(width, static_cast<double>(outline.cases));
  return symbols + choosers == 1 || offsets * static_cast<double>(tables) > kSmallDiagram;
}

bool CompactLifter::is_long_count(const TermValue& written, Site term) {
  return written.form != kNone && linear_.length(written) > 2 &&
         !outline_of(written, term).has_symbols();
}

// Each step from one value to the next has its own condition, so the weights add up to the range
// of the table and no more.
Rational CompactLifter::weigh(GuardedTerms::Arms table, Rational coefficient,
                              std::vector<Weighted>& conditions, Site term) {
  const auto multiple = [&](std::optional<Rational> number) {
    return within_reach(exact_product(within_reach(number, term), coefficient), term);
  };
  Expression is_reached = kNone;
  for (std::uint32_t at = table.end - 1; at > table.begin; --at) {
    is_reached = is_reached == kNone ? arms_[at].guard : gates_.one_of(arms_[at].guard, is_reached);
    conditions.push_back(
        {is_reached, multiple(exact_sum(arms_[at].term.offset, -arms_[at - 1].term.offset))});
  }
  return multiple(arms_[table.begin].term.offset);
}

Symbol CompactLifter::integer_for(std::uint32_t fork, Site term) {
  const Outline& outline = forks_[fork].outline;
  if (outline.has_reals || outline.denominator != 1) refuse_real_sum(term);
  const Symbol symbol = name(fork, false);
  if (constraint_.is_real(symbol)) refuse_real_sum(term);
  return symbol;
}

Expression CompactLifter::sum_test(Operator op, const TermValue& written, Site term,
                                   std::vector<Weighted> conditions) {
  catch_up(term);
  const TermValue value = forks_.live(written, term);
  std::vector<TermValue> rest{TermValue::numeral(kInt, value.offset)};
  linear_.for_each_summand(value, [&](const Summand& summand) {
    const std::uint32_t id = summand.choice / 2;
    if (is_fork(summand.choice) && !forks_[id].outline.has_symbols()) {
      if (const GuardedTerms::Arms arms = arms_.arms_of(id, term); arms.is_table()) {
        const Rational least = weigh(arms, summand.coefficient, conditions, term);
        return rest.push_back(TermValue::numeral(kInt, least));
      }
    }
    const Symbol symbol = is_fork(summand.choice) ? integer_for(id, term) : id;
    rest.push_back(linear_.scaled({kInt, 2 * symbol}, summand.coefficient, term));
  });
  return atoms_.sum_test(op, conditions, linear_.total(rest, term), term);
}

// The remainder carries the equation. The quotient only mentions it, which brings that in.
Expression CompactLifter::definition_of(const Division& division, bool is_quotient, Site term) {
  const TermValue quotient = terms_.forks[division.quotient].then;
  const TermValue remainder = terms_.forks[division.quotient + 1].then;
  const Expression is_natural = atoms_.sign_test(Operator::kAtLeast, remainder, term);
  if (is_quotient) return is_natural;
  const TermValue room =
      linear_.difference(TermValue::numeral(kInt, {division.divisor}), remainder, term);
  const TermValue whole =
      linear_.sum(linear_.scaled(quotient, {division.divisor}, term), remainder, term);
  std::array parts{
      is_natural, atoms_.sign_test(Operator::kGreater, room, term),
      sum_test(Operator::kEqual, linear_.difference(division.dividend, whole, term), term)};
  return gates_.join(Operator::kAnd, parts);
}

}  // namespace po::differences
