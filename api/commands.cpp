#include "potools/commands.hpp"

#include "api/call_limit.hpp"
#include "api/errors.hpp"
#include "api/internals.hpp"
#include "driver/models.hpp"
#include "driver/pictures/pictures.hpp"
#include "driver/report/report.hpp"
#include "driver/solve.hpp"
#include "tools/prove_job.hpp"
#include "tools/solve_job.hpp"

namespace potools {

/// The command line and the job of one call. All reports of that call share them.
struct SharedJob {
  SharedJob(po::tools::Invocation own, std::string file, const po::Deadline& limit)
      : invocation(std::move(own)), job(invocation, std::move(file), limit) {}

  po::tools::Invocation invocation;
  po::tools::Job job;
  std::optional<po::Problem> constraint;  ///< The problem, if it is a constraint, for svg().
};

struct Report::Data {
  std::shared_ptr<const SharedJob> shared;
  std::optional<po::Answer> listed_model;

  [[nodiscard]] const po::Answer& answer() const {
    return listed_model ? *listed_model : shared->job.answer();
  }
};

namespace {

po::tools::Invocation invocation_of(Command command, std::vector<std::string> words) {
  const auto inner =
      command == Command::kProve ? po::tools::Command::kProve : po::tools::Command::kSolve;
  po::tools::Invocation invocation = po::tools::default_invocation(inner);
  words.insert(words.begin(), invocation.program);
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) arguments.push_back(word.data());
  const bool wants_text = po::tools::read_arguments(inner, arguments, invocation).has_value();
  for (const auto& [is_given, what] :
       {std::pair{wants_text, "--help or --version"},
        {!invocation.inputs.empty(), "operands among the flags"},
        {!invocation.output.empty(), "--output"},
        {!invocation.proof_directory.empty(), "--proof"},
        {!invocation.dump_directory.empty(), "--dump"},
        {!invocation.variables_file.empty(), "--variables"},
        {invocation.stats, "--stats"},
        {invocation.settings.command.has_value(), "--solver-command"}}) {
    if (is_given) throw Error(std::string("the library does not take ") + what);
  }
  return invocation;
}

void supply(po::tools::Job& job, const Input& input) {
  if (input.text) job.supply(*input.text);
}
void supply(po::tools::Job& job, const Problem& problem) { job.supply(Internals::unwrap(problem)); }
std::string file_of(const Input& input) { return input.name; }
std::string file_of(const Problem& problem) { return Internals::unwrap(problem).source.name(); }

Report report_of(std::shared_ptr<const SharedJob> shared, std::optional<po::Answer> model = {}) {
  return Internals::wrap(
      std::make_shared<const Report::Data>(Report::Data{std::move(shared), std::move(model)}));
}

po::Answer search(const std::shared_ptr<SharedJob>& shared, const po::Problem& problem,
                  const po::Run& run, const ModelTaker& take) {
  if (problem.constraint() != nullptr && !problem.program) shared->constraint = problem;
  if (!take) return po::solve(problem, run);
  std::uint64_t taken = 0;
  return po::list_models(problem, run, {[&](const po::Answer& model) {
                           return take(report_of(shared, model)) &&
                                  ++taken != shared->invocation.most_models;
                         }});
}

/// Without `take`, it does not list models.
template <class Given>
Report run_job(Command command, const Given& given, const std::vector<std::string>& flags,
               const CheckOptions& options, const ModelTaker& take = {}) {
  const CallLimit limit(options);
  const auto shared =
      std::make_shared<SharedJob>(with_public_errors([&] { return invocation_of(command, flags); }),
                                  file_of(given), limit.deadline());
  po::tools::Invocation& invocation = shared->invocation;
  po::tools::Job& job = shared->job;
  if (invocation.lists_models && !take) throw Error("--all is for list_models()");
  invocation.json = command == Command::kProve;  // Only then does the prover list its steps.
  supply(job, given);
  // A job turns every exception into an answer. Those that `take` throws, and those that show a
  // bug, must reach the caller, so they are kept here and thrown again.
  std::exception_ptr fault;
  const auto guarded_take = [&](const Report& model) {
    try {
      return take(model);
    } catch (...) {
      fault = std::current_exception();
      return false;
    }
  };
  job.answer_with([&](po::tools::Job& /*the same*/) {
    try {
      if (command == Command::kProve) return prove_file(job, invocation);
      return solve_file(job, invocation, [&](const po::Problem& problem, const po::Run& run) {
        return search(shared, problem, run, take ? ModelTaker(guarded_take) : nullptr);
      });
    } catch (const std::logic_error&) {
      fault = std::current_exception();
      throw;
    }
  });
  if (fault) std::rethrow_exception(fault);
  if (job.verdict() == po::Verdict::kError)
    throw Error(job.answer().as<po::Failure>()->diagnostic.summary());
  if (command == Command::kProve) invocation.json = false;
  return report_of(shared);
}

std::vector<std::string> with_all(std::vector<std::string> flags) {
  flags.insert(flags.begin(), "--all");
  return flags;
}

}  // namespace

std::string_view Report::answer() const {
  // The answer that ends a complete list of models has no headline.
  const std::string_view word = po::headline(data_->answer());
  return word.empty() ? "sat" : word;
}

std::string Report::json() const {
  return po::json_line(data_->answer(), data_->shared->job.file());
}

std::string Report::text() const {
  return data_->shared->job.render(data_->answer(), false, false);
}

std::string Report::svg() const {
  const SharedJob& shared = *data_->shared;
  const auto* solution = data_->answer().as<po::Solution>();
  if (solution == nullptr || !shared.constraint || !solution->large_values.empty()) return "";
  return with_public_errors([&] {
    return po::draw_timeline(*shared.constraint, *solution, {shared.invocation.settings, {}});
  });
}

Report run(Command command, const Input& input, const std::vector<std::string>& flags,
           const CheckOptions& options) {
  return run_job(command, input, flags, options);
}

Report run(Command command, const Problem& problem, const std::vector<std::string>& flags,
           const CheckOptions& options) {
  return run_job(command, problem, flags, options);
}

Report list_models(const Input& input, const ModelTaker& take,
                   const std::vector<std::string>& flags, const CheckOptions& options) {
  return run_job(Command::kSolve, input, with_all(flags), options, take);
}

Report list_models(const Problem& problem, const ModelTaker& take,
                   const std::vector<std::string>& flags, const CheckOptions& options) {
  return run_job(Command::kSolve, problem, with_all(flags), options, take);
}

}  // namespace potools
