#pragma once

#include <deque>

#include "backends/solvers/z3_scripts.hpp"
#include "frontend/smtlib/commands.hpp"

namespace po {

/// Writes commands and terms as a script in which each is a declaration or one `assert`.
class Z3Question {
 public:
  using Role = LinkedZ3::Item::Role;

  Z3Question() = default;
  Z3Question(const Z3Question&) = delete;
  Z3Question& operator=(const Z3Question&) = delete;

  /// A declaration, an assertion, a wish or an objective. Throws Refusal.
  void add(const smtlib::Command& command, const Deadline& deadline);
  void add(Role role, Sexpr term);

  [[nodiscard]] const LinkedZ3::Question& get() const { return question_; }
  LinkedZ3::Question& get() { return question_; }
  /// The term of each item of the question.
  [[nodiscard]] const std::vector<Sexpr>& terms() const { return terms_; }

 private:
  void append(Sexpr text);
  /// Spells out a potools.no-overlap or a potools.capacity.
  void append_resource(Sexpr term);
  void add_wish(const smtlib::Command& command, const Deadline& deadline);

  LinkedZ3::Question question_;
  std::vector<Sexpr> terms_;
  std::deque<std::string> attributes_;  ///< What the items point to.
  /// Whether the script has made a constant of `and`, and of `or`.
  std::array<bool, 2> is_declared_{};
  bool redefines_resources_ = false;
};

}  // namespace po
