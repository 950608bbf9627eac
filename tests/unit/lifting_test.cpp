// Comparisons with `ite`, `max`, `min` and `abs`, whichever way they are lifted.

#include <fmt/core.h>

#include <random>

#include "driver/check/checker.hpp"
#include "frontend/differences/written_terms.hpp"
#include "frontend/hidden_symbols.hpp"
#include "frontend/rereading.hpp"
#include "unit/dialogue.hpp"
#include "unit/refutation.hpp"

namespace po::test {
namespace {

using testing::Not;

std::string smt_integer(int number) {
  return number < 0 ? fmt::format("(- {})", -number) : std::to_string(number);
}

/// An unrolled program over four inputs, of which it knows the result for some values of those.
class RandomProgram {
 public:
  static constexpr std::size_t kRuns = 4;
  struct Term {
    std::string text;
    std::array<int, kRuns> values;
  };

  explicit RandomProgram(unsigned seed) : random_(seed) {
    for (int at = 0; at < 4; ++at) {
      inputs.push_back({fmt::format("x{}", at), {}});
      for (int& value : inputs.back().values) value = below(7) - 2;
      text += fmt::format("(declare-const x{} Int)", at);
    }
    data_ = {inputs[0], inputs[1], numeral(0)};
    counter_ = numeral(0);
    place_ = seed % 4 == 0 ? inputs[3] : numeral(0);
    for (int step = 10 + below(25); step > 0; --step) add_step();
  }

  Term condition() {
    switch (below(6)) {
      case 0: return relate(pick(data_), pick(data_));
      case 1: return relate(pick(data_), pick(inputs));
      case 2: return relate(counter_, below(2) == 0 ? numeral(below(5)) : pick(data_));
      case 3: return relate(place_, numeral(below(kPlaces)));
      case 4: return relate(pick(inputs), numeral(below(4)));
      default: return relate(pick(data_), numeral(below(4)));
    }
  }

  std::string text;
  std::vector<Term> inputs;

 private:
  static constexpr int kPlaces = 5;

  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  Term pick(const std::vector<Term>& terms) { return terms[random_() % terms.size()]; }
  static Term numeral(int number) {
    return {smt_integer(number), {number, number, number, number}};
  }
  template <class Operation>
  static Term apply(const char* name, const Term& a, const Term& b, Operation operation) {
    Term result{fmt::format("({} {} {})", name, a.text, b.text), {}};
    std::ranges::transform(a.values, b.values, result.values.begin(), operation);
    return result;
  }
  static Term choose(const Term& test, const Term& a, const Term& b) {
    Term result{fmt::format("(ite {} {} {})", test.text, a.text, b.text), {}};
    for (std::size_t run = 0; run < kRuns; ++run)
      result.values[run] = (test.values[run] != 0 ? a : b).values[run];
    return result;
  }
  Term relate(const Term& a, const Term& b) {
    switch (below(4)) {
      case 0: return apply("=", a, b, std::equal_to<>());
      case 1: return apply("distinct", a, b, std::not_equal_to<>());
      case 2: return apply("<", a, b, std::less<>());
      default: return apply(">=", a, b, std::greater_equal<>());
    }
  }
  Term define(Term term) {
    const std::string name = fmt::format("t{}", names_++);
    text += fmt::format("(define-const {} Int {})", name, std::exchange(term.text, name));
    return term;
  }
  Term is_at(int place) { return apply("=", place_, numeral(place), std::equal_to<>()); }

  Term new_value() {
    Term a = pick(data_);
    const Term b = pick(data_);
    switch (below(6)) {
      case 0: return pick(inputs);
      case 1: return numeral(below(4));
      case 2: return apply("+", a, below(2) == 0 ? numeral(1) : counter_, std::plus<>());
      case 3: return choose(apply(">=", a, b, std::greater_equal<>()), a, b);
      case 4: return choose(apply("<", a, b, std::less<>()), a, b);
      default: return a;
    }
  }

  void add_step() {
    Term next = below(4) == 0 ? numeral(below(kPlaces)) : place_;
    for (int cases = below(6); cases > 0; --cases) {
      const Term test = condition();
      const Term jump = below(3) == 0 ? numeral(below(kPlaces))
                                      : choose(test, numeral(below(kPlaces)),
                                               choose(test, place_, numeral(below(kPlaces))));
      next = choose(below(8) == 0 ? condition() : is_at(below(kPlaces)), jump, next);
    }
    next = define(next);
    for (Term& variable : data_) {
      if (below(2) == 0) variable = define(choose(is_at(below(kPlaces)), new_value(), variable));
      if (below(8) == 0) variable = define(new_value());
    }
    if (below(4) == 0)
      counter_ =
          define(choose(condition(), apply("+", counter_, numeral(1), std::plus<>()), counter_));
    place_ = next;
  }

