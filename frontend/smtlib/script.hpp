#pragma once

#include "frontend/smtlib/scope.hpp"

namespace po::smtlib {

/// The assertion stack of a script. The statements of its constraint are the assertions in force.
class Script {
 public:
  explicit Script(const Deadline& deadline) : scope_(constraint_, deadline) {}
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  /// Carries out a command that declares, defines, asserts, pushes or pops, and returns false for
  /// any other. A Refusal leaves the stack as it was.
  bool apply(Sexpr command, Span place);
  /// Whether declarations outlive the level that made them.
  void keep_declarations(bool keep) { keeps_declarations_ = keep; }

  [[nodiscard]] Constraint& constraint() { return constraint_; }
  [[nodiscard]] Scope& scope() { return scope_; }
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }

 private:
  struct Level {
    std::size_t statements;
    std::size_t globals;
  };

  bool declare(Sexpr command);
  void add_assertion(Sexpr term, Span place);
  void restore(Level level);

  Constraint constraint_;
  Scope scope_;
  std::vector<Level> levels_;
  bool keeps_declarations_ = false;
};

}  // namespace po::smtlib
