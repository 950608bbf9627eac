#pragma once

#include <string>

#include "driver/score.hpp"
#include "driver/session/smt_options.hpp"
#include "frontend/smtlib/script.hpp"
#include "orders/model.hpp"

namespace po {

class Interpretation;

/// A model of a script, in the words and the layout that z3's clients expect.
class SmtModel {
 public:
  SmtModel(smtlib::Script& script, const Model& model, const SmtOptions& options,
           const Deadline& deadline)
      : constraint_(script.constraint()),
        scope_(script.scope()),
        options_(options),
        model_(model),
        deadline_(deadline) {}

  /// Throws Refusal. It leaves nothing behind in the script.
  std::string value_of(Sexpr term);
  [[nodiscard]] std::string definitions() const;
  /// The truth of each named formula.
  [[nodiscard]] std::string assignment() const;

 private:
  /// Empty if it is too large.
  [[nodiscard]] std::string show(const smtlib::TermValue& value, Interpretation& meaning) const;
  /// The number of an element of a declared sort. It does not count hidden symbols.
  [[nodiscard]] std::size_t element_of(Rational value) const;

  const Constraint& constraint_;
  smtlib::Scope& scope_;
  const SmtOptions& options_;
  const Model& model_;
  const Deadline& deadline_;
  mutable std::vector<Rational> levels_;  ///< The distinct values of the symbols, once needed.
};

/// A numeral of sort Int or Real, with any minus sign as an operator.
std::string smt_number(Rational number, bool is_real, const SmtOptions& options);

/// The best value, or the interval that holds it if that is not proved.
std::string smt_objective(const ObjectiveValue& objective, const SmtOptions& options);

}  // namespace po
