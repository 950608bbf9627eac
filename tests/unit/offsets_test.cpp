// Offsets through the passes, the encodings and the native search.

#include "backends/engine/engine.hpp"
#include "backends/search/search.hpp"
#include "driver/check/checker.hpp"
#include "driver/decode.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/ir/valuation.hpp"
#include "potools/potools.hpp"
#include "unit/properties.hpp"
#include "unit/schedules.hpp"

namespace po::test {
namespace {

/// Clauses of differences, in SMT-LIB and as data for a brute force that shares nothing with us.
class RandomDifferences {
 public:
  /// Offsets are small multiples of `unit`, give or take 1.
  RandomDifferences(unsigned seed, std::int64_t unit)
      : random_(seed), unit_(unit), is_real_(seed % 2 == 0) {
    for (unsigned end = 1; end < kEnds; ++end)
      text += fmt::format("(declare-const x{} {})", end, is_real_ ? "Real" : "Int");
    for (unsigned count = 5 + below(5); count > 0; --count) {
      text += "\n(assert (or false";
      clauses_.emplace_back();
      for (unsigned width = 1 + below(2); width > 0; --width) add_atom();
      text += "))";
    }
  }

  [[nodiscard]] bool is_satisfiable(std::size_t clause = 0,
                                    const std::vector<Atom>& chosen = {}) const {
    if (has_positive_cycle(chosen)) return false;
    return clause == clauses_.size() ||
           std::ranges::any_of(clauses_[clause], [&](std::vector<Atom> more) {
             more.insert(more.end(), chosen.begin(), chosen.end());
             return is_satisfiable(clause + 1, more);
           });
  }

  std::string text;

 private:
  static constexpr unsigned kEnds = 4;  ///< The first is the number 0.

  unsigned below(unsigned bound) { return static_cast<unsigned>(random_() % bound); }

  // A gap here is twice the offset, plus one if it is strict.
  void add_atom() {
    const unsigned a = below(kEnds);
    const unsigned b = (a + 1 + below(kEnds - 1)) % kEnds;
    const Gap offset = (Gap{below(7)} - 3) * unit_ + (unit_ > 1 ? Gap{below(3)} - 1 : 0);
    const auto term = [](unsigned end) { return end == 0 ? "0" : 'x' + std::to_string(end); };
    const unsigned relation = below(5) % 4;
    text +=
        fmt::format(" ({} (- {} {}) {})", std::array{">=", ">", "=", "distinct"}[relation], term(a),
                    term(b), offset < 0 ? fmt::format("(- {})", -offset) : std::to_string(offset));
    const Gap strict = relation % 2;
    const Atom up{a, b, 2 * offset + strict};
    const Atom down{b, a, -2 * offset + strict};
    clauses_.back().push_back(relation == 2 ? std::vector{up, down} : std::vector{up});
    if (relation == 3) clauses_.back().push_back({down});
  }

  [[nodiscard]] bool has_positive_cycle(const std::vector<Atom>& atoms) const {
    std::array<WideInteger, kEnds> heights{};
    bool rose = false;
    for (unsigned round = 0; round <= kEnds; ++round) {
      rose = false;
      for (const auto& [upper, lower, gap] : atoms) {
        const WideInteger least =
            heights[lower] + WideInteger{gap >> 1} * (is_real_ ? 100 : 1) + (gap & 1);
        rose = rose || least > heights[upper];
        heights[upper] = std::max(heights[upper], least);
      }
    }
    return rose;
  }

