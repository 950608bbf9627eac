#include "prover/prove.hpp"

#include <algorithm>

#include "driver/compile.hpp"
#include "orders/families.hpp"
#include "prover/processors/processors.hpp"
#include "prover/size_change/prove_calls.hpp"
#include "prover/strategy/search.hpp"
#include "support/unicode.hpp"

namespace po::prove {
namespace {

/// For a system with a rule that no order can orient.
Report report_defect(const Problem& problem, Workspace& workspace) {
  Report plain = declined(describe_defect(problem, Settings()));
  Proof proof;
  const Goal& goal = proof.nodes.emplace_back(Proof::Node{root_goal(workspace), nullptr, {}}).goal;
  const bool is_certifiable =
      goal.kind == Goal::Kind::kSystem && !workspace.system().has_theories();
  if (can_disprove(workspace.system()) && (is_certifiable || !workspace.request().certifiable))
    proof.disproof = unbound_variable(goal, workspace);
  if (!proof.disproof) return plain;
  proof.disproof->technique = "unbound-variable";
  Report found = report(*problem.system(), proof, workspace);
  if (found.conclusion == Report::Conclusion::kOpen) found.text += plain.text;
  found.reason = plain.reason;
  return found;
}

Settings settings_for_processors(Settings settings) {
  // Without a race, the proof is the same every time.
  settings.is_repeatable = true;
  // These reason about symbols, and the constraints here are mostly Booleans: they only cost time.
  for (const char* pass : {"hoist", "extremes", "peel", "probe", "walk", "symmetry"})
    settings.passes.disabled.emplace_back(pass);
  return settings;
}

/// What is left of `request` with these settings. Throws InputError where they do not fit.
Request allowed_by(const Settings& settings, Request request) {
  check_fit(settings.order);
  const bool has_weights = family_of(settings.order).has_weights();
  if (settings.order.bits && !request.all_orders && !has_weights)
    throw InputError("--bits does not fit an order without weights");
  // Difference logic has no numbers, and the processors that need none still work.
  if (settings.command && settings.emit == Emit::kSmtlibIdl) {
    if (has_weights)
      throw InputError("difference logic cannot say sums of numbers; use --emit smtlib-int");
    request.all_orders = false;
  }
  for (const std::string& name : request.disabled) {
    if (std::ranges::count(all_techniques(), name, &Technique::name) == 0)
      throw InputError("there is no technique " + cited(name) + "; --stats names those that ran");
  }
  request.certifiable = request.certifiable || settings.certificate;
  return request;
}

}  // namespace

Report prove(const Problem& problem, const Run& run, const Request& request) {
  if (problem.program) return prove_calls(problem, run, request);
  if (problem.system() == nullptr)
    problem.source.fail("po-prove needs a rewrite system, and this is a constraint");
  if (problem.equations)
    problem.source.fail("po-prove needs rules, and these are equations; po-solve can orient them");
  const Request allowed = allowed_by(run.settings, request);
  System system = *problem.system();
  if (system.is_conditional() && system.has_theories())
    problem.source.fail("conditional rules modulo equational theories are not supported");
  apply(request.question, system);
  if (allowed.certifiable && !has_certificate(system))
    return declined("no certificate fits this kind of rewriting");

  const Settings settings = settings_for_processors(run.settings);
  const Run own{settings, run.deadline, run.stats};
  if (!system.defects.empty()) {
    Workspace workspace(std::move(system), own, allowed);
    return report_defect(problem, workspace);
  }
  const Finding finding = search_in_parallel(system, own, allowed);
  const Stats::Phase phase(run.stats, "check");
  finding.workspace->set_deadline(run.deadline.untimed());
  finding.workspace->lift_budget();
  return report(*problem.system(), finding.proof, *finding.workspace);
}

}  // namespace po::prove
