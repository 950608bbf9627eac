// Given facts about the precedence, and the library's Orienter.

#include <potools/potools.hpp>
#include <random>

#include "frontend/given.hpp"
#include "unit/pipeline.hpp"
#include "unit/reference.hpp"

namespace po::test {
namespace {

Problem with_given(Problem problem, const std::vector<std::string>& facts) {
  add_given(problem, facts, {});
  return problem;
}

std::string random_fact(std::mt19937& random, const Names& symbols) {
  constexpr std::array kRelations{" > ", " >= ", " = ", " != "};
  const auto atom = [&] {
    std::string text = symbols[static_cast<Symbol>(random() % symbols.size())];
    text += kRelations.at(random() % kRelations.size());
    return text + symbols[static_cast<Symbol>(random() % symbols.size())];
  };
  std::string text = atom();
  return random() % 3 == 0 ? "!(" + text + ") | " + atom() : text;
}

// The checker holds each YES to the facts, so this holds each failure to them: what one order does,
// it must still do when its whole precedence is given.
TEST(Given, NoOrderIsLostAndEachMeetsTheFacts) {
  int found = 0;
  for (unsigned seed = 0; seed < 240; ++seed) {
    std::mt19937 random(seed);
    using enum OrderKind;
    const Order order{std::array{kLpo, kLpos, kMpo, kRpo, kKbo, kAcRpo, kRpo, kWpo}.at(seed % 8),
                      seed % 3 != 0};
    const Problem problem = parse(random_system(random, false));
    const Names& symbols = problem.symbols();
    if (symbols.size() == 0) continue;
    const Settings settings = at_level(static_cast<int>(seed % 5 % 3), order);
    const Answer first = answer(with_given(problem, {random_fact(random, symbols)}), settings);
    if (first.verdict() != Verdict::kSat) continue;
    ++found;
    const std::vector<std::uint32_t>& ranks = first.as<Solution>()->model.ranks;
    std::vector<std::string> facts;
    for (Symbol f = 0; f < symbols.size(); ++f) {
      for (Symbol g = 0; g < f; ++g)
        facts.push_back(symbols[f] +
                        (ranks[f] > ranks[g]    ? " > "
                         : ranks[f] == ranks[g] ? " = "
                                                : " < ") +
                        symbols[g]);
    }
    EXPECT_TRUE(is_sat(with_given(problem, facts), settings)) << seed << problem.source.text();
  }
  EXPECT_GT(found, 20);
}

TEST(Given, DecodingKeepsTheFacts) {
  const auto holds = [](const std::string& rules, const std::string& fact, Order order) {
    return is_sat(with_given(parse("(VAR x y)(RULES " + rules + ")"), {fact}), at_level(2, order));
  };
  // Here i must weigh 0, and so be highest.
  const std::string inverse = "i(m(x,y)) -> m(i(y),i(x))  g(x) -> x";
  EXPECT_TRUE(holds(inverse, "m > g", {OrderKind::kKbo}));
  EXPECT_FALSE(holds(inverse, "g > i", {OrderKind::kKbo}));
  EXPECT_TRUE(holds(inverse, "g >= i", {OrderKind::kKbo}));
  EXPECT_FALSE(holds(inverse, "g >= i", {OrderKind::kKbo, false}));
  // Here f needs a multiset, and g a list.
  const std::string statuses = "f(s(x),y) -> f(y,x)  g(s(x),y) -> g(x,s(y))  f(c,x) -> x";
  EXPECT_FALSE(holds(statuses, "f = g", {OrderKind::kRpo}));
  EXPECT_TRUE(holds(statuses, "f = c & f >= g", {OrderKind::kRpo}));
}

TEST(Given, AConflictNamesTheFactsThatTakePart) {
  Settings settings;
  settings.explain = true;
  const auto conflict_with = [&](const std::vector<std::string>& facts) {
    return std::get<Conflict>(
        answer(with_given(parse("(RULES a -> b  c -> d  b -> c)"), facts), settings).outcome);
  };
  const Conflict with_rules = conflict_with({"a > d; c > a", "b != d"});
  EXPECT_THAT(with_rules.given, ElementsAre("c > a"));
  EXPECT_THAT(with_rules.core.value(), ElementsAre(0, 2));
  const Conflict alone = conflict_with({"a > d", "a > b", "d >= a"});
  EXPECT_THAT(alone.given, ElementsAre("a > d", "d >= a"));
  EXPECT_TRUE(alone.core.value().empty());
  for (const char* fact : {"a > z", "a > b | ?p", ":integer a; :(a > 1)", ":wish a > b", "a >"})
    EXPECT_THAT(refusal([&] { conflict_with({fact}); }), HasSubstr("--given")) << fact;
}

potools::Term term_in(potools::Orienter& orienter, const System& system, Term term) {
  const Terms& terms = system.terms;
  if (terms.is_variable(term)) return orienter.variable(system.variables[terms.head(term)]);
  std::vector<potools::Term> arguments;
  for (const Term argument : terms.arguments(term))
    arguments.push_back(term_in(orienter, system, argument));
  return orienter.apply(system.symbols[terms.head(term)], arguments);
}

/// An Orienter, beside what a solver that starts afresh says.
class OrienterTwin {
 public:
  OrienterTwin(potools::Order order, OrderKind kind, bool quasi)
      : orienter({order, quasi}), settings_(at_level(2, {kind, quasi})) {}