  std::mt19937 random_;
  std::int64_t unit_;
  bool is_real_;
  std::vector<std::vector<std::vector<Atom>>> clauses_;
};

template <class Check>
void for_random_differences(unsigned seeds, std::int64_t unit, Check check) {
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    const RandomDifferences made(seed, unit);
    SCOPED_TRACE(made.text);
    const Problem problem = parse(made.text);
    const bool expected = made.is_satisfiable();
    satisfiable += expected ? 1 : 0;
    check(problem, expected);
    EXPECT_EQ(is_sat(problem, unusual_settings(seed)), expected);
    if (!expected) expect_refutation(problem);
    if (!expected) expect_refutation(problem, unusual_settings(seed));
  }
  EXPECT_GT(satisfiable, seeds / 10);
  EXPECT_LT(satisfiable, seeds - seeds / 10);
}

void expect_from_each_method(const Problem& problem, bool expected) {
  const Instance instance = instance_of(problem);
  const auto heights = place_symbols(instance.symbol_count(), instance.facts(), {});
  if (instance.is_decided() || !heights || !instance.has_offsets()) return;
  for (const search::Strategy& strategy : {search::Strategy{.is_lazy = true},
                                           {.is_contrary = true},
                                           {.disabled = {"all-pairs"}},
                                           {.disabled = {"all-pairs", "differences"}}}) {
    search::Search search(instance.formula(), strategy, {*heights, {}});
    search.require(instance.conjuncts(), {});
    ASSERT_EQ(search.solve({}, {}), expected);
    EXPECT_TRUE(!expected || valuation_of(search.witness(), instance.extent()));
  }
}

TEST(Offsets, EachPassAndEachMethodAgreesWithBruteForce) {
  for_random_differences(300, 1, [](const Problem& problem, bool expected) {
    for (const Pass& pass : all_passes()) {
      Settings settings;
      settings.passes = PassSelection().only(pass.name);
      ASSERT_EQ(is_sat(problem, settings), expected) << pass.name;
    }
    EXPECT_EQ(is_sat(problem), expected);
    expect_from_each_method(problem, expected);
  });
}

TEST(Offsets, EachEncodingAgreesWithBruteForce) {
  for_random_differences(200, 1, [](const Problem& problem, bool expected) {
    for (const int level : {0, 2}) {
      for (const Encoding encoding : {Encoding::kUnary, Encoding::kBinary}) {
        Settings settings = at_level(level);
        settings.encoding = encoding;
        ASSERT_EQ(is_sat(problem, settings), expected)
            << level << ' ' << static_cast<int>(encoding);
      }
    }
  });
}

TEST(Offsets, NearTheLimitNothingIsRounded) {
  for_random_differences(150, std::int64_t{1} << 52, [](const Problem& problem, bool expected) {
    for (const Solver solver : {Solver::kAuto, Solver::kCadical}) {
      Settings settings = at_level(solver == Solver::kAuto ? 2 : 0);
      settings.solver = solver;
      ASSERT_EQ(is_sat(problem, settings), expected);
    }
    expect_from_each_method(problem, expected);
  });
}

TEST(Offsets, SchedulesAgreeWithCadical) {
  Settings judge = at_level(0);
  judge.solver = Solver::kCadical;
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        parse(job_shop(random, 6, 42 + seed % 10, seed % 2 == 0 ? "Int" : "Real"));
    const bool expected = is_sat(problem, judge);
    satisfiable += expected ? 1 : 0;
    ASSERT_EQ(is_sat(problem), expected) << seed;
    expect_from_each_method(problem, expected);
    if (!expected) expect_refutation(problem);
  }
  EXPECT_GT(satisfiable, 4);
  EXPECT_LT(satisfiable, 36);
}

TEST(Offsets, ClausesWithoutFactsGoToAllPairsAndAgreeWithZ3) {
  Settings judge = at_level(0);
  judge.solver = Solver::kZ3;
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    std::mt19937 random(seed);
    const auto atom = [&] {
      const auto one = random() % 8;
      const auto other = (one + 1 + random() % 7) % 8;
      const auto left = random() % 6;
      return fmt::format(":(x{} + {} < x{} + {})", one, left, other, random() % 8);
    };
    std::string text = seed % 2 == 0 ? ":integer" : ":real";
    text += " x0, x1, x2, x3, x4, x5, x6, x7\n" + atom();
    for (int clause = 0; clause < 45; ++clause) text.append('\n' + atom()).append(" | " + atom());
    const Problem problem = parse(text);
    const bool expected = is_sat(problem, judge);
    satisfiable += expected ? 1 : 0;
    Settings native = at_level(0);
    native.solver = Solver::kNative;
    Stats stats;
    ASSERT_EQ(solve(problem, {native, {}, &stats}).verdict() == Verdict::kSat, expected) << text;
    EXPECT_THAT(stats.table(), HasSubstr("all-pairs"));
    if (!expected) expect_refutation(problem);
  }
  EXPECT_GT(satisfiable, 3);
  EXPECT_LT(satisfiable, 27);
}

TEST(Offsets, AnAtomThatAUnitClauseForcesMeetsTheFacts) {
  for (const int gap : {4, 5}) {
    const Problem problem =
        parse(fmt::format(":integer a, b, c\n?p\n!?p | :(c - a <= {})\n"
                          ":(b >= a + 2)\n:(c >= b + 3)",
                          gap));
    expect_from_each_method(problem, gap == 5);
  }
}

