// Reads a solver's answer, and decodes it for a small problem.

#include "driver/decode.hpp"
#include "fuzz.hpp"
#include "support/limits.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const po::Problem problem = po::read_problem(
      {"problem.poc", "a > b | ?p & b >= c", po::limits::kProblemBytes, {}}, std::nullopt, {});
  return po::fuzz::tolerate_refusal([&] {
    po::Settings settings;
    settings.passes.level = 0;
    po::decode(problem, po::read_reply(po::fuzz::source_of(data, size), {}), {settings, {}});
  });
}
