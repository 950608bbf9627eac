#include <gmock/gmock.h>

#include <future>
#include <potools/potools.hpp>

namespace {

using namespace potools;
using testing::ElementsAre;
using testing::HasSubstr;

/// Pigeons into one hole fewer, which no solver refutes in reasonable time.
Problem pigeonhole(int holes) {
  Builder builder;
  const auto name = [](const char* kind, int index) { return kind + std::to_string(index); };
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<Formula> places;
    places.reserve(static_cast<std::size_t>(holes));
    for (int hole = 0; hole < holes; ++hole)
      places.push_back(builder.equal(name("p", pigeon), name("h", hole)));
    builder.require(builder.any_of(places));
    for (int other = 0; other < pigeon; ++other)
      builder.require(builder.negation(builder.equal(name("p", pigeon), name("p", other))));
  }
  return builder.build();
}

TEST(Library, BuildsAndSolves) {
  Builder builder;
  const Formula keep = builder.boolean("keep");
  builder.require(builder.iff(keep, builder.greater("a", "odd name")));
  builder.require(builder.all_of({keep, builder.equal("odd name", "c")}));
  const Result model = solve(builder.build());
  ASSERT_EQ(model.status, Status::kSat);
  EXPECT_GT(model.ranks.at("a"), model.ranks.at("c"));
  EXPECT_TRUE(model.booleans.at("keep"));

  builder.require(builder.greater("x", "y"));
  EXPECT_EQ(builder.require(builder.implies(keep, builder.at_least("c", "a"))), 4);
  EXPECT_THAT(solve(builder.build(), {.find_core = true}).core, ElementsAre(1, 2, 4));
  EXPECT_THROW(Builder().require(keep), Error);
}

TEST(Library, ReadsCompilesAndDecodes) {
  const Problem problem = Problem::read("testdata/accumulator.trs");
  EXPECT_TRUE(problem.is_rewrite_system());
  EXPECT_EQ(solve(problem).status, Status::kUnsat);
  const Options options{.order = Order::kLpos};
  const std::string cnf = compile(problem, OutputFormat::kDimacs, options);
  const std::string model = "s SATISFIABLE\nv 0\n";
  EXPECT_THAT(decode(problem, model, options).arguments.at("plus").permutation, ElementsAre(2, 1));
  EXPECT_EQ(decode_compiled(cnf, model).ranks, decode(problem, model, options).ranks);
  EXPECT_THROW(decode(problem, model), Error);
}

TEST(Library, ErrorsAreExceptions) {
  EXPECT_THAT([] { Problem::parse("a >", InputFormat::kPoc, "mine"); },
              testing::ThrowsMessage<Error>(HasSubstr("mine:1:4")));
  EXPECT_THROW(Problem::read("testdata/missing.trs"), Error);
  EXPECT_THROW(solve(Problem::parse("a > b"), {.level = 3}), Error);
  EXPECT_THAT(Problem::parse("(RULES f(x) -> a)").warnings(), ElementsAre(HasSubstr("'x'")));
}

TEST(Library, StopsAtTheTimeLimitAndOnRequest) {
  const Problem problem = pigeonhole(20);
  EXPECT_THAT(solve(problem, {.time_limit = std::chrono::milliseconds(100)}).message,
              HasSubstr("time limit"));
  const std::stop_source stop;
  auto result =
      std::async(std::launch::async, [&] { return solve(problem, {.cancel = stop.get_token()}); });
  result.wait_for(std::chrono::milliseconds(100));
  stop.request_stop();
  EXPECT_EQ(result.get().message, "cancelled");
  EXPECT_THROW(compile(problem, OutputFormat::kDimacs, {.cancel = stop.get_token()}), LimitReached);
}

TEST(Library, RunsOnSeveralThreads) {
  const Problem shared = pigeonhole(4);
  std::vector<std::future<Result>> results(9);
  int level = 0;
  for (auto& result : results) {
    result = std::async(std::launch::async, [&, level] { return solve(shared, {.level = level}); });
    level = (level + 1) % 3;
  }
  for (auto& result : results) EXPECT_EQ(result.get().status, Status::kUnsat);
}