// Two atoms of the clause share a variable there, so the clause that the search has is shorter.
TEST(Offsets, AProofHasTheClausesThatSharedVariablesShorten) {
  const std::string declarations =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)";
  expect_refutation(parse(
      declarations + "(assert (<= (abs (- x y)) 4))(assert (or (> (- x y) 4) (> (- y x) 4)))"));
  int refuted = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    std::string text = declarations;
    for (int count = 0; count < 5; ++count) {
      const char* pair = std::array{"x y", "y z", "z x"}[random() % 3];
      const auto limit = random() % 6;
      text += random() % 2 == 0
                  ? fmt::format("(assert (<= (abs (- {})) {}))", pair, limit)
                  : fmt::format("(assert (or (> (- {0}) {1}) (< (- {0}) (- {1}))))", pair, limit);
    }
    SCOPED_TRACE(text);
    const Problem problem = parse(text);
    if (is_sat(problem)) continue;
    ++refuted;
    expect_refutation(problem);
    expect_refutation(problem, unusual_settings(seed));
  }
  EXPECT_GT(refuted, 50);
}

TEST(Offsets, LooseBoundsAreTakenAwayAndTightOnesAreNot) {
  const auto chain = [](int most) {
    return parse(
        fmt::format(":integer a, b, c\na != b & b != c & a != c\n"
                    ":(5 <= a <= {0}) & :(5 <= b <= {0}) & :(5 <= c <= {0})",
                    most));
  };
  Stats stats;
  EXPECT_EQ(solve(chain(7), {{}, {}, &stats}).verdict(), Verdict::kSat);
  EXPECT_EQ(stats.total("window", "bounds assumed"), 6);
  EXPECT_FALSE(is_sat(chain(6)));
}

TEST(Offsets, AConflictIsExplainedByItsCycle) {
  Settings settings;
  settings.explain = true;
  const Answer found =
      answer(parse(":real a, b, c\n:(a >= 1)\n:(c > a)\n:(b > a + 1.5)\n:(b <= 2.5)"), settings);
  EXPECT_THAT(found.as<Conflict>()->core.value(), ElementsAre(1, 3, 4));
  for (const char* step :
       {"a >= 1 by statement 2", "b > a + 3/2 by statement 4", "5/2 >= b by statement 5"})
    EXPECT_THAT(found.as<Conflict>()->explanation, HasSubstr(step));
}

TEST(Offsets, TheCheckerRejectsWrongValues) {
  const Problem problem = parse(":integer a, b\n:(b >= a + 2)");
  const auto passes = [&](std::vector<std::uint32_t> ranks, std::vector<Rational> values) {
    Model model{std::move(ranks), {}};
    model.values = std::move(values);
    return expressions_hold(*problem.constraint(),
                            {&problem.constraint()->statements.back().expression, 1}, model, {});
  };
  EXPECT_TRUE(passes({0, 1}, {{-1}, {1}}));
  EXPECT_FALSE(passes({0, 1}, {{0}, {1}}));
  EXPECT_FALSE(passes({1, 0}, {{-1}, {1}}));
  EXPECT_FALSE(passes({0, 1}, {{-1}, {3, 2}}));
}

TEST(Offsets, TheLibraryGivesExactValuesQuestionAfterQuestion) {
  using potools::Fraction;
  potools::Solver solver;
  solver.declare_real("start");
  solver.declare_real("end");
  solver.require(solver.greater("end", "start"));
  ASSERT_EQ(solver.check(), potools::Status::kSat);
  solver.require(solver.not_below("start", {1, 3}));
  for (int parts = 2; parts < 600; parts += 37) {
    solver.push();
    solver.require(solver.difference_at_least("end", "start", {1, parts}));
    const potools::Formula in_time = solver.not_above("end", {parts + 3, std::int64_t{3} * parts});
    ASSERT_EQ(solver.check({in_time}), potools::Status::kSat);
    EXPECT_EQ(solver.result().values.at("start"), Fraction(1, 3));
    EXPECT_EQ(solver.check({in_time, solver.difference_above("end", "start", {1, parts})}),
              potools::Status::kUnsat);
    solver.pop();
  }
  EXPECT_THROW(solver.difference_above("end", "count", 1), potools::Error);
  EXPECT_THROW(solver.not_below("end", {1, 0}), potools::Error);
}

