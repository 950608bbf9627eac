#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "frontend/lower.hpp"
#include "prover/goal.hpp"
#include "prover/prove.hpp"

namespace po::prove {

/// What the steps of one proof share: a signature that grows, and the way to the solver.
class Workspace {
 public:
  Workspace(System system, const Run& run, const Dump& dump)
      : system_(std::move(system)), run_(run), dump_(dump), marked_(system_.symbols.size(), kNone) {
    system_.origins.resize(system_.symbols.size());
  }

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] Terms& terms() { return system_.terms; }
  [[nodiscard]] const Run& run() const { return run_; }
  [[nodiscard]] const Deadline& deadline() const { return run_.deadline; }
  [[nodiscard]] bool used_solver() const { return used_solver_; }

  Goal system_goal(std::vector<Rule> rules);
  /// `term` with the marked copy of its root, which is named like no other symbol.
  Term mark(Term term);
  /// One of an endless supply of variables, none of which is named like a symbol.
  Term numbered_variable(std::uint32_t index);

  /// Solves a step's constraint on the common pipeline. `step` names its dump.
  std::optional<Model> solve(std::string_view step, const Lowered& constraint);

  /// One indented line for each rule.
  [[nodiscard]] std::string list(std::span<const Rule> rules) const;

 private:
  System system_;
  const Run& run_;
  const Dump& dump_;
  std::vector<Symbol> marked_;
  bool used_solver_ = false;
};

}  // namespace po::prove