  std::mt19937 random_;
  std::vector<Term> data_;
  Term counter_;
  Term place_;
  int names_ = 0;
};

bool has_hidden_symbols(const Problem& problem) {
  return std::ranges::any_of(ids_below(problem.symbols().size()),
                             [&](Symbol symbol) { return is_hidden(problem.symbols()[symbol]); });
}

/// `m` is the greatest of the constants from x0 on.
std::string maximum_of(int count) {
  std::string text = "(declare-const x0 Int)(define-const m0 Int x0)";
  for (int at = 1; at < count; ++at) {
    text +=
        fmt::format("(declare-const x{0} Int)(define-const m{0} Int (ite (> x{0} m{1}) x{0} m{1}))",
                    at, at - 1);
  }
  return text + fmt::format("(define-const m Int m{})", count - 1);
}

std::string all_below(int count, int bound) {
  std::string text;
  for (int at = 0; at < count; ++at) text += fmt::format("(assert (< x{} {}))", at, bound);
  return text;
}

TEST(Lifting, AgreesWithRunningTheProgram) {
  const char* asked = std::getenv("POTOOLS_SEEDS");
  int with_hidden_symbols = 0;
  for (unsigned seed = 0; seed < (asked != nullptr ? std::stoul(asked) : 12); ++seed) {
    RandomProgram program(seed);
    with_hidden_symbols += has_hidden_symbols(parse(program.text)) ? 1 : 0;
    SmtSession session({}, {}, {});
    ASSERT_EQ(replies(session, program.text), "");
    for (std::size_t run = 0; run < RandomProgram::kRuns; ++run) {
      std::string commands = "(push)";
      for (const auto& [name, values] : program.inputs)
        commands += fmt::format("(assert (= {} {}))", name, smt_integer(values[run]));
      const auto [text, values] = program.condition();
      commands += fmt::format("(check-sat-assuming ({0}))(assert (not {0}))(check-sat)(pop)", text);
      ASSERT_EQ(replies(session, commands), values[run] != 0 ? "sat\nunsat\n" : "unsat\nsat\n")
          << "seed " << seed << ": " << commands;
    }
  }
  EXPECT_GE(with_hidden_symbols, 3);
}

TEST(Lifting, TakesLinearSpace) {
  const auto automaton = [](int size) {
    std::string text = "(define-const s0 Int 0)";
    for (int step = 0; step < size; ++step) {
      text += fmt::format("(declare-const p{} Bool)(define-const s{} Int ", step, step + 1);
      for (int state = 0; state < size; ++state) {
        text += fmt::format("(ite (= s{0} {1}) (ite p{0} {2} {3}) ", step, state,
                            (2 * state + 1) % size, (2 * state + 2) % size);
      }
      text += fmt::format("s{}{})", step, repeat(")", static_cast<std::size_t>(size)));
    }
    return text + fmt::format("(assert (= s{} 3))", size);
  };
  for (const std::string& text : {automaton(30), maximum_of(1000) + "(assert (> m 5))"})
    EXPECT_LT(parse(text).constraint()->expression_count(), text.size() / 2);
}

TEST(Lifting, ALongCounterGetsNamesOnceItsCasesAreTooMany) {
  constexpr int kSteps = 700;
  std::string text = "(define-const n0 Int 0)";
  for (int at = 0; at < kSteps; ++at) {
    text += fmt::format(
        "(declare-const p{0} Bool)(define-const n{1} Int (ite p{0} (+ n{0} 1) n{0}))"
        "(assert (= p{0} {2}))",
        at, at + 1, at % 2 == 0);
  }
  const Problem half = parse(text + "(assert (= n700 350))");
  EXPECT_TRUE(has_hidden_symbols(half));
  EXPECT_TRUE(is_sat(half));
  EXPECT_FALSE(is_sat(parse(text + "(assert (> n700 350))")));
}

TEST(Lifting, FewCasesAreSplitAsBefore) {
  const std::string text =
      "(declare-const x Int)(declare-const y Int)(declare-const p Bool)"
      "(assert (<= (abs (- x y)) 4))(assert (< (+ x (ite p 3 5)) (ite (> x 7) y 0)))";
  Problem by_cases = parse(text);
  reread_by_cases(by_cases, {});
  EXPECT_EQ(compiled(parse(text), Emit::kDimacs, at_level(0)),
            compiled(by_cases, Emit::kDimacs, at_level(0)));
}

TEST(Lifting, SymbolsMayCancelInEachCase) {
  EXPECT_EQ(dialogue(maximum_of(40) +
                     "(declare-const p Bool)(declare-const y Int)"
                     "(assert (= (+ (ite p m 0) (ite p 0 y)) 9))(assert p)(check-sat)(eval m)"),
            "sat 9");
}

TEST(Lifting, OnlyTheFirstTestOfAValueCanSucceed) {
  // Here f is 2, and so g is 10.
  const auto script = [](const std::string& last_case, const std::string& before) {
    return "(declare-const c Bool)(declare-const d Bool)"
           "(declare-const x Int)(declare-const y Int)(declare-const z Int)"
           "(define-const f Int (ite c 1 (ite d 2 " +
           last_case + ")))" + before +
           "(define-const g Int (ite (= f 2) 10 (ite (= 2 f) 20 (ite (= f 1) 30 40))))"
           "(assert (and (not c) d (= x 0) (= y 0) (= z 0)))";
  };
  // The sum flattens f, which has a symbol in its text but only numerals in its arms.
  EXPECT_EQ(dialogue(script("(ite c x 3)", "(assert (>= (+ f x y z) 0))") +
                     "(check-sat-assuming ((= g 20)))(assert (= (+ g x y z) 10))(check-sat)"),
            "unsat sat");

  Problem by_cases =
      parse(script("3", "(assert (= (mod x 2) 0))") + "(assert (= (+ f g x y z) 12))");
  reread_by_cases(by_cases, {});
  EXPECT_TRUE(is_sat(by_cases));
}

TEST(Lifting, HiddenSymbolsAreInNoAnswer) {
  const Problem problem = parse(maximum_of(50) + "(assert (= m 5))");
  ASSERT_TRUE(has_hidden_symbols(problem));
  Settings drawing;
  drawing.answer_for = Consumer::kDot;
  Settings explaining;
  explaining.explain = true;
  const Answer found = answer(problem);
  for (const std::string& text :
       {details(found), json_line(found, ""), details(answer(problem, drawing)),
        details(answer(parse(compiled(problem, Emit::kPoc, at_level(0)), "again.poc"))),
        details(answer(parse(maximum_of(50) + "(assert (< m x49))(assert (< 0 x49))"), explaining)),
        dialogue(maximum_of(50) + "(assert (= m 5))(check-sat)(get-model)")}) {
    EXPECT_THAT(text, HasSubstr("x49"));
    EXPECT_THAT(text, Not(HasSubstr("ite.")));
  }
}

TEST(Lifting, EachStatementBringsItsDefinitions) {
  EXPECT_EQ(dialogue(maximum_of(50) + all_below(50, 4) +
                     "(push)(assert (> m 1))(check-sat)(pop)"
                     "(assert (! (> m 0) :named a))(assert (! (> m 3) :named b))"
                     "(check-sat)(get-unsat-core)"),
            "sat unsat (b)");
  EXPECT_EQ(dialogue(maximum_of(50) + all_below(50, 4) +
                     "(assert-soft (> m 3) :weight 5)(assert-soft (= m 2))(check-sat)"
                     "(get-objectives)(eval m)"),
            "sat (objectives  ( 5) ) 2");
}

TEST(Lifting, AnObjectiveMayChoose) {
  EXPECT_EQ(dialogue(maximum_of(5) + "(assert (> x3 (+ x1 6) 7))(push)(minimize (+ m 1))(check-sat)"
                                     "(get-objectives)(pop)(maximize (ite (< x3 0) 8 2))(check-sat)"
                                     "(get-objectives)"),
            "sat (objectives  ((+ m 1) 10) ) sat (objectives  ((ite (< x3 0) 8 2) 2) )");
  EXPECT_THAT(details(answer(parse(":integer a, b\n:(a > b + 2 > 4)\n:minimise max(a, b)"))),
              HasSubstr("Minimise max(a, b): 6 (optimal)"));
}

TEST(Lifting, TheCheckerReadsTheTermsAndNotTheirLifting) {
  const Problem problem = parse(maximum_of(50) + "(assert (= m 5))");
  const Model model = answer(problem).as<Solution>()->model;
  check_model(problem, {}, model, {});
  // From here on the lifted formula is that of another comparison.
  for (auto& comparison : problem.constraint()->terms->comparisons) {
    if (comparison.op == Constraint::Operator::kEqual) comparison.value.offset = {-6};
  }
  EXPECT_THROW(check_model(problem, {}, model, {}), InternalError);
}

TEST(Lifting, AProofIsOfTheCases) {
  Problem problem = parse(maximum_of(40) + all_below(40, 4) + "(assert (> m 3))");
  reread_by_cases(problem, {});
  EXPECT_FALSE(has_hidden_symbols(problem));
  expect_refutation(problem);
}

}  // namespace
}  // namespace po::test
