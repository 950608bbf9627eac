#include "driver/bounds.hpp"

#include "driver/best/independent.hpp"
#include "orders/families.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

enum class Route : std::uint8_t {
  kBounded,
  kExactIfDecidable,  ///< As our own solvers are.
  kUnbounded,
};

Settings bounded(const Problem& problem, Settings settings, Route route) {
  Order& order = settings.order;
  check_fit(order);
  settings.equations = settings.equations || problem.equations;
  if (problem.constraint() != nullptr && settings.relaxes_rules())
    problem.source.fail(
        "--most-rules and --equations need a rewrite system, and this is a constraint");
  if (settings.answer_for == Consumer::kEprover) {
    // E has no ties, and its variables weigh 1.
    order.quasi = false;
    order.shape.most_variable_weight = 1;
  }
  if (const Constraint* constraint = problem.constraint()) {
    if (constraint->ranges.empty()) order.bits.reset();
    const auto open = std::ranges::find(constraint->ranges, kUnbounded, &Range::most);
    if (route != Route::kBounded || order.bits || open == constraint->ranges.end()) return settings;
    const auto unknown = static_cast<Unknown>(open - constraint->ranges.begin());
    problem.source.fail(
        "the number " + cited(constraint->vocabulary.unknowns[unknown]) +
        " has no upper bound, which clauses and bit-vectors cannot say; give --bits, "
        "or use --emit smtlib-int");
  }
  const Family& family = family_of(order);
  if (order.bits && !family.has_weights()) {
    throw InputError("--bits does not fit --order " + std::string(family.name) +
                     ", which has no weights");
  }
  const bool is_exact = route == Route::kUnbounded ||
                        (route == Route::kExactIfDecidable && family.has(Family::kDecidable));
  if (!order.bits && family.has_weights() && !is_exact) order.bits = family.default_bits;
  return settings;
}

}  // namespace

Settings bounded_for_format(const Problem& problem, Settings settings, Emit emit) {
  const Family& family = family_of(settings.order);
  const bool is_system = problem.system() != nullptr;
  const bool has_numbers =
      is_system ? family.has_weights() : !problem.constraint()->quantities.empty();
  if (!is_system && emit != Emit::kDot && has_independent_objectives(*problem.constraint()))
    problem.source.fail(
        "the priority box asks a question for each objective, and a formula is one");
  if (has_numbers && emit == Emit::kSmtlibIdl) {
    throw InputError("difference logic cannot say sums of numbers; use --emit smtlib-int");
  }
  if (is_system && emit == Emit::kDot && !family.has(Family::kPrecedence)) {
    throw InputError("--emit dot draws a precedence, and --order " + std::string(family.name) +
                     " has none; use --emit poc");
  }
  return bounded(problem, std::move(settings),
                 emit == Emit::kSmtlibInt                   ? Route::kUnbounded
                 : emit == Emit::kPoc || emit == Emit::kDot ? Route::kExactIfDecidable
                                                            : Route::kBounded);
}

Settings bounded_for_solver(const Problem& problem, Settings settings) {
  const Emit emit = settings.emit;
  if (settings.command) return bounded_for_format(problem, std::move(settings), emit);
  const Route route =
      settings.solver == Solver::kCadical ? Route::kBounded : Route::kExactIfDecidable;
  return bounded(problem, std::move(settings), route);
}

}  // namespace po
