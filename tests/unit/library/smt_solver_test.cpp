// The library's solver for terms, its dialogue, and its way to run the commands.

#include <gmock/gmock.h>

#include <random>
#include <thread>

#include "hard_problem.hpp"
#include "potools/potools.hpp"

namespace potools {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

class LibrarySolver : public testing::Test {
 protected:
  Expr whole(const std::string& name) { return terms.constant(name, Sort::kInt); }
  Expr flag(const std::string& name) { return terms.constant(name, Sort::kBool); }

  Context terms;
  SmtSolver solver{terms};
  Expr x = whole("x");
  Expr y = whole("y");
  Expr p = flag("p");
};

TEST_F(LibrarySolver, GivesModelsThatEvaluateAnyTerm) {
  const Expr r = terms.constant("r", Sort::kReal);
  solver.add(equal(x, 7) && equal(y, ite(p, x + 2, x - 9)) && y < 0 && equal(2 * r, 1));
  ASSERT_EQ(solver.check(), Status::kSat);
  const Model model = solver.model();
  solver = SmtSolver(terms);
  EXPECT_THAT(model.constants(), ElementsAre(x, y, p, r));
  EXPECT_EQ(model.integer(x * y * y), 28);
  EXPECT_EQ(model.fraction(r + x), Fraction(15, 2));
  EXPECT_FALSE(model.holds(p));
  EXPECT_EQ(model.value(whole("z")), std::nullopt);
  EXPECT_EQ(model.integer(whole("z") + x), 7);
  EXPECT_EQ(model.evaluate(whole("z") + x, false), whole("z") + 7);
  EXPECT_THROW((void)model.integer(r), Error);
  EXPECT_THAT(model.to_smtlib(), HasSubstr("(define-fun y () Int (- 2))\n"));
}

TEST_F(LibrarySolver, HasScopesAssumptionsAndCores) {
  solver.set_option("core.minimize", "true");
  solver.add(x < y);
  solver.push();
  solver.track(y < whole("z"), flag("late"));
  solver.track(x > 100, flag("idle"));
  ASSERT_EQ(solver.check(std::array{p, whole("z") < x}), Status::kUnsat);
  EXPECT_THAT(solver.core(), UnorderedElementsAre(flag("late"), whole("z") < x));
  EXPECT_THROW((void)solver.model(), Error);
  ASSERT_EQ(solver.check(), Status::kSat);
  solver.pop();
  EXPECT_GT(solver.model().integer(x), 100);
  EXPECT_EQ(solver.check(std::array{whole("z") < x}), Status::kSat);
  EXPECT_EQ(solver.script().assertions.size(), 1);
  EXPECT_THROW(solver.pop(), Error);
  solver.reset();
  EXPECT_EQ(solver.check(std::array{y < x}), Status::kSat);
}

TEST_F(LibrarySolver, IsUnchangedByWhatItRefuses) {
  solver.add(x < y);
  EXPECT_THROW(solver.add(x * y > 0), Unsupported);
  EXPECT_THROW(solver.check(std::array{x * y > 0}), Unsupported);
  EXPECT_THROW(solver.add(x), Error);
  EXPECT_THROW(solver.add(Context().truth(false)), Error);
  EXPECT_THROW(solver.minimise(p), Error);
  EXPECT_THROW(solver.set_option("threads", "many"), Error);
  EXPECT_THROW(solver.set_option("priority", "pareto"), Error);
  EXPECT_FALSE(solver.set_option("colour", "red"));
  EXPECT_EQ(solver.check(), Status::kSat);
}

TEST_F(LibrarySolver, KeepsNamesWithAnyCharacterApart) {
  std::vector<Expr> constants;
  for (const std::string& name :
       {""s, "a b"s, "a_b"s, "a|b"s, "a\\|b"s, "a\\"s, "a\0b"s, "\xff"s, "true"s, "and"s, "let"s,
        "-1"s, "1"s, "é)\n;"s, "x@0"s, "t@40"s}) {
    constants.push_back(whole(name));
    solver.add(equal(constants.back(), std::ssize(constants)) && flag(name));
  }
  ASSERT_EQ(solver.check(), Status::kSat);
  for (int at = 0; const Expr constant : constants)
    EXPECT_EQ(solver.model().integer(constant), ++at);

  const Script copy = terms.parse(solver.script().to_smtlib());
  EXPECT_THAT(copy.constants, testing::IsSupersetOf({whole("a b"), whole("a|b"), whole("-1")}));
  solver.reset();
  solver.add(copy);
  ASSERT_EQ(solver.check(), Status::kSat);
  EXPECT_EQ(solver.model().constants().size(), 2 * constants.size());
}

TEST_F(LibrarySolver, SharesLargePartsAcrossLevels) {
  Expr chain = p;
  for (int level = 0; level < 200; ++level) chain = (chain && x > level) || (chain && y > level);
  for (int round = 0; round < 3; ++round) {
    solver.push();
    solver.add(chain);
    EXPECT_EQ(solver.check(std::array{x < 199 && y < 199}), Status::kUnsat);
    ASSERT_EQ(solver.check(), Status::kSat);
    EXPECT_TRUE(solver.model().holds(chain));
    solver.pop();
  }
}

TEST_F(LibrarySolver, TakesDeclaredSortsAndHugeNumbers) {
  const Sort colour = terms.declare_sort("a colour");
  const Expr red = terms.constant("red", colour);
  const Expr blue = terms.constant("blue", colour);
  solver.add(!equal(red, blue));
  ASSERT_EQ(solver.check(), Status::kSat);
  EXPECT_NE(solver.model().evaluate(red), solver.model().evaluate(blue));
  solver.add(equal(x, terms.numeral("1e30", Sort::kInt)) && equal(y, x + 1));
  ASSERT_EQ(solver.check(), Status::kSat);
  EXPECT_EQ(solver.model().evaluate(y).numeral(), "1000000000000000000000000000001");
  EXPECT_FALSE(solver.model().holds(equal(red, blue)));
}

TEST_F(LibrarySolver, OptimisesInOrderOrApart) {
  solver.add(0 <= x && x <= y && y <= 10);
  EXPECT_EQ(solver.maximise(x), 0);
  EXPECT_EQ(solver.wish(y < 3, {3, 2}, "a group"), 1);
  EXPECT_EQ(solver.minimise(y), 2);
  EXPECT_EQ(solver.wish(y < 5, 2, "a group"), 1);
  const auto best = [&] {
    EXPECT_EQ(solver.check(), Status::kSat);
    std::vector<std::string> values;
    for (const Optimum& optimum : solver.optima())
      values.push_back(optimum.bound == optimum.value ? optimum.value.numeral() : "open");
    return values;
  };
  EXPECT_THAT(best(), ElementsAre("10", "7/2", "10"));
  solver.set_option("priority", "box");
  EXPECT_THAT(best(), ElementsAre("10", "0", "0"));
  solver.maximise(whole("z"));
  solver.check();
  EXPECT_TRUE(solver.optima().at(3).unbounded);
}

TEST_F(LibrarySolver, ReportsEachBetterModelFromItsThreads) {
  std::vector<Task> tasks;
  for (int at = 1; at <= 6; ++at) {
    tasks.push_back({whole('s' + std::to_string(at)), terms.integer(at)});
    solver.add(tasks.back().start >= 7 - at && tasks.back().start + at <= x);
  }
  const Expr apart = terms.no_overlap(tasks);
  solver.add(apart);
  solver.minimise(x);
  std::vector<std::int64_t> ends;
  solver.on_model([&](const Model& model) {
    EXPECT_TRUE(model.holds(apart));
    if (!ends.empty()) {
      EXPECT_LT(model.integer(x), ends.back());
    }
    ends.push_back(model.integer(x));
  });
  ASSERT_EQ(solver.check(), Status::kSat);
  ASSERT_FALSE(ends.empty());
  EXPECT_EQ(ends.back(), 22);
  EXPECT_THAT(solver.statistics(), testing::Contains(testing::Key(testing::EndsWith(" time"))));
  solver.on_model([](const Model&) { throw std::range_error("enough"); });
  EXPECT_THROW(solver.check(), std::range_error);
  solver.on_model({});
  EXPECT_EQ(solver.check(), Status::kSat);
}

TEST_F(LibrarySolver, StopsAtLimitsAndOnThreadsAndGoesOn) {
  solver.add(x < y);
  solver.push();
  solver.add(terms.parse(po::test::hard_assertions()));
  EXPECT_EQ(solver.check({}, {.time_limit = std::chrono::milliseconds(30)}), Status::kUnknown);
  EXPECT_EQ(solver.reason_unknown(), "timeout");

  int polls = 0;
  const auto should_stop = [&, caller = std::this_thread::get_id()] {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return ++polls == 3;
  };
  EXPECT_EQ(solver.check({}, {.should_stop = should_stop}), Status::kUnknown);
  EXPECT_EQ(solver.reason_unknown(), "canceled");
  EXPECT_EQ(polls, 3);

  const auto interrupt_from_afar = [&] {
    std::jthread([&] { solver.interrupt(); }).join();
    return false;
  };
  EXPECT_EQ(solver.check({}, {.should_stop = interrupt_from_afar}), Status::kUnknown);
  solver.pop();
  solver.interrupt();
  EXPECT_EQ(solver.check(), Status::kSat);
  EXPECT_THAT(solver.statistics(), testing::Contains(testing::Pair("checks", 4)));
}

TEST_F(LibrarySolver, FillsACapacityWithTasksThatMayBeAbsent) {
  std::vector<Task> tasks;
  std::vector<Expr> taken;
  for (int at = 0; at < 5; ++at) {
    taken.push_back(flag("take " + std::to_string(at)));
    tasks.push_back({whole("job <" + std::to_string(at) + '>'), terms.integer(3), taken.back(),
                     terms.integer(1 + at % 2)});
    solver.add(0 <= tasks.back().start && tasks.back().start <= 3);
  }
  const Expr fits = terms.capacity(tasks, terms.integer(2));
  solver.add(fits);
  EXPECT_EQ(solver.check(std::array{terms.at_least(taken, 4)}), Status::kUnsat);
  ASSERT_EQ(solver.check(std::array{terms.at_least(taken, 3)}), Status::kSat);
  EXPECT_TRUE(solver.model().holds(fits));
  EXPECT_THAT(solver.svg(), HasSubstr("job &lt;"));
  // What other solvers get must mean the same.
  solver.add(!terms.parse(Script{.assertions = {{fits}}}.to_smtlib()).assertions.at(0).formula);
  EXPECT_EQ(solver.check(), Status::kUnsat);
}

TEST_F(LibrarySolver, AgreesWithEvaluationOnRandomTerms) {
  std::mt19937 random(1);
  const auto pick = [&](auto... choices) {
    return std::array{choices...}[random() % sizeof...(choices)];
  };
  const auto small = [&] { return pick(-3L, -1L, 1L, 2L, 3L); };
  std::function<Expr(int)> formula;
  const std::function<Expr(int)> number = [&](int depth) {
    if (depth <= 0) return pick(x, y, terms.integer(small()));
    const Expr part = number(depth - 1);
    return pick(part + number(depth - 2), part - y, small() * part, terms.apply(Op::kAbs, {part}),
                apply(pick(Op::kDiv, Op::kMod, Op::kRem), part, small()),
                ite(formula(depth - 2), part, x));
  };
  formula = [&](int depth) {
    if (depth < 0) return p;
    const Expr atom =
        apply(pick(Op::kLess, Op::kEqual, Op::kGreaterEqual), number(depth), number(0));
    const std::array parts{atom, formula(depth - 1), formula(depth - 2)};
    return pick(
        atom, apply(pick(Op::kXor, Op::kImplies, Op::kAnd), atom, parts[1]),
        terms.weighted(pick(Op::kPbLe, Op::kPbEq), parts, std::array{small(), small(), 1L}, 1));
  };
  solver.add(-2 <= x && x <= 2 && -2 <= y && y <= 2);
  int satisfiable = 0;
  for (int round = 0; round < 40; ++round) {
    const Expr question = terms.apply(Op::kAnd, {formula(2), formula(2), formula(1)});
    bool has_model = false;
    for (int at = 0; at < 50; ++at) {
      const std::array values{std::pair{x, terms.integer(at % 5 - 2)},
                              std::pair{y, terms.integer(at / 5 % 5 - 2)},
                              std::pair{p, terms.truth(at < 25)}};
      has_model = has_model || terms.simplify(terms.substitute(question, values)).op() == Op::kTrue;
    }
    ASSERT_EQ(solver.check(std::array{question}), has_model ? Status::kSat : Status::kUnsat)
        << question.to_smtlib();
    satisfiable += has_model && solver.model().holds(question) ? 1 : 0;
  }
  EXPECT_THAT(satisfiable, testing::AllOf(testing::Gt(5), testing::Lt(35)));
}

TEST(LibraryCommands, ListCountAndDrawModels) {
  const Input chain{"chain.poc", "(a > b | b > a) & (?p | ?q)"};
  EXPECT_THAT(run(Command::kSolve, chain, {"--count"}).json(), HasSubstr(R"("count":"6")"));
  std::vector<Report> models;
  const auto keep = [&](const Report& model) {
    models.push_back(model);
    return true;
  };
  EXPECT_EQ(list_models(chain, keep).answer(), "sat");
  EXPECT_EQ(models.size(), 6);
  EXPECT_THAT(models.at(0).svg(), HasSubstr("<svg"));
  list_models(chain, keep, {"--limit", "2"});
  EXPECT_EQ(models.size(), 8);
  EXPECT_THROW(list_models(chain, [](const Report&) -> bool { throw std::range_error("enough"); }),
               std::range_error);
  EXPECT_THROW(run(Command::kSolve, chain, {"--all"}), Error);
}

TEST(LibraryDialogue, RepliesAsPoSmtDoes) {
  Dialogue dialogue;
  EXPECT_EQ(dialogue.execute("(declare-const x Int) (assert (= x 3)) (check-sat)"), "sat\n");
  EXPECT_THROW(dialogue.execute("(assert false) (assert"), Error);
  EXPECT_EQ(dialogue.execute("(get-value (y)) (get-value (x))"),
            "(error \"<text>:1:13: 'y' is not declared\")\n((x 3))\n");
}

TEST(LibraryCommands, AnswerAsTheProgramsDo) {
  const Input rules{"rules.trs", "(VAR x) (RULES f(x) -> g(x))"};
  EXPECT_THAT(run(Command::kSolve, rules, {"--order", "kbo"}).json(), HasSubstr("\"weights\""));
  EXPECT_THAT(run(Command::kSolve, rules, {"--given", "g > f"}).text(),
              testing::StartsWith("MAYBE"));
  EXPECT_THAT(run(Command::kProve, rules).json(), HasSubstr("\"steps\""));
  Builder builder;
  builder.require(builder.greater("a", "a"));
  EXPECT_THAT(run(Command::kSolve, builder.build()).text(), testing::StartsWith("unsat\n"));

  std::stop_source stop;
  stop.request_stop();
  EXPECT_THAT(run(Command::kProve, rules, {}, {.cancel = stop.get_token()}).text(),
              HasSubstr("cancelled"));
  EXPECT_THROW(run(Command::kSolve, Input{"no such file.poc"}), Error);
  for (const char* flag : {"--oder=kbo", "--help", "--output=x", "--solver-command=true", "file"})
    EXPECT_THROW(run(Command::kSolve, rules, {flag}), Error) << flag;
}

}  // namespace
}  // namespace potools
