#include "prover/size_change/prove_calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "driver/size_change/ranking_search.hpp"
#include "orders/scnp/comparer.hpp"
#include "prover/size_change/closure.hpp"

namespace po::prove {
namespace {

constexpr const char* kSizeChangeQuestion = "size-change termination, as the file asks";
/// Steps for one set. The closure decides whatever this leaves.
constexpr std::size_t kBudgetForSet = 200'000;

std::vector<std::string> show_calls(const sct::Program& program, const sct::Calls& calls) {
  std::vector<std::string> shown;
  for (const std::uint32_t call : calls) shown.push_back(show_call(program, call));
  return shown;
}

std::string as_lines(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += "    " + item + '\n';
  return text;
}

bool may_use(const Request& request, const char* technique) {
  return std::ranges::count(request.disabled, technique) == 0;
}

/// It stops early if it comes across a bad cycle, and then sets `cycle`.
sct::PartialRanking rank_calls(const sct::Program& program, const Run& run, const Request& request,
                               std::vector<verify::CallStep>& cycle) {
  if (!may_use(request, "scnp")) {
    sct::PartialRanking none{sct::Ranking(program.functions.size()), sct::nothing_settled(program)};
    sct::Calls open = ids_below(program.calls.size());
    std::erase_if(open, [&](std::uint32_t call) -> bool { return none.settled[call].back(); });
    sct::RecursiveGroups split(program, open);
    for (const auto& [function, height] : split.heights)
      none.ranking[function].push_back({.number = height});
    none.open_groups = std::move(split.groups);
    return none;
  }
  const Stats::Phase phase(run.stats, "scnp");
  sct::RankingOptions options{kBudgetForSet};
  if (request.dump)
    options.dump = [&](const std::string& constraint) { request.dump("scnp", constraint); };
  options.is_hopeless = [&](const sct::Calls& group, const sct::Settled& settled) {
    if (may_use(request, "closure")) cycle = plain_cycle(program, group, settled, run.deadline);
    return !cycle.empty();
  };
  return search_ranking(program, ids_below(program.calls.size()), {run.settings, run.deadline},
                        options);
}

ProofStep ranking_step(const sct::Program& program, const sct::Ranking& ranking,
                       const sct::Settled& settled) {
  sct::Calls done = ids_below(program.calls.size());
  std::erase_if(done, [&](std::uint32_t call) { return !settled[call].back(); });
  const char* claim =
      done.size() == program.calls.size()
          ? "Ranking function (SCNP): these tuples fall lexicographically at each call.\n"
          : "Ranking function (SCNP): no call lets these tuples grow, and the graphs in which they "
            "fall are removed.\n";
  return {"scnp", claim + describe_ranking(program, ranking), show_calls(program, done)};
}

ProofStep closure_step(const sct::Program& program, const sct::Calls& open,
                       const verify::ClosureProof& proof) {
  std::size_t graphs = 0;
  for (const verify::PathSummary& summary : proof.summaries) graphs += summary.paths.size();
  const std::vector<std::string> calls = show_calls(program, open);
  return {"closure",
          fmt::format("Closure: each path through these calls implies one of {} graphs, and a "
                      "value falls along every cycle.\n{}",
                      graphs, as_lines(calls)),
          calls};
}

Report report_cycle(const sct::Program& program, const std::vector<verify::CallStep>& cycle,
                    const Request& request) {
  std::string text =
      "Cycle: these calls can follow each other for ever, and no value keeps falling along them.\n";
  for (const auto& [call, graph] : cycle)
    text +=
        "    " + show_call(program, call) + " : " + show_graph(program.calls[call], graph) + '\n';
  Report result{.question = kSizeChangeQuestion};
  if (request.disproves) {
    result.conclusion = Report::Conclusion::kDisproved;
    result.text = "Disproved: " + result.question + ".\n" + text;
    result.steps = {{"cycle", text}};
  } else {
    result.text = "A cycle was found in which nothing falls; --disprove shows it.\nNot proved: " +
                  result.question + ".\n";
  }
  return result;
}

}  // namespace

Report prove_calls(const Problem& problem, const Run& run, const Request& request) {
  for (const std::string& name : request.disabled) {
    if (name != "scnp" && name != "closure")
      problem.source.fail("size-change graphs have only the techniques scnp and closure");
  }
  if (!request.all_orders)
    problem.source.fail("an order other than scnp does not fit size-change graphs");
  if (request.certifiable || run.settings.certificate)
    return declined("no certificate fits size-change graphs");

  const sct::Program& program = *problem.program;
  std::vector<verify::CallStep> cycle;
  const sct::PartialRanking found = rank_calls(program, run, request, cycle);
  const bool closes = may_use(request, "closure");
  verify::ClosureProof proof{std::vector<std::vector<sct::Graph>>(program.calls.size())};
  if (closes && cycle.empty() && !found.open_groups.empty()) {
    const Stats::Phase phase(run.stats, "closure");
    cycle = close_groups(program, found.open_groups, found.settled, proof, run.deadline);
  }

  const Stats::Phase phase(run.stats, "check");
  const sct::Settled settled = check_ranking(program, found.ranking, run.deadline);
  sct::Calls open = ids_below(program.calls.size());
  std::erase_if(open, [&](std::uint32_t call) { return settled[call].back(); });
  Report result{.question = kSizeChangeQuestion};
  if (!cycle.empty()) {
    verify::cycle_without_descent(program, cycle, run.deadline);
    result = report_cycle(program, cycle, request);
  } else {
    const bool is_proved = closes || open.empty();
    if (is_proved) verify::closure(program, settled, proof, run.deadline);
    if (is_proved) result.conclusion = Report::Conclusion::kProved;
    if (open.empty() || !std::ranges::all_of(found.ranking, &std::vector<sct::Measure>::empty))
      result.steps.push_back(ranking_step(program, found.ranking, settled));
    if (closes && !open.empty()) result.steps.push_back(closure_step(program, open, proof));
    result.text = (is_proved ? "Proved: " : "Not proved: ") + result.question + ".\n";
    for (std::size_t at = 0; at < result.steps.size(); ++at)
      result.text += std::to_string(at + 1) + ". " + result.steps[at].description;
  }
  if (result.conclusion == Report::Conclusion::kOpen) {
    result.remaining = show_calls(program, open);
    result.text += "No proof was found. These calls remain:\n" + as_lines(result.remaining);
  }
  result.used_solver = found.used_solver;
  return result;
}

}  // namespace po::prove