// These files are frozen: what a release wrote must open in every later one.
TEST(StoredFiles, VersionThreeStillOpens) {
  const std::string values =
      "early = -2\nlate = 3\nstart = 1/3\n\"the end\" = 17/6\n?rushed = false\n";
  EXPECT_THAT(details(answer(sample("v3/differences.poc"))), testing::EndsWith(values));
  const auto read = [](const std::string& file) {
    return Source::read("testdata/v3/" + file, limits::kCompiledBytes, {});
  };
  for (const std::string name : {"differences.cnf", "differences.smt2"})
    EXPECT_THAT(details(decode_compiled(read(name), read_reply(read(name + ".answer"), {}), {})),
                testing::EndsWith(values));

  const std::string best = "cut = 0\nend = 9\n?early = true\n";
  EXPECT_THAT(details(answer(sample("v3/wishes.poc"))), HasSubstr(best));
  EXPECT_THAT(
      details(decode_compiled(read("wishes.wcnf"), read_reply(read("wishes.wcnf.answer"), {}), {})),
      HasSubstr(best));
}

// Decoding ties only what it must, so the pairs that matter are those on a cycle of weak atoms.
TEST(LargeDistinct, MattersOnlyWhereSymbolsCouldTie) {
  const auto with = [](const std::string& more) {
    std::string declarations;
    std::string names;
    for (int at = 0; at < 60; ++at) {
      declarations += fmt::format("(declare-const e{} Int)", at);
      names += fmt::format(" e{}", at);
    }
    return parse(declarations + "(declare-const x Int)(assert (distinct" + names + "))(assert " +
                 more + ')');
  };
  EXPECT_TRUE(is_sat(with("(or (<= e1 e2 e1) (<= e3 x e4))")));
  EXPECT_TRUE(is_sat(with("(and (= e1 x) (or (= x e2) (= x e1)))")));
  for (const char* more :
       {"(<= e1 e2 e3 e1)", "(and (= e1 x) (or (= x e2) (= x e3)))", "(<= 0 e1 e2 e3 1)"}) {
    EXPECT_FALSE(is_sat(with(more))) << more;
    expect_refutation(with(more));
  }
}

/// A run of three threads whose events are distinct, and may have bounds.
std::string distinct_events(unsigned count, bool has_bounds) {
  std::string text = "(declare-const x Int)(declare-const y Int)";
  std::string names;
  for (unsigned at = 0; at < count; ++at) {
    text += fmt::format("(declare-const e{} Int)", at);
    if (has_bounds) text += fmt::format("(assert (<= 1 e{} {}))", at, count + 2);
    if (at >= 3) text += fmt::format("(assert (< e{} e{}))", at - 3, at);
    names += fmt::format(" e{}", at);
  }
  return text + "(assert (distinct" + names + "))";
}

TEST(LargeDistinct, NeighboursAreNotSpelledOutInPairs) {
  for (const bool has_bounds : {false, true}) {
    const std::string run = distinct_events(6000, has_bounds);
    EXPECT_TRUE(is_sat(parse(run + "(assert (or (= (- e50 e4000) 1) (= (- e4000 e50) 1)))")));
    EXPECT_FALSE(is_sat(parse(run + "(assert (= (- e50 e4000) 1))(assert (< e4000 e51 e50))")));
  }
}

TEST(LargeDistinct, NeighboursAgreeWithThePairs) {
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const auto event = [&] { return fmt::format("e{}", random() % 6); };
    const auto any = [&] { return random() % 2 == 0 ? event() : random() % 2 == 0 ? "x" : "y"; };
    std::string text = distinct_events(50, seed % 2 == 0);
    for (int round = 0; round < 3; ++round) {
      text.append("(assert (<= " + event()).append(" (+ " + event() + " 1)))");
      text.append(random() % 3 == 0 ? "(assert (< " : "(assert (<= ").append(any());
      text.append(' ' + any() + "))");
    }
    text += "(assert (= (- e1 e0) 1))";
    // For clauses, any other offset has each pair spelled out.
    Settings by_clauses;
    by_clauses.solver = Solver::kCadical;
    const Instance pairs =
        instance_of(parse(text + "(declare-const far Int)(assert (> far (+ e0 9)))"));
    ASSERT_FALSE(pairs.has_distinct());
    const bool expected = decide(pairs, {{}, {}}).model.has_value();
    ASSERT_EQ(is_sat(parse(text), by_clauses), expected) << text;
    satisfiable += expected ? 1 : 0;
    for (const int level : {0, 2})
      ASSERT_EQ(is_sat(parse(text), at_level(level)), expected) << text;
  }
  EXPECT_GT(satisfiable, 6);
  EXPECT_LT(satisfiable, 54);
}

}  // namespace
}  // namespace po::test
