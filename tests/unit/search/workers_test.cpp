// The pool of workers: threads, seeds, what a session keeps, and the shapes of large problems.

#include <fmt/format.h>

#include <thread>

#include "driver/incremental.hpp"
#include "unit/dialogue.hpp"
#include "unit/properties.hpp"
#include "unit/schedules.hpp"

namespace po::test {
namespace {

/// One more pigeon than there are holes, as Booleans. With `guard`, only while that is true.
std::string pigeons(int holes, const std::string& guard = "") {
  std::string text;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    text += guard.empty() ? "false" : '!' + guard;
    for (int hole = 0; hole < holes; ++hole) text += fmt::format(" | ?p{}_{}", pigeon, hole);
    text += '\n';
    for (int pair = 0; pair < pigeon * holes; ++pair)
      text += fmt::format("!?p{0}_{1} | !?p{2}_{1}\n", pigeon, pair % holes, pair / holes);
  }
  return text;
}

Problem shop(unsigned seed, unsigned deadline, const std::string& more = "") {
  std::mt19937 random(seed);
  return parse(job_shop(random, 6, deadline) + more);
}

TEST(Threads, AnyNumberGivesTheSameVerdictAndAProof) {
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 16; ++seed) {
    const Problem problem = shop(seed, 46 + seed % 10);
    Settings alone;
    alone.threads = 1;
    const bool expected = is_sat(problem, alone);
    satisfiable += expected ? 1 : 0;
    Settings settings = unusual_settings(seed);
    settings.threads = 2 + seed % 7;
    ASSERT_EQ(is_sat(problem, settings), expected) << seed;
    if (expected) continue;
    EXPECT_EQ(judge(problem, refutation_of(problem, settings)), "valid") << seed;
  }
  EXPECT_THAT(satisfiable, testing::AllOf(testing::Gt(2), testing::Lt(14)));
}

TEST(Threads, SearchesShareClauses) {
  Settings settings = at_level(0);
  settings.threads = 2;
  Stats stats;
  EXPECT_EQ(solve(parse(pigeons(7)), {settings, {}, &stats}).verdict(), Verdict::kUnsat);
  EXPECT_GT(stats.total("search", "clauses taken in"), 0);
}

TEST(Threads, AnyNumberGivesTheSameOptimum) {
  std::string wishes;
  for (int at = 0; at < 36; ++at)
    wishes += fmt::format(":wish {}: v{} > v{}\n", 1 + at % 3, at % 11, at * 7 % 13);
  for (const Problem& problem :
       {shop(1, 500, "(minimize t5_5)"), shop(2, 60, "(maximize t0_0)"), parse(wishes)}) {
    const auto optimum = [&](const Settings& settings) {
      const ObjectiveValue found =
          answer(problem, settings).as<Solution>()->score->objectives.at(0);
      return std::pair(found.value, found.is_proved);
    };
    const auto expected = optimum({});
    EXPECT_TRUE(expected.second);
    for (unsigned seed = 0; seed < 4; ++seed) EXPECT_EQ(optimum(unusual_settings(seed)), expected);
  }
}

TEST(Threads, AFailedCheckOnAnyOfThemIsReported) {
  const std::thread::id caller = std::this_thread::get_id();
  Settings settings;
  settings.threads = 8;
  settings.thresholds.ticks_alone = 0;
  settings.on_progress = [&](const ObjectiveValue&) {
    if (std::this_thread::get_id() != caller) throw InternalError("on another thread");
  };
  std::mt19937 random(1);
  std::string text = "(declare-const end Int)" + job_shop(random, 14, 5000);
  for (int task = 0; task < 14 * 14; ++task)
    text += fmt::format("(assert (<= t{}_{} end))", task / 14, task % 14);
  EXPECT_THROW(solve(parse(text + "(minimize end)"), {settings, Deadline(60)}), InternalError);
}

TEST(Workers, OneThreadAndOneSeedRepeatExactly) {
  const Problem problem = parse(pigeons(6, "?crowded") +
                                "?crowded | a > b > c | c > b > a\n?crowded | !?x\n?x | ?crowded");
  const auto conflicts = [&](std::uint32_t seed) {
    Settings settings = at_level(0);
    settings.threads = 1;
    settings.seed = seed;
    Stats stats;
    solve(problem, {settings, {}, &stats});
    return stats.total("search", "conflicts");
  };
  EXPECT_GT(conflicts(5), 100);
  EXPECT_EQ(conflicts(5), conflicts(5));
  EXPECT_NE(conflicts(5), conflicts(6));
}

TEST(Workers, KeepTheirCountsAtATimeLimit) {
  Stats stats;
  EXPECT_THROW(
      solve(parse(pigeons(14) + "a > b | ?p0_0 & b > a"), {at_level(0), Deadline(0.3), &stats}),
      LimitError);
  EXPECT_GT(stats.total("search", "conflicts"), 0);
  EXPECT_GT(stats.total("search", "propagations"), 0);
}

TEST(Sessions, KeepWhatAHardQuestionTaughtAndGiveItsCore) {
  const Problem problem = parse("?crowded\n?other\na > b\n" + pigeons(6, "?crowded"));
  Constraint constraint = *problem.constraint();
  std::vector<Constraint::Expression> assumed;
  for (std::size_t at = 0; at < 3; ++at) assumed.push_back(constraint.statements[at].expression);
  constraint.statements.erase(constraint.statements.begin(), constraint.statements.begin() + 3);
  Incremental session(constraint);
  session.catch_up(false);
  Settings settings;
  settings.threads = 1;
  const auto conflicts_to_refute = [&] {
    Stats stats;
    EXPECT_FALSE(session.check(assumed, {settings, {}, &stats}));
    EXPECT_THAT(session.core().assumptions, ElementsAre(0));
    return stats.total("search", "conflicts");
  };
  EXPECT_GT(conflicts_to_refute(), 100);
  EXPECT_TRUE(session.check(std::span(assumed).subspan(1), {settings, {}}));
  EXPECT_LT(conflicts_to_refute(), 5);
}

