#include "tools/prove_job.hpp"

#include <thread>

#include "prover/category.hpp"

namespace po::tools {
namespace {

std::optional<Strategy> strategy_of(const Invocation& invocation) {
  using enum Strategy;
  const std::string& name = invocation.strategy;
  if (name.empty()) return std::nullopt;
  return name == "full" ? kFull : name == "innermost" ? kInnermost : kOutermost;
}

}  // namespace

Answer prove_file(Job& job, const Invocation& invocation,
                  const std::function<void(prove::Request&)>& amend) {
  job.expect_system();
  job.report_time();
  std::vector<Diagnostic> warnings;
  const prove::Context context(job.file(), invocation.category, strategy_of(invocation),
                               [&](Diagnostic warning) { warnings.push_back(std::move(warning)); });
  if (!context.refusal().empty()) return prove::as_answer(prove::declined(context.refusal()));
  const Problem problem = job.read();
  for (Diagnostic& warning : warnings) job.warn(std::move(warning));

  // Those who call as the competition does, or as they would call AProVE, expect every core.
  const bool competes = invocation.is_wst_mode || !invocation.category.empty();
  unsigned threads = invocation.threads.value_or(competes ? 0 : 1);
  if (threads == 0) threads = std::max(1U, std::thread::hardware_concurrency() / invocation.jobs);
  prove::Request request{.all_orders = !invocation.names_order,
                         .disproves = invocation.disprove || competes,
                         .question = context.question(
                             problem, [&](Diagnostic warning) { job.warn(std::move(warning)); }),
                         .certifiable = invocation.certifiable,
                         .threads = threads,
                         .lists_steps = invocation.json,
                         .disabled = invocation.disabled_techniques};
  if (amend) amend(request);
  return prove::as_answer(prove::prove(problem, job.run(), request));
}

}  // namespace po::tools