  void push_rule(const System& system, const Rule& rule) {
    orienter.push();
    orienter.add_rule(term_in(orienter, system, rule.left), term_in(orienter, system, rule.right),
                      rule.weak);
    rules.push_back(show(system, rule));
    for (Symbol symbol = 0; symbol < system.symbols.size(); ++symbol) {
      orienter.declare(system.symbols[symbol], system.arities[symbol]);
      signature_ +=
          '(' + system.symbols[symbol] + ' ' + std::to_string(system.arities[symbol]) + ')';
    }
  }

  bool has_order(const std::vector<std::string>& some_rules,
                 const std::vector<std::string>& some_facts) {
    std::string text = "(VAR x y z)(SIG " + signature_ + ")(RULES";
    for (const std::string& rule : some_rules) text += ' ' + rule;
    return is_sat(with_given(parse(text + ')'), some_facts), settings_);
  }

  void expect_minimal_conflict() {
    const potools::Result result = orienter.result();
    std::vector<std::string> core;
    std::vector<std::string> needed_facts;
    for (const std::size_t number : result.core) core.push_back(rules.at(number - 1));
    for (const std::size_t number : result.facts) needed_facts.push_back(facts.at(number - 1));
    EXPECT_FALSE(has_order(core, needed_facts));
    if (core.empty()) return;
    core.pop_back();
    EXPECT_TRUE(has_order(core, needed_facts));
  }

  potools::Orienter orienter;
  std::vector<std::string> rules;
  std::vector<std::string> facts;

 private:
  Settings settings_;
  std::string signature_;
};

TEST(Orienter, AgreesWithAFreshSolverAfterEachChange) {
  using Public = potools::Order;
  const std::array<std::pair<Public, OrderKind>, 5> orders{{{Public::kLpo, OrderKind::kLpo},
                                                            {Public::kLpos, OrderKind::kLpos},
                                                            {Public::kMpo, OrderKind::kMpo},
                                                            {Public::kRpo, OrderKind::kRpo},
                                                            {Public::kKbo, OrderKind::kKbo}}};
  std::array<int, 2> answers{};
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    OrienterTwin twin(orders.at(seed % 5).first, orders.at(seed % 5).second, seed % 2 == 0);
    for (int step = 0; step < 12; ++step) {
      const Problem problem = parse(random_system(random, false));
      if (problem.symbols().size() == 0) continue;
      twin.push_rule(*problem.system(), problem.system()->rules[0]);
      const std::size_t facts = twin.facts.size();
      if (random() % 3 == 0)
        twin.orienter.add_fact(twin.facts.emplace_back(random_fact(random, problem.symbols())));
      const bool has_order = twin.orienter.check() == potools::Status::kSat;
      ASSERT_EQ(has_order, twin.has_order(twin.rules, twin.facts)) << seed << ' ' << step;
      ++answers.at(has_order ? 1 : 0);
      if (!has_order) twin.expect_minimal_conflict();
      if (has_order && random() % 4 > 0) continue;
      twin.orienter.pop();
      twin.rules.pop_back();
      twin.facts.resize(facts);
    }
  }
  EXPECT_GT(std::ranges::min(answers), 30);
}

TEST(Orienter, HandsTheProverNoNameThatItCouldTakeForAFreshOne) {
  potools::Orienter orienter;
  const potools::Term x = orienter.variable("x");
  orienter.add_rule(orienter.apply("f", {x}), x);
  EXPECT_TRUE(orienter.problem().is_rewrite_system());
  const potools::Term odd = orienter.variable(std::string{'0', '\0'});
  orienter.add_rule(orienter.apply("f", {odd}), odd);
  EXPECT_THROW(static_cast<void>(orienter.problem()), potools::Error);
}

TEST(Orienter, GivesTheOrderAndRefusesMisuse) {
  potools::Orienter orienter({.order = potools::Order::kKbo, .quasi = false});
  const potools::Term x = orienter.variable("x");
  EXPECT_EQ(orienter.add_rule(orienter.apply("f", {orienter.apply("g", {x})}),
                              orienter.apply("g", {orienter.apply("f", {x})})),
            1U);
  EXPECT_EQ(orienter.result().status, potools::Status::kUnknown);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_EQ(orienter.check({.cancel = stop.get_token()}), potools::Status::kUnknown);
  ASSERT_EQ(orienter.check(), potools::Status::kSat);
  const potools::Result order = orienter.result();
  EXPECT_GT(order.ranks.at("f"), order.ranks.at("g"));
  EXPECT_EQ(order.weights.size(), 2U);

  EXPECT_THROW(orienter.apply("f"), potools::Error);
  EXPECT_THROW(orienter.add_fact("f > h"), potools::Error);
  EXPECT_THROW(orienter.pop(), potools::Error);
  EXPECT_THROW(potools::Orienter().apply("f", {x}), potools::Error);
  EXPECT_THROW(potools::Orienter({.order = potools::Order::kPoly}).add_fact("true"),
               potools::Error);
}

}  // namespace
}  // namespace po::test