// A search that has only seen strict atoms takes `b > a` for the negation of `a > b`.
TEST(Sessions, ForgetThatThereAreNoTiesOnceThereMayBe) {
  Settings settings;
  settings.thresholds.few_conflicts = 0;
  SmtSession session(settings, {}, {});
  EXPECT_EQ(
      replies(
          session,
          "(declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const p Bool)"
          "(assert (or p (< a b) (< b a)))(assert (or p (< b c) (< c b)))"
          "(check-sat-assuming ((not p)))(assert (<= a b))(assert (<= b a))(check-sat)"
          "(check-sat-assuming ((not p)))"),
      "sat\nsat\nunsat\n");
}

std::string integers(int count) {
  std::string text;
  for (int at = 0; at < count; ++at) text += fmt::format("(declare-const x{} Int)", at);
  return text;
}
std::string all_distinct(int count) {
  std::string text = integers(count) + "(assert (distinct";
  for (int at = 0; at < count; ++at) text += fmt::format(" x{}", at);
  return text + "))";
}
/// `pattern` for each number below `count`, with the next one beside it.
std::string repeated(int count, int step, std::string_view pattern) {
  std::string text;
  for (int at = 0; at < count; at += step)
    text += fmt::format(fmt::runtime(pattern), at, at + 1, (at + 1) % count, at + 8);
  return text;
}

// Its pairs would be past the limit on spelling them out.
TEST(Sessions, LeaveOutWhatAPoppedLevelDeclared) {
  const Settings settings = at_level(0);
  const Deadline deadline;
  Session session;
  session.require(session.formula().sum({{}, {{0, 1}, {1, 1}, {2, -2}}, 4}));
  session.push();
  session.require(session.formula().literal({1'000'000, true}));
  EXPECT_TRUE(session.solve({3, 1'000'001, {}}, {settings, deadline}));
  session.pop();
  EXPECT_TRUE(session.solve({3, 0, {}}, {settings, deadline}));
  EXPECT_TRUE(session.decided()->booleans.empty());
}

TEST(LargeDistinct, TakesAnyOffsets) {
  constexpr int kCount = 6000;
  const std::string threads =
      all_distinct(kCount) + repeated(kCount - 8, 1, "(assert (< x{0} x{3}))");
  EXPECT_TRUE(is_sat(parse(threads + "(assert (< x5 x100 (+ x5 3)))")));
  EXPECT_FALSE(
      is_sat(parse(threads + "(assert (< x5 x100 x101 (+ x5 3)))(assert (< x5 x102 x101))")));
  EXPECT_TRUE(is_sat(
      parse(all_distinct(kCount) + repeated(kCount - 1, 10, "(assert (= x{1} (+ x{0} 1)))"))));
  for (const int most : {kCount - 1, kCount}) {
    const std::string bounds =
        repeated(kCount, 1, "(assert (<= 1 x{0} " + std::to_string(most) + "))");
    EXPECT_EQ(is_sat(parse(all_distinct(kCount) + bounds)), most == kCount);
  }
}

TEST(LargeDistinct, TakesASum) {
  EXPECT_TRUE(is_sat(parse(all_distinct(2000) + repeated(2000, 1, "(assert (<= 0 x{0} 9000))") +
                           "(assert (= (+ x1 x2 x3) 50))")));
}

TEST(LargeDistinct, HasALeastWidth) {
  const Answer found =
      answer(parse("(declare-const e Int)" + all_distinct(2500) +
                   repeated(2500, 1, "(assert (<= 0 x{0}))(assert (< x{0} e))") + "(minimize e)"));
  const ObjectiveValue& width = found.as<Solution>()->score->objectives.at(0);
  EXPECT_EQ(width.value, Rational{2500});
  EXPECT_TRUE(width.is_proved);
}

TEST(LargeShapes, OfWishesHaveTheirOptimum) {
  constexpr int kCount = 1500;
  const auto cost_of = [](const std::string& wishes) {
    const Answer found = answer(parse(integers(kCount) + wishes));
    std::int64_t total = 0;
    for (const ObjectiveValue& each : found.as<Solution>()->score->objectives) {
      EXPECT_TRUE(each.is_proved);
      total += each.value.numerator;
    }
    return total;
  };
  EXPECT_EQ(cost_of(repeated(kCount, 1,
                             "(assert-soft (>= x{0} 5))(assert-soft (<= 0 x{0} 3) :weight 2)")),
            kCount);
  EXPECT_EQ(cost_of(repeated(kCount, 1, "(assert-soft (< x{0} x{2}))")), 1);
  EXPECT_EQ(cost_of(repeated(kCount, 1, "(assert-soft (< x{0} x{2}) :id g{0})")), 1);
}

TEST(LargeShapes, OfThresholdsAddUp) {
  constexpr int kCount = 1500;
  const std::string steps =
      integers(kCount + 1) +
      repeated(kCount, 1, "(assert (or (> (- x{1} x{0}) 2) (> (- x{1} x{0}) 3)))");
  EXPECT_FALSE(is_sat(parse(steps + "(assert (< (- x1500 x0) 4500))")));
  EXPECT_TRUE(is_sat(parse(steps + "(assert (<= (- x1500 x0) 4500))")));
}

}  // namespace
}  // namespace po::test
