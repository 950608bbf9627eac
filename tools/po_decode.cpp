#include "driver/decode.hpp"
#include "support/limits.hpp"
#include "tools/help.hpp"
#include "tools/job.hpp"

namespace po::tools {
namespace {

Answer decode_without_source(Job& job, const Source& compiled, const Reply& reply) {
  const Settings& settings = job.run().settings;
  if (settings.answer_for)
    compiled.fail("--answer-for needs the source, and this is a compiled file");
  if (settings.certificate || settings.minimal) {
    compiled.fail("--cpf and --minimal need the source, and this is a compiled file");
  }
  if (settings.explain)
    job.warn({"", "--explain needs the source, and this is a compiled file", ""});
  Answer answer = decode_compiled(compiled, reply, job.run().deadline);
  if (settings.part && settings.part != answer.part && settings.emit != Emit::kIcnf) {
    compiled.fail("this file holds " +
                  (answer.part ? "part " + answer.part->text() : "the whole problem") +
                  ", and not part " + settings.part->text());
  }
  return answer;
}

Answer decode_file(Job& job, const std::string& answer_path, bool names_dimacs, bool has_given) {
  const Deadline& deadline = job.run().deadline;
  // The answer comes first: until the solver is done, `tee` may not have written the problem.
  const Source printed = Source::read(answer_path, limits::kCompiledBytes, deadline);
  Source source = Source::read(job.file(), limits::kCompiledBytes, deadline);
  if (has_map(source.text())) {
    if (has_given)
      job.warn(
          {"",
           "--given needs the source; a compiled file has only the facts that it was compiled with",
           ""});
    return decode_without_source(job, source, read_reply(printed, deadline));
  }
  const std::string_view top = source.text().substr(0, 100);
  constexpr const char* kNoMap = "this formula has no potools map; were its comments removed?";
  if (top.starts_with("c po proof "))
    source.fail("the clauses of a proof have no map; give the source, and --proof");
  if (top.starts_with("p wcnf ") || top.find("(set-logic QF_BV)") != std::string_view::npos)
    source.fail(kNoMap);
  const Problem problem = job.read(std::move(source));
  // Clauses without arcs are more likely what is left of a compiled file than a source.
  if (problem.variables && problem.symbols().size() == 0 && !names_dimacs)
    problem.source.fail(std::string(kNoMap) + " If it is the source, give --from dimacs");
  return decode(problem, read_reply(printed, deadline), job.run());
}

int decode_main(Invocation& invocation) {
  std::vector<std::string>& inputs = invocation.inputs;
  if (inputs.empty() || inputs.size() > 2) throw InputError("usage: " + usage_of(Command::kDecode));
  inputs.resize(2, "-");
  if (inputs[0] == "-" && inputs[1] == "-")
    throw InputError("the problem and the answer cannot both be standard input");
  Job job(invocation, inputs[0]);
  Output output(invocation.output, inputs, job.deadline());
  const bool names_dimacs = invocation.format == InputFormat::kDimacs ||
                            invocation.settings.answer_for == Consumer::kDimacs;
  job.answer_with(
      [&](Job&) { return decode_file(job, inputs[1], names_dimacs, !invocation.given.empty()); });
  return finish(job, output);
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po::tools;
  return run_command(Command::kDecode, {argv, argv + argc}, decode_main);
}
