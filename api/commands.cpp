#include "potools/commands.hpp"

#include "api/call_limit.hpp"
#include "api/errors.hpp"
#include "api/internals.hpp"
#include "driver/report/report.hpp"
#include "driver/solve.hpp"
#include "tools/prove_job.hpp"
#include "tools/solve_job.hpp"

namespace potools {

struct Report::Data {
  Data(po::tools::Invocation own, std::string file, const po::Deadline& limit)
      : invocation(std::move(own)), job(invocation, std::move(file), limit) {}

  po::tools::Invocation invocation;
  po::tools::Job job;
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

template <class Given>
Report run_job(Command command, const Given& given, const std::vector<std::string>& flags,
               const CheckOptions& options) {
  const CallLimit limit(options);
  const auto data = std::make_shared<Report::Data>(
      with_public_errors([&] { return invocation_of(command, flags); }), file_of(given),
      limit.deadline());
  po::tools::Invocation& invocation = data->invocation;
  po::tools::Job& job = data->job;
  invocation.json = true;  // It has the prover list its steps.
  supply(job, given);
  std::exception_ptr fault;
  job.answer_with([&](po::tools::Job& /*the same*/) {
    try {
      return command == Command::kProve ? prove_file(job, invocation)
                                        : solve_file(job, invocation, po::solve);
    } catch (const std::logic_error&) {
      fault = std::current_exception();
      throw;
    }
  });
  if (fault) std::rethrow_exception(fault);
  if (job.verdict() == po::Verdict::kError)
    throw Error(job.answer().as<po::Failure>()->diagnostic.summary());
  invocation.json = false;
  return Internals::wrap(data);
}

}  // namespace

std::string Report::json() const { return po::json_line(data_->job.answer(), data_->job.file()); }
std::string Report::text() const { return data_->job.render(false, -1); }

Report run(Command command, const Input& input, const std::vector<std::string>& flags,
           const CheckOptions& options) {
  return run_job(command, input, flags, options);
}

Report run(Command command, const Problem& problem, const std::vector<std::string>& flags,
           const CheckOptions& options) {
  return run_job(command, problem, flags, options);
}

}  // namespace potools
