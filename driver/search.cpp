#include "driver/search.hpp"

#include "backends/shape.hpp"
#include "backends/solvers/solvers.hpp"
#include "middle/parts.hpp"

namespace po {
namespace {

std::optional<Witness> run_solver(const Instance& instance, const Run& run) {
  const Settings& settings = run.settings;
  if (settings.solver == Solver::kZ3) {
    return solve_with_z3(instance, rank_widths(instance, settings.splits()), run.deadline,
                         run.stats);
  }
  if (settings.solver == Solver::kAuto && settings.encoding == Encoding::kAuto) {
    return solve_by_refinement(instance, run.deadline, run.stats);
  }
  const Encoded encoded =
      encode(instance, settings.encoding, settings.splits(), run.deadline, run.stats);
  return solve_with_cadical(instance, encoded, run.deadline, run.stats);
}

std::optional<Witness> solve_apart(const Instance& instance, const Run& run) {
  const Parts parts(instance);
  if (parts.all().size() == 1) return run_solver(instance, run);
  Witness whole;
  for (const Part& part : parts.all()) {
    run.deadline.check();
    std::optional<Witness> witness = run_solver(parts.extract(part, run.deadline), run);
    if (!witness) return std::nullopt;
    whole.append(Parts::restore(part, std::move(*witness)));
  }
  return whole;
}

}  // namespace

Outcome search(Instance instance, const Run& run) {
  Witness assumed = optimise(instance, run.settings.passes, run.deadline, run.stats);
  if (instance.is_false()) return {std::nullopt, false};
  if (instance.is_true()) return {std::move(assumed), false};
  std::optional<Witness> witness =
      run.settings.splits() ? solve_apart(instance, run) : run_solver(instance, run);
  if (witness) witness->append(assumed);
  return {std::move(witness), true};
}

}  // namespace po
