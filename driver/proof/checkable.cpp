#include "driver/proof/checkable.hpp"

#include "backends/encodings/cycle_lemmas.hpp"
#include "backends/proof/proof_log.hpp"
#include "driver/parts.hpp"
#include "driver/proof/refute.hpp"
#include "frontend/lowering/lower.hpp"
#include "orders/families.hpp"
#include "orders/path/plain_encoding.hpp"

namespace po {
namespace {

void check_checkable(const Problem& problem, Settings settings) {
  if (settings.emit != Emit::kDimacs)
    throw InputError("--proof writes DIMACS, and fits no other --emit");
  check_parts(problem, settings);
  if (settings.keep)
    throw InputError("--proof does not fit --keep: po-check would refuse any clause that is added");
  if (settings.encoding != Encoding::kAuto && settings.encoding != Encoding::kChordal)
    throw InputError("--proof writes the chordal encoding, since po-check can confirm no other");
  settings.encoding = Encoding::kAuto;
  check_refutable(problem, settings);
  if (problem.system() != nullptr) refuse_conditions(problem);
}

Lowered lower_as_defined(const Problem& problem, const Run& run) {
  const System* system = problem.system();
  if (system == nullptr) return lower_for_proof(problem, run);
  const Stats::Phase phase(run.stats, "lower");
  return lower_by_definition(*system, ids_below(system->rules.size()), run.settings.order,
                             run.deadline);
}

/// The log numbers variables as it meets them, so it meets those of a DIMACS file first, in order.
void reserve_numbers(std::uint32_t variables, const Names& booleans, ProofLog& log,
                     const Deadline& deadline) {
  Formula formula;
  std::vector<Node> leaves;
  for (Boolean boolean = 0; boolean < variables; ++boolean) {
    if (boolean == booleans.size() || booleans[boolean] != std::to_string(boolean + 1)) {
      throw InputError(
          "--proof cannot keep the numbers of these variables, since most of them are unused");
    }
    leaves.push_back(formula.literal({boolean, true}));
  }
  log.bind(Instance(formula, leaves, 0, variables, {}, deadline), deadline);
}

}  // namespace

Checkable compile_checkable(const Problem& problem, const Run& run) {
  check_checkable(problem, run.settings);
  const Lowered lowered = lower_as_defined(problem, run);
  const Instance instance = lowered.instance(problem.symbols().size(), run.deadline);
  const Stats::Phase phase(run.stats, "encode");
  ProofLog log(problem.symbols(), lowered.booleans, lowered.scale);
  Map map;
  map.vocabulary = {problem.symbols(), lowered.booleans};
  map.scale = lowered.scale;
  map.arities.resize(problem.symbols().size());
  if (const System* system = problem.system()) {
    for (std::uint32_t rule = 0; rule < system->rules.size(); ++rule) log.cite_rule(rule);
    map.order = family_of(run.settings.order).name;
    map.quasi = run.settings.order.quasi;
    map.arities = system->arities;
  }
  if (problem.variables) reserve_numbers(*problem.variables, lowered.booleans, log, run.deadline);
  log.state(instance, run.deadline);

  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) map.atoms.push_back({log.literal_of(node), formula.as_atom(node)});
    if (formula.is_literal(node))
      map.literals.push_back({log.literal_of(node), formula.as_literal(node)});
  }
  std::vector<int> walk;
  const auto forbid = [&](std::span<const Atom> atoms) {
    walk.clear();
    for (const Atom& atom : atoms) walk.push_back(log.literal_of(atom));
    log.forbid(walk);
  };
  for_each_short_cycle(instance, forbid, run.deadline);
  return {log.finish().formula, std::move(map)};
}

}  // namespace po
