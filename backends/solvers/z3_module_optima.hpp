#pragma once

// Only for the files of the module that links Z3.

#include <z3++.h>

#include <string>
#include <vector>

#include "backends/solvers/z3_module_scripts.hpp"

namespace po {

struct Z3Objective {
  unsigned handle;
  bool is_maximised;
  z3::expr_vector summands;  ///< The term, or what each wish of a group costs.
};

/// In the order in which they count.
inline std::vector<Z3Objective> add_objectives(z3::optimize& optimiser,
                                               std::span<const Z3Scripts::Item> items,
                                               const z3::expr_vector& terms) {
  using enum Z3Scripts::Item::Role;
  z3::context& context = optimiser.ctx();
  std::vector<Z3Objective> objectives;
  for (int at = 0; const auto& [role, weight, group] : items) {
    const z3::expr term = terms[at++];
    if (role < kSoft) continue;
    const unsigned handle =
        role == kSoft
            ? Z3_optimize_assert_soft(context, optimiser, term, weight, context.str_symbol(group))
        : role == kMinimised ? optimiser.minimize(term.arg(0)).h()
                             : optimiser.maximize(term.arg(0)).h();
    context.check_error();
    // Handles count the objectives, and the wishes of a group share one.
    if (handle == objectives.size())
      objectives.push_back({handle, role == kMaximised, z3::expr_vector(context)});
    objectives.at(handle).summands.push_back(
        role == kSoft ? z3::ite(term, context.real_val(0), context.real_val(weight)) : term.arg(0));
  }
  return objectives;
}

/// The replies that Z3Scripts::check() gives for the objectives. Some releases of Z3 stop short of
/// a strict bound and call that optimal, so its plain solver is asked for a better value.
inline std::vector<std::string> confirmed_optima(z3::optimize& optimiser,
                                                 std::span<const Z3Objective> objectives,
                                                 const Z3Scripts::Job& job,
                                                 const z3::expr_vector& terms) {
  z3::context& context = optimiser.ctx();
  z3::solver solver(context);
  solver.set("ctrl_c", false);
  for (int at = 0; const Z3Scripts::Item& item : job.items) {
    const z3::expr term = terms[at++];
    if (item.role < Z3Scripts::Item::Role::kSoft) solver.add(term);
  }
  std::vector<std::string> replies;
  bool is_decisive = true;  // Whether all earlier objectives are at their best.
  for (const auto& [handle, is_maximised, summands] : objectives) {
    Z3_ast_vector raw = is_maximised ? Z3_optimize_get_lower_as_vector(context, optimiser, handle)
                                     : Z3_optimize_get_upper_as_vector(context, optimiser, handle);
    context.check_error();
    for (const z3::expr& multiple : z3::expr_vector(context, raw))
      replies.emplace_back(Z3_get_numeral_string(context, multiple));
    const bool is_finite = replies.end()[-3] == "0";
    const bool is_attained = is_finite && replies.back() == "0";
    bool is_proved = is_decisive;
    if (is_decisive && is_finite && summands[0].is_arith()) {
      const z3::expr sum = z3::sum(summands);
      const z3::expr excess =
          (sum.is_int() ? z3::to_real(sum) : sum) - context.real_val(replies.end()[-2].c_str());
      const z3::expr gain = is_maximised ? excess : -excess;
      solver.push();
      solver.add(is_attained ? gain > 0 : gain >= 0);
      is_proved = solver.check() == z3::unsat;
      solver.pop();
      if (!job.optimises_apart) solver.add(gain >= 0);
    }
    replies.emplace_back(is_proved ? "1" : "0");
    is_decisive = job.optimises_apart || (is_proved && is_attained);
  }
  return replies;
}

}  // namespace po
