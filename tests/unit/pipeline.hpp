#pragma once

#include <gmock/gmock.h>

#include <string>

#include "driver/compile.hpp"
#include "driver/report/report.hpp"
#include "driver/solve.hpp"
#include "support/limits.hpp"

namespace po::test {

using testing::ElementsAre;
using testing::HasSubstr;

inline Source source(std::string text, std::string name = "input") {
  return {std::move(name), std::move(text), limits::kProblemBytes, {}};
}
inline Problem parse(std::string text, std::string name = "input") {
  return read_problem(source(std::move(text), std::move(name)), std::nullopt, {});
}
inline Problem sample(const std::string& name) {
  return read_problem(Source::read("testdata/" + name, limits::kProblemBytes, {}), std::nullopt,
                      {});
}

inline Settings at_level(int level, Order order = {}) {
  Settings settings;
  settings.passes.level = level;
  settings.order = order;
  return settings;
}
inline Answer answer(const Problem& problem, const Settings& settings = {}) {
  return solve(problem, {settings, {}});
}
inline bool is_sat(const Problem& problem, const Settings& settings = {}) {
  return answer(problem, settings).verdict() == Verdict::kSat;
}
inline std::string compiled(const Problem& problem, Emit emit, const Settings& settings = {}) {
  return compile(problem, emit, {settings, {}});
}

/// The message of the InputError that `work` throws.
template <class Work>
std::string refusal(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

inline std::string repeat(const std::string& piece, std::size_t times) {
  std::string text;
  for (std::size_t at = 0; at < times; ++at) text += piece;
  return text;
}

}  // namespace po::test
