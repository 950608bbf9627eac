#include "prover/proof.hpp"
#include "prover/verify/input.hpp"

namespace po::prove {
namespace {

/// Numbers the inferences in the order of the search's tree.
std::string numbered_steps(const Proof& proof, const Workspace& workspace) {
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
    if (!node.inference) continue;
    text += std::to_string(++number) + ". " + next.origin +
            node.inference->describe(node.goal, workspace);
    for (std::size_t at = node.children.size(); at-- > 0;) {
      const std::string origin =
          "(Component " + std::to_string(at + 1) + " of step " + std::to_string(number) + ") ";
      pending.push_back({node.children[at], node.children.size() > 1 ? origin : ""});
    }
  }
  return text;
}

void list_open_goals(const Proof& proof, const Workspace& workspace, Report& result) {
  std::vector<Rule> remaining;
  bool are_pairs = false;
  for (const Proof::Node& node : proof.nodes) {
    if (node.inference) continue;
    are_pairs = node.goal.kind == Goal::Kind::kPairs;
    for (const Rule& rule : are_pairs ? node.goal.pairs : node.goal.rules())
      remaining.push_back(rule);
  }
  for (const Rule& rule : remaining) result.remaining.push_back(show(workspace.system(), rule));
  result.text += std::string("No proof was found. These ") + (are_pairs ? "pairs" : "rules") +
                 " remain:\n" + workspace.list(remaining);
}

}  // namespace

Report report(const System& read, const Proof& proof, Workspace& workspace) {
  const Goal& root = proof.nodes.front().goal;
  const Request& request = workspace.request();
  verify::input({read, request.question.strategy}, workspace.system(), root.obligation(),
                proof.disproof != nullptr);
  if (proof.disproof) proof.disproof->check(root, workspace);

  Report result;
  result.question = describe_question(read, request.question, root.rewriting());
  if (proof.disproof && request.disproves) {
    result.conclusion = Report::Conclusion::kDisproved;
    result.text =
        "Disproved: " + result.question + ".\n" + proof.disproof->describe(root, workspace);
  } else {
    for (const Proof::Node& node : proof.nodes) {
      if (node.inference) node.inference->check(node.goal, workspace);
    }
    if (proof.is_complete()) result.conclusion = Report::Conclusion::kProved;
    if (proof.disproof)
      result.text = "A loop was found, so the system does not terminate; --disprove shows it.\n";
    result.text += (proof.is_complete() ? "Proved: " : "Not proved: ") + result.question + ".\n" +
                   numbered_steps(proof, workspace);
    if (!proof.is_complete()) list_open_goals(proof, workspace, result);
  }
  const auto version = workspace.run().settings.certificate;
  if (version && result.conclusion != Report::Conclusion::kOpen)
    result.certificate = certificate(proof, workspace, *version);
  if (request.lists_steps) result.steps = tree_of_steps(proof, workspace);
  result.used_solver = workspace.used_solver();
  return result;
}

Report declined(const std::string& reason) {
  return {.text = "No proof was sought, since " + reason + ".\n", .reason = reason};
}

Answer as_answer(Report result) {
  using enum Report::Conclusion;
  const Report::Conclusion conclusion = result.conclusion;
  Worded worded{conclusion == kProved ? Verdict::kSat : Verdict::kUnsat,
                conclusion == kProved      ? "YES"
                : conclusion == kDisproved ? "NO"
                                           : "MAYBE",
                result.certificate.empty() ? result.text : result.certificate};
  const auto add = [&](const char* key, auto& value) {
    if (!value.empty()) worded.json.emplace_back(key, std::move(value));
  };
  add("question", result.question);
  add("reason", result.reason);
  add("proof", result.text);
  add("remaining", result.remaining);
  add("cpf", result.certificate);
  worded.json.emplace_back("steps", std::move(result.steps));
  return {.outcome = std::move(worded), .is_system = true, .used_solver = result.used_solver};
}

}  // namespace po::prove
