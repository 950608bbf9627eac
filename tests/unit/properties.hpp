#pragma once

#include "unit/low_thresholds.hpp"
#include "unit/pipeline.hpp"
#include "unit/reference.hpp"
#include "unit/refutation.hpp"

namespace po::test {

inline Instance instance_of(const Problem& problem) {
  return translate(problem, ids_below(problem.item_count()), {{}, {}}).instance;
}

/// Runs `check` on seeded problems, and on whether brute force finds each satisfiable. A generator
/// that leaned to one answer would hide faults, so that is a failure too.
template <class Generate, class Check>
void for_random(unsigned seeds, Order order, Generate generate, Check check) {
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string text = generate(random);
    SCOPED_TRACE("seed " + std::to_string(seed) + ", " + describe_order(order) + ":\n" + text);
    const Problem problem = parse(text);
    const bool expected = brute_force(problem, order);
    satisfiable += expected ? 1 : 0;
    check(problem, expected);
    EXPECT_EQ(is_sat(problem, unusual_settings(seed, order)), expected);
    if (!expected) expect_refutation(problem, order);
    if (!expected && problem.system() == nullptr)
      expect_refutation(problem, unusual_settings(seed));
  }
  EXPECT_GT(satisfiable, seeds / 20);
  EXPECT_LT(satisfiable, seeds - seeds / 20);
}

inline void expect_answer(const Problem& problem, const Settings& settings, bool expected) {
  const Answer found = answer(problem, settings);
  ASSERT_EQ(found.as<Solution>() != nullptr, expected)
      << "-O" << settings.passes.level << ", encoding " << static_cast<int>(settings.encoding)
      << ", without " << testing::PrintToString(settings.passes.disabled);
  EXPECT_TRUE(!expected || holds_under_ranks(problem, found.as<Solution>()->model));
}

inline void expect_answer_from_each_encoding(const Problem& problem, Order order, bool expected) {
  for (const int level : {0, 1, 2}) {
    for (const Encoding encoding :
         {Encoding::kAuto, Encoding::kBinary, Encoding::kAtoms, Encoding::kChordal}) {
      Settings settings = at_level(level, order);
      settings.encoding = encoding;
      expect_answer(problem, settings, expected);
    }
  }
}

inline void expect_answer_from_each_pass(const Problem& problem, Order order, bool expected) {
  for (const Pass& pass : all_passes()) {
    Settings settings = at_level(2, order);
    settings.solver = Solver::kCadical;
    settings.passes.disabled = {std::string(pass.name)};
    expect_answer(problem, settings, expected);
    settings.passes = PassSelection().only(pass.name);
    expect_answer(problem, settings, expected);
  }
}

/// A core must fail, and no longer with any item less. A minimal precedence likewise.
inline void expect_minimal_explanation(const Problem& problem, Order order) {
  Settings settings = at_level(2, order);
  settings.explain = settings.minimal = true;
  const Answer found = answer(problem, settings);
  const auto expect_just_enough = [](const auto& parts, auto suffices) {
    EXPECT_TRUE(suffices(parts));
    for (std::size_t at = 0; at < parts.size(); ++at) {
      auto fewer = parts;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      EXPECT_FALSE(suffices(fewer)) << "part " << at << " is needless";
    }
  };
  if (found.verdict() == Verdict::kSat) {
    expect_just_enough(found.as<Solution>()->minimal.value(), [&](const auto& links) {
      return holds_under_links(problem, found.as<Solution>()->model, links);
    });
  } else {
    expect_just_enough(found.as<Conflict>()->core.value(),
                       [&](const auto& items) { return !brute_force(problem, items, order); });
  }
}

}  // namespace po::test
