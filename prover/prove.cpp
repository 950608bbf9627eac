#include "prover/prove.hpp"

#include <algorithm>
#include <array>

#include "driver/compile.hpp"
#include "prover/strategy.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::prove {
namespace {

/// Numbers the steps in the order of the search's tree.
std::string describe(const Proof& proof, const Workspace& workspace) {
  struct Pending {
    std::size_t node;
    std::string origin;
  };
  std::string text;
  std::size_t number = 0;
  for (std::vector<Pending> pending{{0, ""}}; !pending.empty();) {
    const Pending next = pending.back();
    pending.pop_back();
    const Proof::Node& node = proof.nodes[next.node];
    if (!node.step) continue;
    text +=
        std::to_string(++number) + ". " + next.origin + node.step->describe(node.goal, workspace);
    for (std::size_t at = node.children.size(); at-- > 0;) {
      const std::string origin =
          "(Component " + std::to_string(at + 1) + " of step " + std::to_string(number) + ") ";
      pending.push_back({node.children[at], node.children.size() > 1 ? origin : ""});
    }
  }
  return text;
}

void certify(const Proof& proof, std::size_t index, bool in_relative, CpfWriter& cpf) {
  const Proof::Node& node = proof.nodes[index];
  const bool is_system = node.goal.kind == Goal::Kind::kSystem;
  const bool relative = is_system && is_relative(node.goal.rules());
  const auto step = [&] {
    node.step->certify(node.goal, cpf, [&](std::size_t child) {
      certify(proof, node.children[child], relative, cpf);
    });
  };
  is_system ? cpf.system_proof(relative, in_relative, step) : cpf.element("dpProof", step);
}

void report_open_goals(const Proof& proof, const Workspace& workspace, ProofReport& report) {
  std::vector<Rule> remaining;
  bool are_pairs = false;
  for (const Proof::Node& node : proof.nodes) {
    if (node.step) continue;
    are_pairs = node.goal.kind == Goal::Kind::kPairs;
    for (const Rule& rule : are_pairs ? node.goal.pairs : node.goal.rules())
      remaining.push_back(rule);
  }
  for (const Rule& rule : remaining) report.remaining.push_back(show(workspace.system(), rule));
  report.text += std::string("No proof was found. These ") + (are_pairs ? "pairs" : "rules") +
                 " remain:\n" + workspace.list(remaining);
}

}  // namespace

Answer prove(const Problem& problem, const Run& run, const Dump& dump) {
  const System* system = problem.system();
  if (system == nullptr)
    problem.source.fail("po-prove needs a rewrite system, and this is a constraint");
  if (!system->defects.empty()) return declined(describe_defect(problem));
  if (run.settings.certificate && system->restrictions.need_own_certificate()) {
    return declined("no certificate fits an outermost or context-sensitive problem");
  }
  // Z3 does not help on these constraints, and without a race the proof is the same every time.
  Settings settings = run.settings;
  if (settings.solver == Solver::kAuto) settings.solver = Solver::kCadical;
  // These reason about symbols, and a step's constraint is mostly Booleans: they only cost time.
  for (const char* pass : {"hoist", "extremes", "peel", "probe", "walk"})
    settings.passes.disabled.emplace_back(pass);
  const Run steps_run{settings, run.deadline, run.stats};
  Workspace workspace(*system, steps_run, dump);
  const Proof proof = search_proof(workspace.system_goal(system->rules), workspace);
  const Stats::Phase phase(run.stats, "check");
  for (const Proof::Node& node : proof.nodes) {
    if (node.step && !node.step->is_sound(node.goal, workspace))
      throw InternalError("the checker rejected a step");
  }
  ProofReport report;
  report.text = describe(proof, workspace);
  if (!proof.is_complete()) {
    report_open_goals(proof, workspace, report);
  } else {
    report.conclusion = ProofReport::Conclusion::kTerminates;
  }
  if (proof.is_complete() && run.settings.certificate) {
    CpfWriter cpf(workspace.system(), *run.settings.certificate);
    report.certificate = cpf.document([&] { certify(proof, 0, false, cpf); });
  }
  return {std::move(report), true, settings.order, workspace.used_solver()};
}

Answer declined(std::string reason) {
  ProofReport report;
  report.text = "No proof was sought, since " + reason + ".\n";
  report.reason = std::move(reason);
  return {std::move(report), true};
}

std::optional<Restrictions> restrictions_of(std::string_view category) {
  const auto is = [&](std::string_view name) { return equal_ignoring_case(category, name); };
  if (is("TRS_Innermost")) return Restrictions{.innermost = true};
  if (is("TRS_Outermost")) return Restrictions{.outermost = true};
  if (is("TRS_Contextsensitive")) return Restrictions{.replacement_map = true};
  constexpr std::array kFull{"", "TRS_Standard", "SRS_Standard", "TRS_Relative", "SRS_Relative"};
  return std::ranges::any_of(kFull, is) ? std::optional(Restrictions()) : std::nullopt;
}

}  // namespace po::prove
