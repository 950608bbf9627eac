#include "driver/compile.hpp"
#include "driver/solve.hpp"
#include "tools/batch.hpp"
#include "tools/listing.hpp"
#include "tools/process.hpp"
#include "tools/proof_folder.hpp"
#include "tools/solve_job.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

/// An interrupt ends the search and not the program, and a terminal shows the bounds closing.
Answer solve_attended(const Problem& problem, const Run& run) {
  const Interruption interruption;
  const Deadline deadline = run.deadline.or_when(Interruption::flag());
  Settings settings = run.settings;
  ActivityLine line;
  if (ActivityLine::is_possible()) {
    settings.on_progress = [&](const ObjectiveValue& best) {
      const char* side = best.is_maximised ? ", at most " : ", at least ";
      line.show("best " + best.text() + (best.bound ? side + best.bound->text() : ""));
    };
  }
  return solve(problem, {settings, deadline, run.stats});
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po;
  using namespace po::tools;
  return run_command(Command::kSolve, {argv, argv + argc}, [](Invocation& invocation) {
    const bool is_alone = !is_batch(invocation);
    const std::string& folder = invocation.proof_directory;
    if (!folder.empty()) check_proof_folder(folder);
    if (!is_alone && (invocation.lists_models || !invocation.variables_file.empty()))
      throw InputError("--all and --variables take one problem at a time");
    if (invocation.lists_models) return list_file(invocation);
    return run_jobs(invocation, [&](Job& job) {
      Answer answer = solve_file(job, invocation, [&](const Problem& problem, const Run& run) {
        return is_alone && has_objectives(problem, run.settings) ? solve_attended(problem, run)
                                                                 : solve(problem, run);
      });
      if (const auto* conflict = answer.as<Conflict>(); conflict != nullptr && conflict->proof)
        save_proof(*conflict->proof, folder, job.file(), job.deadline());
      return answer;
    });
  });
}
