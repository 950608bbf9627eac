#include "tools/solve_job.hpp"

#include <filesystem>

#include "driver/handover/large_numbers.hpp"
#include "driver/models.hpp"

namespace po::tools {

// A script whose numbers are too large for the reader or for the search takes the slower path.
Answer solve_file(Job& job, const Invocation& invocation, const Search& search) {
  const bool has_slower_path =
      allows_large_numbers(invocation.settings) &&
      invocation.format.value_or(InputFormat::kSmtlib) == InputFormat::kSmtlib;
  Source source = job.source();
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
        solve_with_large_numbers(copy ? std::move(*copy) : job.source(), false, job.run());
    if (!answer) throw;
    return std::move(*answer);
  }
  copy.reset();
  try {
    if (!invocation.variables_file.empty()) {
      Output table(invocation.variables_file, {&job.file(), 1}, job.deadline());
      table.write(kept_variables(*problem, job.run()), job.deadline());
      table.commit();
    }
    if (invocation.counts_models) return count_models(*problem, job.run(), invocation.most_models);
    return search(*problem, job.run());
  } catch (const std::runtime_error& error) {
    const Constraint* constraint = problem->constraint();
    if (!has_slower_path || constraint == nullptr || !is_due_to_large_numbers(error, *constraint))
      throw;
  }
  return solve_with_large_numbers(std::move(problem->source), true, job.run()).value();
}

}  // namespace po::tools
