// Built as a module of its own: merely linking Z3 would treble the start-up time of every run.

#include "backends/solvers/z3_module.hpp"

#include <z3++.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string_view>
#include <thread>

namespace po {
namespace {

/// Z3 cannot poll a deadline, so a thread does, and interrupts it until it listens.
std::jthread watch(const Z3Job& job, z3::context& context) {
  return std::jthread([&](const std::stop_token& done) {
    std::mutex mutex;
    std::condition_variable_any pause;
    std::unique_lock lock(mutex);
    while (!done.stop_requested()) {
      if (job.expired(job.deadline)) context.interrupt();
      pause.wait_for(lock, done, std::chrono::milliseconds(2), [] { return false; });
    }
  });
}

z3::expr build(const Z3Job& job, z3::context& context, const z3::expr_vector& terms, Node node) {
  const Formula& formula = job.instance.formula();
  const auto name = [](char prefix, std::uint32_t id) { return prefix + std::to_string(id); };
  if (formula.is_literal(node)) {
    const z3::expr variable =
        context.bool_const(name('b', formula.as_literal(node).variable).c_str());
    return formula.as_literal(node).positive ? variable : !variable;
  }
  if (formula.is_atom(node)) {
    const Atom atom = formula.as_atom(node);
    if (job.widths.empty()) {
      const z3::expr upper = context.int_const(name('r', atom.upper).c_str());
      const z3::expr lower = context.int_const(name('r', atom.lower).c_str());
      return atom.strict ? upper > lower : upper >= lower;
    }
    const auto rank = [&](Symbol symbol) {
      return context.bv_const(name('r', symbol).c_str(), static_cast<unsigned>(job.widths[symbol]));
    };
    return atom.strict ? z3::ugt(rank(atom.upper), rank(atom.lower))
                       : z3::uge(rank(atom.upper), rank(atom.lower));
  }
  z3::expr_vector operands(context);
  for (const Node operand : formula.operands(node))
    operands.push_back(terms[static_cast<int>(operand)]);
  return formula.kind(node) == Kind::kAnd ? z3::mk_and(operands) : z3::mk_or(operands);
}

void solve(Z3Job& job) {
  using enum Z3Job::Result;
  const Formula& formula = job.instance.formula();
  z3::context context;
  const std::jthread watcher = watch(job, context);
  z3::solver solver(context, job.widths.empty() ? "QF_IDL" : "QF_BV");
  solver.set("ctrl_c", false);  // Ctrl-C is to end the program, not just this call.

  z3::expr_vector terms(context);
  terms.push_back(context.bool_val(false));
  terms.push_back(context.bool_val(true));
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (job.expired(job.deadline)) return job.end(kUnknown, "interrupted");
    const z3::expr term = build(job, context, terms, node);
    terms.push_back(job.named_gates[node] ? context.bool_const(("g" + std::to_string(node)).c_str())
                                          : term);
    if (job.named_gates[node]) solver.add(z3::implies(terms.back(), term));
  }
  for (const Node conjunct : job.instance.conjuncts())
    solver.add(terms[static_cast<int>(conjunct)]);

  const z3::check_result result = solver.check();
  if (result == z3::unsat) return job.end(kUnsat);
  if (result == z3::unknown) return job.end(kUnknown, solver.reason_unknown());
  const z3::model model = solver.get_model();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_gate(node)) continue;
    job.leaf_holds[node] = std::byte{model.eval(terms[static_cast<int>(node)], true).is_true()};
  }
  job.end(kSat);
}

}  // namespace
}  // namespace po

void potools_z3_solve_2(po::Z3Job& job) noexcept {
  try {
    po::solve(job);
  } catch (const z3::exception& error) {
    job.end(po::Z3Job::Result::kUnknown, error.msg());
  } catch (const std::exception& error) {
    job.end(po::Z3Job::Result::kUnknown, error.what());
  }
}
