#include <potools/potools.hpp>

#include "driver/size_change/ranking_answer.hpp"
#include "driver/size_change/ranking_search.hpp"
#include "orders/scnp/comparer.hpp"
#include "prover/verify/call_sequences.hpp"
#include "unit/prover/trial.hpp"
#include "unit/size_change/random_calls.hpp"

namespace po::test {
namespace {

Problem calls_in(const std::string& text) { return parse(text, "in.scg"); }

/// Never fewer than usual, since the tests also count how often each answer came.
unsigned seeds_for_calls(unsigned usual) {
  const char* asked = std::getenv("POTOOLS_SEEDS");
  return asked == nullptr ? usual : std::max(usual, static_cast<unsigned>(std::stoul(asked)));
}

/// Through the one constraint that po-compile writes.
bool has_ranking_in_one_formula(const Problem& problem) {
  const Settings settings;
  const Answer found = answer(sct::ranking_problem(problem, {settings, {}}));
  const auto* solution = found.as<Solution>();
  if (solution == nullptr) return false;
  const sct::PartialRanking read =
      sct::read_ranking({*problem.program, solution->vocabulary, solution->model}, 200, {});
  for (const std::vector<bool>& parts : check_ranking(*problem.program, read.ranking, {}))
    EXPECT_TRUE(parts.back());
  return true;
}

/// Something that compares as the measure does on these values.
std::vector<std::pair<long, long>> key_of(const sct::Measure& measure,
                                          const std::array<long, 3>& values) {
  if (!measure.order) return {{measure.number, 0}};
  std::vector<std::pair<long, long>> key;
  for (std::size_t at = 0; at < measure.tags.size(); ++at) {
    if (measure.tags[at] != kNone) key.emplace_back(values.at(at), measure.tags[at]);
  }
  std::ranges::sort(key);
  if (bounds_new_values(*measure.order)) std::ranges::reverse(key);
  // The dual orders take what is missing as infinite.
  key.emplace_back(bounds_new_values(*measure.order) ? -1 : 99, 0);
  if (!counts_values(*measure.order)) key.resize(1);
  return key;
}

/// On the greatest new values that the graph allows, for all small old ones.
bool rank_falls(const sct::Program& program, const sct::Ranking& ranking, const PlainGraph& graph) {
  const auto rank = [&](std::size_t function, const std::array<long, 3>& values) {
    std::vector<std::vector<std::pair<long, long>>> tuple;
    for (const sct::Measure& measure :
         ranking[program.functions.find('f' + std::to_string(function))])
      tuple.push_back(key_of(measure, values));
    return tuple;
  };
  for (long code = 0; code < 64; ++code) {
    const std::array<long, 3> before{1 + code % 4, 1 + code / 4 % 4, 1 + code / 16};
    std::array<long, 3> after{50, 50, 50};
    for (std::size_t from = 0; from < 3; ++from) {
      for (std::size_t to = 0; to < 3; ++to) {
        if (graph.arcs[from][to] > 0)
          after[to] = std::min(after[to], before[from] + 1 - graph.arcs[from][to]);
      }
    }
    if (rank(graph.callee, after) >= rank(graph.caller, before)) return false;
  }
  return true;
}

TEST(SizeChange, TheProverAgreesWithTheDefinition) {
  std::array<int, 2> answers{};
  for (unsigned seed = 0; seed < seeds_for_calls(150); ++seed) {
    const RandomCalls calls(seed, seed % 3 == 0);
    const bool terminates = terminates_by_definition(calls.graphs);
    ++answers.at(terminates ? 1 : 0);
    for (const std::vector<std::string>& disabled : {std::vector<std::string>{}, {"scnp"}}) {
      EXPECT_EQ(proved(calls_in(calls.text), {.disproves = true, .disabled = disabled}).conclusion,
                terminates ? Conclusion::kProved : Conclusion::kDisproved)
          << calls.text;
    }
  }
  EXPECT_GT(std::ranges::min(answers), 20);
}

TEST(SizeChange, ARankingFallsOnValuesAndBothRoutesFindOne) {
  int found = 0;
  for (unsigned seed = 0; seed < seeds_for_calls(60); ++seed) {
    const RandomCalls calls(seed, false);
    const Problem problem = calls_in(calls.text);
    const Settings settings;
    const sct::Program& program = *problem.program;
    const sct::PartialRanking ranked =
        search_ranking(program, ids_below(program.calls.size()), {settings, {}});
    EXPECT_EQ(has_ranking_in_one_formula(problem), ranked.open_groups.empty()) << calls.text;
    if (!ranked.open_groups.empty()) continue;
    ++found;
    for (const PlainGraph& graph : calls.graphs)
      EXPECT_TRUE(rank_falls(program, ranked.ranking, graph)) << calls.text;
  }
  EXPECT_GT(found, 10);
}

TEST(SizeChange, EachKindOfSetIsFoundWhereItIsNeeded) {
  for (const auto& [formula, rank] : std::vector<std::pair<std::string, std::string>>{
           {"a > d & b >= c | a >= d & b > c", "({a, b})"},
           {"a > c & a > d | b > c & b > d", "({a, b})"},
           {"a > c & b > c | a > d & b > d", "(min{a, b})"},
           {"a >= c & a >= d & b > d | a > c & a > d", "({a"}}) {
    EXPECT_THAT(details(answer(calls_in("f(a, b) -> f(c, d) : " + formula))),
                HasSubstr("f(a, b) = " + rank));
  }
}

/// A call of f with `count` pairs of arguments, and `each` for every pair. There, a and b stand for
/// the old values of the pair, and c and d for the new ones.
std::string wide_call(int count, const std::string& each, const std::string& core = "true") {
  std::string old_values = "m, n";
  std::string new_values = "m1, n1";
  std::string formula = '(' + core + ')';
  for (int at = 0; at < count; ++at) {
    const std::string index = std::to_string(at);
    old_values += ", a" + index + ", b" + index;
    new_values += ", c" + index + ", d" + index;
    formula += " & (";
    for (const char c : each) formula += c >= 'a' && c <= 'd' ? c + index : std::string{c};
    formula += ')';
  }
  return "f(" + old_values + ") -> f(" + new_values + ") : " + formula + '\n';
}

TEST(SizeChange, DisjunctionsAreNotMultipliedOut) {
  for (const std::string& text : {wide_call(40, "a > c & b >= d | a > d & b >= c"),
                                  wide_call(40, "a > c | b > d", "m > m1 | m >= m1 & n > n1")}) {
    EXPECT_EQ(proved(calls_in(text)).conclusion, Conclusion::kProved);
    EXPECT_TRUE(is_sat(calls_in(text)));
  }
  EXPECT_TRUE(
      has_ranking_in_one_formula(calls_in(wide_call(12, "a > c & b >= d | a > d & b >= c"))));
  EXPECT_EQ(proved(calls_in(wide_call(40, "a > c | b > d"))).conclusion, Conclusion::kDisproved);
  const prove::Request by_closure{.disproves = true, .disabled = {"scnp"}};
  EXPECT_EQ(
      proved(calls_in(wide_call(40, "a > c | b > d", "m > n1 & n >= m1")), by_closure).conclusion,
      Conclusion::kProved);
}

TEST(SizeChange, TheCheckerRejectsARankingThatMayGrow) {
  const Problem problem = calls_in("f(a, b) -> f(c, d) : a >= c & a > d");
  const auto falls = [&](sct::SetOrder order, std::vector<std::uint32_t> tags) -> bool {
    return check_ranking(*problem.program, {{{order, 0, std::move(tags), {{0, 0}, {0, 1}}}}}, {})[0]
        .back();
  };
  EXPECT_FALSE(falls(sct::SetOrder::kMax, {0, 0}));
  EXPECT_THROW(falls(sct::SetOrder::kMultiset, {0, 0}), InternalError);
  EXPECT_THROW(falls(sct::SetOrder::kMin, {0, 0}), InternalError);
  EXPECT_THROW(falls(sct::SetOrder::kMax, {kNone, 0}), InternalError);

  const Problem two = calls_in("f(a) -> g(b) : a >= b");
  const sct::Measure plain{sct::SetOrder::kMax, 0, {0}};
  for (const sct::Measure& of_callee :
       std::vector<sct::Measure>{{sct::SetOrder::kMax, 0, {1}}, {sct::SetOrder::kMin, 0, {0}}, {}})
    EXPECT_THROW(check_ranking(*two.program, {{plain}, {of_callee}}, {}), InternalError);
  EXPECT_THROW(check_ranking(*two.program, {{{.number = 0}}, {{.number = 1}}}, {}), InternalError);
}

TEST(SizeChange, TheChecksRejectAFalseCycleAndAnOpenClosure) {
  const Problem problem = calls_in("f(a, b) -> f(c, d) : a > c | b > d\nf(a, b) -> g() : true");
  const sct::Program& program = *problem.program;
  const sct::Graph first{{0, 0, true}};
  const sct::Graph second{{1, 1, true}};
  EXPECT_NO_THROW(verify::cycle_without_descent(program, {{0, first}, {0, second}}, {}));
  for (const std::vector<verify::CallStep>& cycle :
       {std::vector<verify::CallStep>{{0, first}}, {{0, {}}}, {{1, {}}}, {}})
    EXPECT_THROW(verify::cycle_without_descent(program, cycle, {}), verify::Rejected);

  const auto objection = [&](const verify::ClosureProof& proof) -> std::string {
    try {
      verify::closure(program, sct::nothing_settled(program), proof, {});
    } catch (const verify::Rejected& rejected) {
      return rejected.what();
    }
    return "";
  };
  const std::vector<std::vector<sct::Graph>> graphs{{first, second}, {sct::Graph()}};
  EXPECT_THAT(objection({{{first}, {sct::Graph()}}, {{0, {{0, first}}}}}),
              HasSubstr("a graph of a call is missing"));
  EXPECT_THAT(objection({graphs, {{0, {{0, first}, {0, second}}}}}),
              HasSubstr("lacks the graph of a path"));
  EXPECT_THAT(objection({graphs, {{0, {{0, {}}}}}}), HasSubstr("nothing falls"));
  EXPECT_THAT(objection({graphs}), HasSubstr("lacks the graph of a path"));
}

TEST(SizeChange, WhatIsNoGraphIsRefusedByNameAndPlace) {
  for (const auto& [formula, expected] : std::vector<std::pair<std::string, std::string>>{
           {"c > a", "1:22: the atom 'c > a' is not supported"},
           {"a < c", "bounds an old value by a new one"},
           {"a > b", "two old values"},
           {"c >= d", "two new values"},
           {"a > 0", "'0' is no argument"},
           {"a > c & a = d", "1:30: the atom 'a = d'"},
           {"a != c", "the atom 'a != c'"},
           {"!(a > c)", "'!' is not supported"},
           {"a > c => b > d", "'=>' is not supported"},
           {"(a > c) <=> b > d", "'<=>' is not supported"},
           {"?p", "'?p' is not supported"},
           {":(a - c > 1)", "':(a - c > 1)' is not supported"},
           {"a > c &\nb > d", "ends too early"},
           {"a > c b > d", "the end of the line"},
           {"(a > c", "cut short"},
           {"true\nf(a) -> g() : true", "2:1: 'f' has two arities"},
           {"true\ng(a) -> g(a) : true", "2:11: 'a' names two values"}}) {
    EXPECT_THAT(refusal([&formula = formula] { calls_in("f(a, b) -> f(c, d) : " + formula); }),
                HasSubstr(expected));
  }
  EXPECT_EQ(proved(sample("scg1/language.scg")).conclusion, Conclusion::kProved);
  EXPECT_EQ(proved(calls_in("# No calls.\n")).conclusion, Conclusion::kProved);
}

TEST(SizeChange, TheLibraryBuildsTheSameProblem) {
  potools::CallBuilder builder;
  builder.add_call(
      "ack", {"m", "n"}, "ack", {"m1", "n1"},
      builder.any_of({builder.greater("m", "m1"),
                      builder.all_of({builder.at_least("m", "m1"), builder.greater("n", "n1")})}));
  const auto text = potools::Problem::parse("ack(m, n) -> ack(m1, n1) : m > m1 | m >= m1 & n > n1",
                                            potools::InputFormat::kScg);
  EXPECT_EQ(potools::compile(builder.build(), potools::OutputFormat::kDimacs),
            potools::compile(text, potools::OutputFormat::kDimacs));
  EXPECT_THAT(potools::solve(builder.build()).ranking, ElementsAre("ack(m, n) = ({m}, {n})"));
  EXPECT_EQ(potools::prove(builder.build()).verdict, potools::Verdict::kYes);

  EXPECT_THROW(builder.add_call("new", {"x"}, "new", {"y"}, builder.greater("y", "x")),
               potools::Error);
  EXPECT_EQ(builder.add_call("loop", {"x"}, "loop", {"y"}, builder.at_least("x", "y")), 2U);
  EXPECT_THAT(potools::solve(builder.build(), {.find_core = true}).core, ElementsAre(2));
  EXPECT_EQ(potools::prove(builder.build()).verdict, potools::Verdict::kNo);
}

}  // namespace
}  // namespace po::test
