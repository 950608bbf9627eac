// The checker on the steps of other solvers, and on large numbers.

#include <fmt/core.h>

#include "unit/refutation.hpp"

namespace po::test {
namespace {

using namespace std::string_literals;

std::string judge_steps(const std::string& steps) {
  return judge(parse("?p | ?q\n?p | !?q\n!?p | ?q\n!?p | !?q"),
               {"c po proof 1\nc po 1 is boolean \"p\"\nc po 2 is boolean \"q\"\np cnf 2 4\n"
                "1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n",
                steps});
}

TEST(ProofSteps, MayBeBinaryOrFratAndMayDefineVariables) {
  for (const std::string& steps : {
           "a\2\0a\0"s,
           "d\2\4\6\0a\2\0d\2\4\0a\0"s,
           "a\200\200\1\2\0a\2\0a\0"s,
           "d 1 2 3 0\n1 0\n0\n"s,
           "2000000000 -1 0\n-2000000000 1 0\n2000000000 0\n0\n"s,
           "o 1 1 2 0\no 2 1 -2 0\na 5 1 0 l 1 2 0\nd 1 1 2 0\nr 5 7 0\na 6 0\nf 6 0\n"s,
       }) {
    EXPECT_EQ(judge_steps(steps), "valid") << testing::PrintToString(steps);
  }
}

TEST(ProofSteps, AreRejectedInEachForm) {
  for (const auto& [steps, expected] : std::vector<std::pair<std::string, std::string>>{
           {"a\0"s, "steps:1: this clause does not follow"},
           {"d\2\4\0d\3\4\0a\2\0a\0"s, "steps:4: this clause does not follow"},
           {"a\2\0"s, "never derived"},
           {"a\2\0a\4"s, "steps:2: this step has no end"},
           {"a\2\0x\0"s, "must start with"},
           {"a\1\0"s, "no literal"},
           {"a\377\377\377\377\377\1\0"s, "no literal"},
           {"d 1 2 0\n3 0\n-3 0\n0\n"s, "steps:3: this clause does not follow"},
           {"o 1 0\na 2 0\n"s, "steps:2: this clause does not follow"},
           {"o 1 0\nf 1 0\n"s, "never derived"},
           {""s, "never derived"}}) {
    EXPECT_THAT(judge_steps(steps), HasSubstr(expected)) << testing::PrintToString(steps);
  }
}

/// Two squares of that side, and an overload lemma, where each may start from 0 to `room`.
std::string judge_squares(const std::string& side, const std::string& room) {
  std::string text = ":real x, y, u, v\n";
  std::string formula = "c po proof 1\n";
  int variable = 0;
  for (const char name : std::string("xyuv")) {
    text += fmt::format(":({0} >= 0) & :({0} <= {1})\n", name, room);
    formula += fmt::format("c po {0} is \"{2}\" - 0 >= 0\nc po {1} is 0 - \"{2}\" >= -{3}\n",
                           variable + 1, variable + 2, name, room);
    variable += 2;
  }
  text += "false";
  for (const char* ends : {"xu", "ux", "yv", "vy"}) {
    text += fmt::format(" | :({} - {} >= {})", ends[0], ends[1], side);
    formula +=
        fmt::format("c po {} is \"{}\" - \"{}\" >= {}\n", ++variable, ends[0], ends[1], side);
  }
  formula += "c po 13 is or 9 10 11 12\np cnf 13 10\n13 0\n";
  for (int unit = 1; unit <= 8; ++unit) formula += std::to_string(unit) + " 0\n";
  formula += fmt::format(
      "c po lemmas\nc po box \"x\" {0} by \"y\" {0}\nc po box \"u\" {0} by \"v\" {0}\n"
      "-1 -2 -3 -4 -5 -6 -7 -8 -13 0\n",
      side);
  return judge(parse(text), {formula, "0\n"});
}

TEST(ProofArithmetic, AnOverloadIsExactAtAnySize) {
  // They are too large for the room while it is less than the root of 2, less 1, times their side.
  EXPECT_EQ(judge_squares("2000000000", "828427124"), "valid");
  EXPECT_THAT(judge_squares("2000000000", "828427125"), HasSubstr("fit into their bounds"));
  EXPECT_EQ(judge_squares("1000000000000000000", "414213562373095048"), "valid");
  EXPECT_THAT(judge_squares("1000000000000000000", "414213562373095049"), HasSubstr("fit into"));
  EXPECT_EQ(judge_squares("1/4000000007", "1/12000000019"), "valid");
}

TEST(ProofArithmetic, ACycleIsExactWithAnyDenominators) {
  const auto judge_cycle = [](const std::string& last) {
    return judge(parse(":real a, b, c\n:(a - b >= 1/4000000007)\n:(b - c >= 1/4000000009)\n"
                       ":(c - a >= " +
                       last + ")"),
                 {"c po proof 1\nc po 1 is \"a\" - \"b\" >= 1/4000000007\n"
                  "c po 2 is \"b\" - \"c\" >= 1/4000000009\nc po 3 is \"c\" - \"a\" >= " +
                      last + "\np cnf 3 4\n1 0\n2 0\n3 0\nc po lemmas\n-1 -2 -3 0\n",
                  "0\n"});
  };
  EXPECT_EQ(judge_cycle("-1/2000000004"), "valid");
  EXPECT_THAT(judge_cycle("-1/2000000003"), HasSubstr("not positive"));
  EXPECT_THROW(
      judge(parse("a > b"), {"c po proof 1\nc po 1 is \"a\" - 0 > 99999999999999999999\n", ""}),
      LimitError);
}

}  // namespace
}  // namespace po::test