TEST(Library, BuildsConstraintsWithNumbers) {
  Builder builder;
  const Number x = builder.number("x", 0, 9);
  const Number y = builder.number("y", 2, 9);
  builder.require(builder.same_value(builder.product(x, y), builder.constant(35)));
  builder.require(builder.exceeds(builder.sum(x, builder.constant(1)), builder.maximum(x, y)));
  builder.require(builder.reaches(builder.minimum(x, y), builder.constant(5)));
  EXPECT_EQ(solve(builder.build()).numbers,
            (std::map<std::string, std::uint64_t>{{"x", 7}, {"y", 5}}));
  EXPECT_EQ(solve(builder.build(), {.bits = 2}).bits, 2);
  EXPECT_THROW(builder.number("x"), Error);
  EXPECT_THROW(builder.constant(UINT64_MAX), Error);
  EXPECT_THROW(Builder().sum(x, y), Error);
}

TEST(Library, AnswersOneQuestionAfterAnother) {
  Solver solver;
  solver.require(solver.greater("a", "b"));
  const std::size_t below = solver.track(solver.at_least("b", "c"));
  solver.track(solver.greater("a", "d"));
  const Formula unrelated = solver.boolean("p");
  EXPECT_EQ(solver.check({unrelated, solver.greater("c", "a")}), Status::kUnsat);
  EXPECT_THAT(solver.result().core, ElementsAre(below));
  EXPECT_THAT(solver.result().failed_assumptions, ElementsAre(1));

  solver.push();
  solver.require(solver.greater("c", "b"));
  EXPECT_EQ(solver.check(), Status::kUnsat);
  solver.pop();
  EXPECT_EQ(solver.check({}, {.time_limit = std::chrono::seconds(0)}), Status::kUnknown);
  EXPECT_EQ(solver.check({solver.at_least("c", "b"), unrelated}), Status::kSat);
  EXPECT_EQ(solver.result().ranks.at("b"), solver.result().ranks.at("c"));
  EXPECT_TRUE(solver.result().booleans.at("p"));
  EXPECT_THROW(solver.pop(), Error);

  const Number x = solver.number("x", 2, 3);
  EXPECT_EQ(solver.check({solver.exceeds(solver.product(x, x), solver.constant(4))}), Status::kSat);
  EXPECT_EQ(solver.result().numbers.at("x"), 3);
}

TEST(Library, ProvesAndDisproves) {
  const Proof proof = prove(Problem::read("testdata/quotient.ari"), {.cpf_version = 3});
  EXPECT_EQ(proof.verdict, Verdict::kYes);
  EXPECT_THAT(proof.text, HasSubstr("Dependency pairs"));
  EXPECT_THAT(proof.certificate, HasSubstr("<dpTrans>"));

  const Problem eager = Problem::parse("(RULES f(a) -> f(a)  a -> b)");
  EXPECT_EQ(prove(eager).verdict, Verdict::kNo);
  EXPECT_EQ(prove(eager, {.innermost = true}).verdict, Verdict::kYes);

  const Proof open = prove(Problem::parse("(RULES a a b b -> b b b a a a)(STRATEGY OUTERMOST)"),
                           {.time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(open.verdict, Verdict::kMaybe);
  EXPECT_TRUE(open.at_limit);
  EXPECT_THROW(prove(Problem::parse("a > b")), Error);
  EXPECT_THROW(prove(eager, {.order = Order::kLpo, .bits = 3}), Error);
}

TEST(Library, FindsOrdersWithWeights) {
  const Problem problem = Problem::read("testdata/division.trs");
  EXPECT_EQ(solve(problem, {.order = Order::kKbo}).weights.at("i"), 0);
  const Result matrix = solve(problem, {.order = Order::kMatrix, .dimension = 3, .cpf_version = 2});
  EXPECT_EQ(matrix.interpretations.at("div").coefficients.at(1).size(), 9);
  EXPECT_THAT(matrix.certificate, HasSubstr("<dimension>3<"));
  EXPECT_THAT(compile(problem, OutputFormat::kSmtlibInt, {.order = Order::kPoly}),
              HasSubstr("QF_NIA"));
  EXPECT_THROW(solve(problem, {.bits = 3}), Error);
  EXPECT_THROW(solve(problem, {.order = Order::kPoly, .bits = 0}), Error);
}

}  // namespace
