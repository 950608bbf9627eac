#include "frontend/problem.hpp"

#include "frontend/format_guess.hpp"
#include "frontend/readers/other_formats.hpp"
#include "frontend/readers/readers.hpp"
#include "frontend/readers/verbatim.hpp"
#include "frontend/size_change/program.hpp"
#include "support/limits.hpp"

namespace po {
namespace {

Source::Verbatim verbatim_in(InputFormat format) {
  switch (format) {
    case InputFormat::kAri: return readers::verbatim_in_ari;
    case InputFormat::kXtc: return readers::verbatim_in_xtc;
    case InputFormat::kPoc: return readers::verbatim_in_poc;
    case InputFormat::kScg: return readers::verbatim_in_scg;
    case InputFormat::kSmtlib: return readers::verbatim_in_smtlib;
    default: return readers::verbatim_in_wst;
  }
}

void read_as(InputFormat format, Problem& problem, const Deadline& deadline) {
  if (holds_rules(format)) problem.source.limit_size(limits::kSystemBytes);
  problem.warnings.clear();
  problem.equations.reset();
  problem.variables.reset();
  problem.source.tidy(verbatim_in(format));
  const readers::Input input{problem.source, problem.warnings, deadline};
  switch (format) {
    case InputFormat::kTrs: problem.content = readers::read_trs(input); break;
    case InputFormat::kSrs: problem.content = readers::read_srs(input); break;
    case InputFormat::kAri: problem.content = readers::read_ari(input); break;
    case InputFormat::kXtc: problem.content = readers::read_xtc(input); break;
    case InputFormat::kTptp:
      problem.content = readers::read_tptp(input, problem.equations.emplace());
      break;
    case InputFormat::kPoc: problem.content = readers::read_poc(input); break;
    case InputFormat::kSmtlib: problem.content = readers::read_smtlib(input); break;
    case InputFormat::kScg:
      problem.program = std::make_shared<const sct::Program>(readers::read_scg(input));
      break;
    case InputFormat::kDimacs:
      problem.content = readers::read_dimacs(input, problem.variables.emplace());
      break;
  }
}

}  // namespace

void refuse_conditions(const Problem& problem) {
  const auto& conditions = problem.system()->conditions;
  for (std::uint32_t rule = 0; rule < conditions.size(); ++rule) {
    if (conditions[rule].empty()) continue;
    problem.source.fail(problem.span_of(rule).begin,
                        "conditional rules are not supported here; po-prove takes them");
  }
}

Problem read_problem(Source source, std::optional<InputFormat> format, const Deadline& deadline) {
  Problem problem{std::move(source), {}, {}};
  if (format) {
    read_as(*format, problem, deadline);
    return problem;
  }
  std::optional<InputError> furthest;
  for (const FormatGuess& candidate : guess_formats(problem.source)) {
    try {
      read_as(candidate.format, problem, deadline);
      return problem;
    } catch (const InputError& error) {
      if (candidate.blame && (!furthest || error.offset() > furthest->offset())) furthest = error;
    }
  }
  readers::refuse_other_formats(problem.source);
  throw InputError(furthest.value());
}

}  // namespace po
