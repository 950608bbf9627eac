// Reads a problem, and takes what reads on through the pipeline and the checker.

#include <stdexcept>

#include "driver/compile.hpp"
#include "driver/report/report.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "driver/solve.hpp"
#include "fuzz.hpp"
#include "orders/families.hpp"
#include "prover/prove.hpp"

namespace {

/// The closure alone must agree with the whole prover, and a ranking with both.
void exercise_calls(const po::Problem& problem) {
  const po::Deadline deadline(0.5);
  po::Settings settings;
  settings.explain = true;
  const po::Run run{settings, deadline};
  const auto whole = po::prove::prove(problem, run, {.disproves = true}).conclusion;
  const auto by_closure =
      po::prove::prove(problem, run, {.disproves = true, .disabled = {"scnp"}}).conclusion;
  const po::Verdict ranked = po::solve(problem, run).verdict();
  if (whole != by_closure ||
      (ranked == po::Verdict::kSat && whole != po::prove::Report::Conclusion::kProved))
    throw std::logic_error("another answer");
  po::compile(po::sct::ranking_problem(problem, run), po::Emit::kDimacs, run);
}

void exercise(const po::Problem& problem, std::size_t variant) {
  if (problem.program) return exercise_calls(problem);
  const po::Deadline deadline(0.2);
  po::Settings settings;
  settings.order = {po::all_families()[variant % 8].kind, variant % 3 != 0};
  const po::Family& family = po::family_of(settings.order);
  if (family.has_weights()) settings.order.bits = 2;
  settings.solver = po::Solver::kCadical;
  settings.explain = true;
  settings.minimal = family.has(po::Family::kPrecedence);
  const po::Answer answer = po::solve(problem, {settings, deadline});
  po::json_line(answer, po::details(answer));

  po::Source emitted("emitted.poc", po::compile(problem, po::Emit::kPoc, {settings, deadline}),
                     SIZE_MAX, {});
  settings.passes.level = 0;
  settings.explain = settings.minimal = false;
  try {
    const po::Problem again = po::read_problem(std::move(emitted), po::InputFormat::kPoc, {});
    if (po::solve(again, {settings, deadline}).verdict() != answer.verdict())
      throw std::logic_error("another answer");
  } catch (const po::InputError& error) {
    throw std::logic_error(std::string("--emit poc does not read back: ") + error.what());
  }
  if (problem.system() != nullptr && variant % 5 == 0)
    po::prove::prove(problem, {settings, deadline}, {true, true});
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace po::fuzz;
  tolerate_refusal([&] { po::read_problem(source_of(data, size), std::nullopt, {}); });
  return tolerate_refusal([&] {
    exercise(po::read_problem(source_of(data, size), po::InputFormat::FUZZED_FORMAT, {}), size);
  });
}
