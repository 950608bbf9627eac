// Reading, solving, compiling and decoding a Problem, as a thin layer over driver/. The public
// types are separate from the inner ones so that those stay free to change.

#include <array>

#include "api/call.hpp"
#include "api/internals.hpp"
#include "api/results.hpp"
#include "driver/compile.hpp"
#include "driver/decode.hpp"
#include "driver/hiding.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "driver/solve.hpp"
#include "frontend/rereading.hpp"
#include "orders/families.hpp"
#include "support/limits.hpp"

namespace potools {
namespace {

std::optional<po::InputFormat> inner_format(InputFormat format) {
  using enum po::InputFormat;
  return pick(std::array<std::optional<po::InputFormat>, 10>{std::nullopt, kTrs, kSrs, kAri, kXtc,
                                                             kPoc, kSmtlib, kTptp, kScg, kDimacs},
              format);
}

void copy_model(const po::Answer& answer, const po::Solution& solution, Result& result) {
  const po::Model& model = solution.model;
  if (!answer.is_system) return copy_values(solution.vocabulary, model, result);
  copy_order(solution.vocabulary.symbols, model, result);
  result.certificate = solution.certificate;
}

/// The answer for size-change graphs.
void copy_ranking(const po::Worded& worded, Result& result) {
  result.status = worded.verdict == po::Verdict::kSat ? Status::kSat : Status::kUnsat;
  for (const auto& [key, value] : worded.json) {
    if (key == "ranking") result.ranking = std::get<std::vector<std::string>>(value);
    if (key == "core")
      std::ranges::copy(std::get<std::vector<std::uint32_t>>(value),
                        std::back_inserter(result.core));
  }
}

/// Runs `work`, which gives a po::Answer. A limit becomes Status::kUnknown, and is not thrown.
template <class Work>
Result result_of(Work work) {
  Result result;
  try {
    po::Answer answer = with_public_errors(work);
    if (auto shown = po::without_hidden_symbols(answer)) answer = std::move(*shown);
    if (const auto* solution = answer.as<po::Solution>()) {
      copy_model(answer, *solution, result);
      if (solution->score) copy_score(*solution->score, result);
      result.status = Status::kSat;
    } else if (const auto* conflict = answer.as<po::Conflict>()) {
      for (const std::uint32_t item : conflict->core.value_or(std::vector<std::uint32_t>()))
        result.core.push_back(item + 1);
      if (conflict->proof) result.refutation = {conflict->proof->formula, conflict->proof->steps};
      result.bits = answer.order.bits;
      result.status = Status::kUnsat;
    } else if (const auto* worded = answer.as<po::Worded>()) {
      copy_ranking(*worded, result);
    } else {
      result.message = answer.as<po::Failure>()->diagnostic.message;
    }
  } catch (const LimitReached& limit) {
    result.message = limit.what();
  } catch (const std::bad_alloc&) {
    result = {};
    result.message = "out of memory";
  }
  return result;
}

/// A copy of the problem, with each `ite` split into its cases, as proofs and DOT need it.
po::Problem by_cases(const Problem& problem, const po::Deadline& deadline) {
  po::Problem copy = Internals::unwrap(problem);
  po::reread_by_cases(copy, deadline);
  return copy;
}

po::Reply reply_from(std::string solver_output, const po::Deadline& deadline) {
  return po::read_reply(
      {"<solver>", std::move(solver_output), po::limits::kCompiledBytes, deadline}, deadline);
}

}  // namespace

Problem Problem::parse(std::string text, InputFormat format, std::string name) {
  return with_public_errors([&] {
    po::Source source(std::move(name), std::move(text), po::limits::kProblemBytes, {});
    return Internals::wrap(po::read_problem(std::move(source), inner_format(format), {}));
  });
}

Problem Problem::read(const std::string& path, InputFormat format) {
  return with_public_errors([&] {
    return Internals::wrap(po::read_problem(po::Source::read(path, po::limits::kProblemBytes, {}),
                                            inner_format(format), {}));
  });
}

bool Problem::is_rewrite_system() const { return Internals::unwrap(*this).system() != nullptr; }

std::vector<std::string> Problem::warnings() const {
  std::vector<std::string> lines;
  for (const po::Diagnostic& warning : Internals::unwrap(*this).warnings)
    lines.push_back(warning.summary());
  return lines;
}

Result solve(const Problem& problem, const Options& options) {
  return result_of([&] {
    const Call call(options);
    if (!options.find_refutation) return po::solve(Internals::unwrap(problem), call.run());
    return po::solve(by_cases(problem, call.deadline), call.run());
  });
}

std::string compile(const Problem& problem, OutputFormat format, const Options& options) {
  using enum po::Emit;
  const po::Emit emit =
      pick(std::array{kDimacs, kSmtlib, kSmtlibIdl, kPoc, kDot, kSmtlibInt, kWcnf, kWcnfClassic},
           format);
  return with_public_errors([&] {
    const Call call(options);
    const po::Problem& own = Internals::unwrap(problem);
    if (own.program)
      return po::compile(po::sct::ranking_problem(own, call.run()), emit, call.run());
    if (emit != kDot) return po::compile(own, emit, call.run());
    return po::compile(by_cases(problem, call.deadline), emit, call.run());
  });
}

Result decode(const Problem& problem, std::string solver_output, const Options& options) {
  return result_of([&] {
    const Call call(options);
    return po::decode(Internals::unwrap(problem),
                      reply_from(std::move(solver_output), call.deadline), call.run());
  });
}

Result decode_compiled(std::string compiled, std::string solver_output) {
  return result_of([&] {
    const po::Source source("<compiled>", std::move(compiled), po::limits::kCompiledBytes, {});
    return po::decode_compiled(source, reply_from(std::move(solver_output), {}), {});
  });
}

std::string_view version() { return POTOOLS_VERSION; }

}  // namespace potools
