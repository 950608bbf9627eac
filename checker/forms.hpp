#pragma once

#include <optional>
#include <span>
#include <vector>

#include "frontend/constraint.hpp"

namespace po::checker {

/// `upper - lower >= offset`, or with `strict` the same with `>`. Constraint::kOrigin is 0.
struct Bound {
  Symbol upper;
  Symbol lower;
  Rational offset{};
  bool strict = false;

  [[nodiscard]] Bound negation() const {
    return {lower, upper, {-offset.numerator, offset.denominator}, !strict};
  }
};

using Form = std::uint32_t;
enum class Join : std::uint8_t { kAll, kAny };

/// Formulas in a normal form: negation only in the leaves, no constant inside, and each gate a set
/// of operands of the other kind. Equal ids thus mean equivalent formulas.
class Forms {
 public:
  static constexpr Form kFalsum = 0;
  static constexpr Form kVerum = 1;

  /// Symbols are integers unless `constraint`, which may be null, says otherwise.
  explicit Forms(const Constraint* constraint);

  /// For a bound between integers, the equivalent one with `>=` and a whole offset. A bound with a
  /// real symbol stays as it is.
  [[nodiscard]] Bound tightened(Bound bound) const;
  Form bound(Bound bound);
  Form boolean(std::uint32_t variable, bool value);
  Form join(Join kind, std::span<const Form> operands);
  Form all(std::initializer_list<Form> operands) { return join(Join::kAll, operands); }
  Form any(std::initializer_list<Form> operands) { return join(Join::kAny, operands); }

  /// The atoms of a disjunction of atoms, and nothing for any other form.
  [[nodiscard]] std::optional<std::vector<Bound>> alternatives(Form form) const;
  /// Whether `premise` is false, or has every conjunct of `consequence` among its own.
  [[nodiscard]] bool contains(Form premise, Form consequence) const;

 private:
  Form intern(std::uint32_t tag, std::span<const std::uint32_t> words);
  /// The operands if it is a gate of that kind, and otherwise `form` alone.
  [[nodiscard]] std::span<const Form> parts(const Form& form, Join kind) const;

  const Constraint* constraint_;
  /// Each form is a tag, and then its operands or the words of its leaf.
  std::vector<std::uint32_t> words_;
  std::vector<std::size_t> starts_{0};
  IdTable table_;
  std::vector<Form> scratch_;
};

/// The conjunction of all statements of `constraint`.
Form form_of(const Constraint& constraint, Forms& forms, const Deadline& deadline);

}  // namespace po::checker
