#pragma once

#include <memory>
#include <optional>
#include <string>

#include "support/sexpr.hpp"

namespace po {

/// The checker for a script that was never lowered. It evaluates the text of terms that are known
/// to be well sorted, with numbers of any size. It knows the core theory, the arithmetic of Int
/// and Real, z3's counting constraints, and our resources. Its methods throw LimitError.
class ScriptCheck {
 public:
  explicit ScriptCheck(const Deadline& deadline);
  ~ScriptCheck();

  /// Gives a constant the value that a solver printed, if that is one that it knows. Throws
  /// InternalError if it is not of the sort.
  void assign(std::string_view name, std::string_view sort, Sexpr value);
  /// Takes in a define-fun or a define-const, whose text must outlive this.
  void define(Sexpr command);

  /// As "-2" or "7/2", with 1 for true. Nothing if the term has a part that it does not know, or
  /// divides by zero, which leaves the result to the solver.
  std::optional<std::string> value_of(Sexpr term);

 private:
  class Evaluator;
  std::unique_ptr<Evaluator> evaluator_;
};

}  // namespace po
