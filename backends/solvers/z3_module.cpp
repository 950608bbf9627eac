// Built as a module of its own: merely linking Z3 would treble the start-up time of every run.

#include "backends/solvers/z3_module.hpp"

#include <z3++.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string_view>
#include <thread>
#include <unordered_map>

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

z3::expr greater(const z3::expr& a, const z3::expr& b, bool strict) {
  if (a.is_bv()) return strict ? z3::ugt(a, b) : z3::uge(a, b);
  return strict ? a > b : a >= b;
}

/// The terms for the numbers, as integers or as bit-vectors.
class NumberTerms {
 public:
  NumberTerms(const Z3Job& job, z3::solver& solver) : job_(job), context_(solver.ctx()) {
    for (const Number number : job.ranges.used()) {
      terms_.emplace(number,
                     job.numbers.is_unknown(number) ? declare(number, solver) : combine(number));
    }
  }

  z3::expr compare(Comparison comparison) {
    const unsigned common = std::max(width(comparison.left), width(comparison.right));
    return greater(term(comparison.left, common), term(comparison.right, common),
                   comparison.strict);
  }

  /// False if a value is too large.
  bool read(const z3::model& model) {
    return std::ranges::all_of(job_.ranges.used(), [&](Number number) {
      if (!job_.numbers.is_unknown(number)) return true;
      Value& value = job_.values[job_.numbers.as_unknown(number)];
      return model.eval(terms_.at(number), true).is_numeral_u64(value) && value <= kLargestValue;
    });
  }

 private:
  [[nodiscard]] unsigned width(Number number) const {
    return job_.widths != nullptr ? job_.widths->numbers[number] : 0;
  }
  z3::expr numeral(Value value, unsigned bits) {
    return bits == 0 ? context_.int_val(value) : context_.bv_val(value, bits);
  }
  static z3::expr resized(const z3::expr& term, unsigned bits) {
    const unsigned own = bits == 0 ? 0 : term.get_sort().bv_size();
    return own == bits ? term : own < bits ? z3::zext(term, bits - own) : term.extract(bits - 1, 0);
  }
  z3::expr term(Number number, unsigned bits) {
    const Range range = job_.ranges[number];
    return range.is_fixed() ? numeral(range.least, bits) : resized(terms_.at(number), bits);
  }

  z3::expr declare(Number number, z3::solver& solver) {
    const std::string name = "u" + std::to_string(job_.numbers.as_unknown(number));
    const unsigned bits = width(number);
    z3::expr unknown =
        bits == 0 ? context_.int_const(name.c_str()) : context_.bv_const(name.c_str(), bits);
    const Range range = job_.ranges[number];
    solver.add(greater(unknown, numeral(range.least, bits), false));
    if (range.most != kUnbounded) solver.add(greater(numeral(range.most, bits), unknown, false));
    return unknown;
  }

  z3::expr combine(Number number) {
    auto [first, second] = job_.numbers.operands(number);
    if (job_.ranges[second].most == 1) std::swap(first, second);
    const unsigned bits = std::max({width(number), width(first), width(second)});
    const z3::expr a = term(first, bits);
    const z3::expr b = term(second, bits);
    switch (job_.numbers.operation(number)) {
      case Operation::kSum: return a + b;
      case Operation::kMax: return z3::ite(greater(a, b, false), a, b);
      case Operation::kMin: return resized(z3::ite(greater(a, b, false), b, a), width(number));
      default:
        return job_.ranges[first].most == 1 ? z3::ite(a == numeral(1, bits), b, numeral(0, bits))
                                            : a * b;
    }
  }

  const Z3Job& job_;
  z3::context& context_;
  std::unordered_map<Number, z3::expr> terms_;
};

z3::expr build(const Z3Job& job, NumberTerms& numbers, const z3::expr_vector& terms, Node node) {
  z3::context& context = terms.ctx();
  const Formula& formula = job.instance.formula();
  if (formula.is_comparison(node)) return numbers.compare(formula.as_comparison(node));
  const auto name = [](char prefix, std::uint32_t id) { return prefix + std::to_string(id); };
  if (formula.is_literal(node)) {
    const z3::expr variable =
        context.bool_const(name('b', formula.as_literal(node).variable).c_str());
    return formula.as_literal(node).positive ? variable : !variable;
  }
  if (formula.is_atom(node)) {
    const Atom atom = formula.as_atom(node);
    const auto rank = [&](Symbol symbol) {
      return job.widths == nullptr
                 ? context.int_const(name('r', symbol).c_str())
                 : context.bv_const(name('r', symbol).c_str(), job.widths->ranks[symbol]);
    };
    return greater(rank(atom.upper), rank(atom.lower), atom.strict);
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
  z3::solver solver(context, job.logic);
  solver.set("ctrl_c", false);  // Ctrl-C is to end the program, not just this call.

  NumberTerms numbers(job, solver);
  z3::expr_vector terms(context);
  terms.push_back(context.bool_val(false));
  terms.push_back(context.bool_val(true));
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (job.expired(job.deadline)) return job.end(kUnknown, "interrupted");
    const z3::expr term = build(job, numbers, terms, node);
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
  if (!numbers.read(model)) return job.end(kUnknown, "a number in its model is too large");
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_gate(node)) continue;
    job.leaf_holds[node] =
        model.eval(terms[static_cast<int>(node)], true).is_true() ? std::byte{1} : std::byte{0};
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
