#include "driver/compile.hpp"
#include "driver/proof/checkable.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "tools/job.hpp"
#include "tools/proof_folder.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

int compile_main(Invocation& invocation) {
  if (invocation.inputs.size() > 1) throw InputError("po-compile takes one file");
  Job job(invocation, invocation.inputs.empty() ? "-" : invocation.inputs[0]);
  const auto warn = [&](const Diagnostic& warning) {
    print_diagnostic(invocation.program, Severity::kWarning, warning, job.deadline());
  };
  const std::string& folder = invocation.proof_directory;
  if (!folder.empty()) check_proof_folder(folder);
  Output output(invocation.output, {&job.file(), 1}, job.deadline());
  Problem problem = job.read();
  if (problem.program) problem = sct::ranking_problem(problem, job.run());
  for (const Diagnostic& warning : job.warnings()) warn(warning);
  if (const std::string defect = describe_defect(problem, invocation.settings); !defect.empty()) {
    const Span rule = problem.span_of(problem.system()->defects.front().rule);
    warn(problem.source.diagnostic(rule.begin, defect));
  }

  // The other files come first, so that they are there when the next command of a pipe starts.
  Compiled compiled;
  if (folder.empty()) {
    compiled = compile_in_full(problem, invocation.settings.emit, job.run());
  } else {
    compiled.formula = compile_checkable(problem, job.run()).clauses;
    save_formula(compiled.formula, folder, job.file(), job.deadline());
  }
  if (!invocation.variables_file.empty()) {
    Output table(invocation.variables_file, {&job.file(), 1}, job.deadline());
    table.write(compiled.variables, job.deadline());
    table.commit();
  }
  if (compiled.has_large_weights) {
    warn({"",
          "the weights add up to more than 31 bits, which not every MaxSAT solver reads; "
          "po-solve --solver-command keeps them small by asking several questions",
          ""});
  }
  output.write(compiled.formula, job.deadline());
  output.commit();
  if (invocation.stats) print_error_text(job.run().stats->table(), job.deadline());
  return 0;
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po::tools;
  return run_command(Command::kCompile, {argv, argv + argc}, compile_main);
}
