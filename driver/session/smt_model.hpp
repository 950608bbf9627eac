#pragma once

#include <string>

#include "driver/session/smt_text.hpp"
#include "frontend/smtlib/script.hpp"
#include "orders/model.hpp"

namespace po {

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
  /// Gives the constant `name` in `model`, which is this one, the value of `term`. Throws Refusal.
  void assign(Sexpr name, Sexpr term, Model& model);
  [[nodiscard]] std::string definitions() const;
  /// Terms that all hold in this model, and in none that differs from it in a constant.
  [[nodiscard]] std::vector<std::string> equations() const;
  /// The truth of each named formula.
  [[nodiscard]] std::string assignment() const;

 private:
  /// A truth value is 0 or 1.
  struct Typed {
    smtlib::Sort sort;
    Rational value;
  };

  Typed evaluate(Sexpr term);
  [[nodiscard]] std::string show(Typed typed) const;
  [[nodiscard]] std::vector<std::pair<smtlib::Sort, ModelEntry>> constants() const;
  /// The number of an element of a declared sort. It does not count hidden symbols.
  [[nodiscard]] std::size_t element_of(Rational value) const;

  const Constraint& constraint_;
  smtlib::Scope& scope_;
  const SmtOptions& options_;
  const Model& model_;
  const Deadline& deadline_;
  mutable std::vector<Rational> levels_;  ///< The distinct values of the symbols, once needed.
};

/// Gives a model a value for each constant that has been declared since it was found.
void fit_to(Model& model, const Vocabulary& vocabulary);

}  // namespace po
