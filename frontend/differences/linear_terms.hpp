#pragma once

#include "support/rational_arithmetic.hpp"
#include "support/sequence_table.hpp"
#include "support/sexpr.hpp"

// Linear terms, for SMT-LIB and .poc alike.
namespace po::differences {

/// The text of a term, for its refusal.
class Site {
 public:
  explicit Site(std::string_view text) : text_(text) {}
  Site(Sexpr term) : text_(term.text()) {}  // NOLINT(google-explicit-constructor)

  [[nodiscard]] std::string_view text() const { return text_; }
  [[noreturn]] void refuse(std::string message) const { throw Refusal{text_, std::move(message)}; }

 private:
  std::string_view text_;
};

/// Declared sorts come after these.
using Sort = std::uint32_t;
inline constexpr Sort kBool = 0;
inline constexpr Sort kInt = 1;
inline constexpr Sort kReal = 2;

/// What a linear term is made of: twice a symbol, or one more than twice the number of an `ite`.
using Choice = std::uint32_t;

inline std::uint64_t hash_with(std::uint64_t seed, Rational number) {
  return hash_step(hash_step(seed, static_cast<std::uint64_t>(number.numerator)),
                   static_cast<std::uint64_t>(number.denominator));
}

struct Summand {
  Choice choice;
  Rational coefficient;

  [[nodiscard]] std::uint64_t hash() const { return hash_with(choice, coefficient); }
  friend bool operator==(const Summand&, const Summand&) = default;
};

/// What a term means. For a Bool, `plus` is an expression. Any other is `plus - minus + offset`, as
/// nearly all are, or else `form + offset`. Equal linear terms have equal values.
struct TermValue {
  Sort sort;
  std::uint32_t plus = kNone;
  Choice minus = kNone;
  std::uint32_t form = kNone;  ///< A list of summands in LinearTerms.
  Rational offset{};

  static TermValue numeral(Sort sort, Rational number) { return {.sort = sort, .offset = number}; }

  [[nodiscard]] bool is_number() const { return sort == kInt || sort == kReal; }
  [[nodiscard]] bool is_numeral() const { return (plus & minus & form) == kNone; }
  /// For one that is no Bool: whether it is just a declared constant.
  [[nodiscard]] bool is_symbol() const {
    return plus % 2 == 0 && minus == kNone && offset.numerator == 0;
  }
  [[nodiscard]] std::uint64_t hash() const {
    return hash_with(hash_step(pack(sort, form), pack(plus, minus)), offset);
  }
  friend bool operator==(const TermValue&, const TermValue&) = default;
};

/// The sort in which two values meet: an Int may stand for a Real. Throws a Refusal of `term`.
Sort common_sort(const TermValue& a, const TermValue& b, Site term);
/// Refuses `term` unless `number` is there.
Rational within_reach(std::optional<Rational> number, Site term);
[[noreturn]] void refuse_as_not_linear(Site term, std::string_view reason);
[[noreturn]] void refuse_real_sum(Site term);

/// The least common multiple of two denominators. 0 stands for one that is too large.
inline std::int64_t common_denominator(std::int64_t a, std::int64_t b) {
  if (a == b || b == 1) return a;
  if (a == 0 || b == 0) return 0;
  return exact_product({a}, {b / std::gcd(a, b)}).value_or(Rational()).numerator;
}

/// Exact linear arithmetic on values. Its methods throw a Refusal of `term`.
class LinearTerms {
 public:
  TermValue sum(const TermValue& a, const TermValue& b, Site term);
  /// The sum of all, of which there is at least one. One by one, that would take quadratic space.
  TermValue total(std::span<const TermValue> parts, Site term);
  TermValue scaled(const TermValue& a, Rational factor, Site term);
  /// One of the two must be a numeral, as must a divisor.
  TermValue product(TermValue a, TermValue b, Site term);
  TermValue quotient(const TermValue& a, const TermValue& b, Site term);
  TermValue difference(const TermValue& a, const TermValue& b, Site term) {
    return sum(a, scaled(b, {-1}, term), term);
  }

  /// `value`, less `old`, plus the same multiple of `replacement`.
  TermValue substitute(const TermValue& value, Summand old, const TermValue& replacement,
                       Site term);

  /// `visit` may do more arithmetic.
  template <class Visit>
  void for_each_summand(const TermValue& value, Visit visit) const {
    if (value.plus != kNone) visit(Summand{value.plus, {1}});
    if (value.minus != kNone) visit(Summand{value.minus, {-1}});
    for (std::size_t at = 0; value.form != kNone && at < forms_[value.form].size(); ++at)
      visit(Summand(forms_[value.form][at]));
  }
  [[nodiscard]] std::size_t length(const TermValue& value) const {
    if (value.form != kNone) return forms_[value.form].size();
    return (value.plus != kNone ? 1U : 0U) + (value.minus != kNone ? 1U : 0U);
  }
  /// The summands of a value that has a form.
  [[nodiscard]] std::span<const Summand> summands(const TermValue& value) const {
    return forms_[value.form];
  }

  [[nodiscard]] std::uint32_t mark() const { return forms_.size(); }
  void truncate(std::uint32_t mark);

 private:
  /// The value of `summands_`, which are in any order, plus `offset`.
  TermValue collect(Sort sort, Rational offset, Site term);
  std::uint32_t store_form(Site term);
  void check_room(Site term) const;

  SequenceTable<Summand> forms_;
  std::size_t stored_ = 0;  ///< The summands of all forms.
  std::vector<Summand> summands_;
};

}  // namespace po::differences
