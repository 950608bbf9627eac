#include <filesystem>

#include "driver/compile.hpp"
#include "driver/handover/large_numbers.hpp"
#include "driver/solve.hpp"
#include "tools/batch.hpp"
#include "tools/process.hpp"
#include "tools/proof_folder.hpp"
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

/// A script whose numbers are too large for the reader or for the search takes the slower path.
Answer solve_file(Job& job, const Invocation& invocation, bool is_alone) {
  const auto read_source = [&] {
    return Source::read(job.file(), limits::kProblemBytes, job.deadline());
  };
  const bool has_slower_path =
      allows_large_numbers(invocation.settings) &&
      invocation.format.value_or(InputFormat::kSmtlib) == InputFormat::kSmtlib;
  Source source = read_source();
  std::error_code unknown;
  std::optional<Source> copy;  // Of what cannot be read twice.
  if (has_slower_path &&
      (job.file() == "-" || !std::filesystem::is_regular_file(job.file(), unknown)))
    copy = source;
  std::optional<Problem> problem;
  try {
    problem = job.read(std::move(source));
  } catch (const InputError&) {
    if (!has_slower_path) throw;
    std::optional<Answer> answer =
        solve_with_large_numbers(copy ? std::move(*copy) : read_source(), false, job.run());
    if (!answer) throw;
    return std::move(*answer);
  }
  copy.reset();
  try {
    return is_alone && has_objectives(*problem, invocation.settings)
               ? solve_attended(*problem, job.run())
               : solve(*problem, job.run());
  } catch (const std::runtime_error& error) {
    const Constraint* constraint = problem->constraint();
    if (!has_slower_path || constraint == nullptr || !is_due_to_large_numbers(error, *constraint))
      throw;
  }
  return solve_with_large_numbers(std::move(problem->source), true, job.run()).value();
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
    return run_jobs(invocation, [&](Job& job) {
      Answer answer = solve_file(job, invocation, is_alone);
      if (const auto* conflict = answer.as<Conflict>(); conflict != nullptr && conflict->proof)
        save_proof(*conflict->proof, folder, job.file(), job.deadline());
      return answer;
    });
  });
}
