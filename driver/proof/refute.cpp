#include "driver/proof/refute.hpp"

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "backends/proof/proof_log.hpp"
#include "driver/compile.hpp"
#include "driver/model.hpp"
#include "frontend/lowering/lower.hpp"
#include "orders/families.hpp"
#include "orders/path/plain_encoding.hpp"

namespace po {
namespace {

Decision decide_into(ProofLog& log, const Lowered& lowered, const Names& symbols, const Run& run) {
  EngineCall call = run.call();
  call.proof = &log;
  return decide(lowered.instance(symbols.size(), run.deadline), call);
}

}  // namespace

Lowered lower_for_proof(const Problem& problem, const Run& run) {
  const Stats::Phase phase(run.stats, "lower");
  try {
    return lower_literally(*problem.constraint(), run.deadline);
  } catch (const InputError& error) {
    if (error.offset() == 0) throw;
    problem.source.fail(error.offset(), error.diagnostic().message);
  }
}

void check_refutable(const Problem& problem, const Settings& settings) {
  if (!settings.allows_native()) {
    throw InputError(
        "--proof comes from the native search, and does not fit another --solver, --solver-command "
        "or --encoding");
  }
  if (has_objectives(problem, settings) || settings.relaxes_rules() || problem.equations) {
    throw InputError(
        "--proof shows that there is no order, and covers neither wishes and objectives nor "
        "--most-rules and --equations");
  }
  const Constraint* constraint = problem.constraint();
  if (constraint != nullptr && (!constraint->quantities.empty() || !constraint->ranges.empty()))
    problem.source.fail("--proof covers orders and differences, and this constraint has numbers");
  if (const Constraint::Sum* sum =
          constraint != nullptr ? constraint->first_sum_of_symbols() : nullptr)
    problem.source.fail(sum->place, "--proof covers sums of conditions, and this one has integers");
  if (constraint != nullptr && !constraint->capacities.empty())
    problem.source.fail("--proof covers a capacity only in a problem that is read from text");
  if (constraint == nullptr && problem.system()->has_theories())
    problem.source.fail("--proof does not cover equational theories");
  if (constraint == nullptr && settings.order.kind > OrderKind::kRpo) {
    throw InputError("--proof covers the path orders lpo, lpos, mpo and rpo, and not --order " +
                     std::string(family_of(settings.order).name));
  }
}

Answer solve_with_proof(const Problem& problem, const Run& run) {
  Lowered lowered = lower_for_proof(problem, run);
  ProofLog log(problem.symbols(), lowered.booleans, lowered.scale);
  Decision decision = decide_into(log, lowered, problem.symbols(), run);
  Answer answer{Conflict{}, false, run.settings.order, decision.used_solver};
  if (decision.model) {
    answer.outcome =
        Solution{problem.constraint()->vocabulary,
                 model_of(std::move(*decision.model), problem.symbols().size(), lowered.scale)};
  } else {
    std::get<Conflict>(answer.outcome).proof = log.finish();
  }
  return answer;
}

// Small rules first, and four times as many pairs of subterms each round: a few of them usually
// conflict, and the definition alone makes a large rule very costly.
Refutation refute_rules(const System& system, const Run& run) {
  const auto pairs_of = [&](std::uint32_t at) {
    return subterm_pairs(system.terms, system.rules[at]);
  };
  std::vector<std::uint32_t> rules = ids_below(system.rules.size());
  std::ranges::stable_sort(rules, {}, pairs_of);
  std::size_t count = 0;
  for (std::uint64_t allowed = 1000, pairs = 0; count < rules.size(); allowed = 4 * pairs) {
    do {
      pairs += pairs_of(rules[count++]);
    } while (count < rules.size() && pairs + pairs_of(rules[count]) <= allowed);
    const std::span<const std::uint32_t> chosen = std::span(rules).first(count);
    const Lowered lowered = lower_by_definition(system, chosen, run.settings.order, run.deadline);
    ProofLog log(system.symbols, lowered.booleans, {});
    for (const std::uint32_t rule : chosen) log.cite_rule(rule);
    if (!decide_into(log, lowered, system.symbols, run).model) return log.finish();
  }
  throw InternalError("the definition of the order allows what its encoding ruled out");
}

}  // namespace po
