// Holds YES and NO on small random systems to plain rewriting, under each kind of question.

#include <random>

#include "unit/prover/trial.hpp"

namespace po::test {
namespace {

/// The rewrite relation of a system, by brute force.
class Rewriter {
 public:
  explicit Rewriter(System system) : system_(std::move(system)), terms_(system_.terms) {}

  /// Whether a derivation from `term` has that many steps. Nothing if that is too costly to tell.
  std::optional<bool> runs_for(Term term, int steps) {
    work_ = 0;
    const bool found = has_derivation(term, steps);
    return found || work_ < kMostWork ? std::optional(found) : std::nullopt;
  }

  std::vector<Term> small_terms() {
    std::vector<Term> all;
    for (int depth = 0; depth < 3; ++depth) {
      const std::vector<Term> smaller = all;
      for (Symbol symbol = 0; symbol < system_.arities.size(); ++symbol) {
        if (system_.arities[symbol] == 0 && depth == 0) all.push_back(terms_.apply(symbol, {}));
        for (const Term a : smaller) {
          if (system_.arities[symbol] == 1) all.push_back(terms_.apply(symbol, std::array{a}));
          for (std::size_t at = 0; system_.arities[symbol] == 2 && at < 3 && at < smaller.size();
               ++at)
            all.push_back(terms_.apply(symbol, std::array{a, smaller[at]}));
        }
      }
    }
    return all;
  }

 private:
  static constexpr int kMostWork = 3000;

  bool has_derivation(Term term, int steps) {
    if (steps == 0) return true;
    if (const auto known = shorter_than_.find(term);
        known != shorter_than_.end() && known->second <= steps)
      return false;
    if ((work_ += 1 + static_cast<int>(terms_.size(term)) / 8) >= kMostWork) return false;
    if (std::ranges::any_of(successors(term),
                            [&](Term next) { return has_derivation(next, steps - 1); }))
      return true;
    if (work_ < kMostWork) shorter_than_[term] = steps;
    return false;
  }

  bool matches(Term pattern, Term term, std::map<Term, Term>& values) const {
    if (terms_.is_variable(pattern)) return values.emplace(pattern, term).first->second == term;
    return !terms_.is_variable(term) && terms_.head(pattern) == terms_.head(term) &&
           std::ranges::equal(terms_.arguments(pattern), terms_.arguments(term),
                              [&](Term a, Term b) { return matches(a, b, values); });
  }

  Term instance(Term pattern, const std::map<Term, Term>& values) {
    if (terms_.is_variable(pattern)) return values.at(pattern);
    std::vector<Term> arguments(terms_.arguments(pattern).begin(), terms_.arguments(pattern).end());
    for (Term& argument : arguments) argument = instance(argument, values);
    return terms_.apply(terms_.head(pattern), arguments);
  }

  const std::vector<Term>& successors(Term term) {
    if (const auto known = successors_.find(term); known != successors_.end()) return known->second;
    std::vector<Term> at_root;
    for (const Rule& rule : system_.rules) {
      if (std::map<Term, Term> values; matches(rule.left, term, values))
        at_root.push_back(instance(rule.right, values));
    }
    std::vector<Term> below;
    const std::vector<Term> arguments(terms_.arguments(term).begin(), terms_.arguments(term).end());
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      if (!system_.is_replacing(terms_.head(term), at)) continue;
      std::vector<Term> changed = arguments;
      for (const Term next : successors(arguments[at])) {
        changed[at] = next;
        below.push_back(terms_.apply(terms_.head(term), changed));
      }
    }
    if (system_.restrictions.innermost && !below.empty()) at_root.clear();
    if (system_.restrictions.outermost && !at_root.empty()) below.clear();
    at_root.insert(at_root.end(), below.begin(), below.end());
    return successors_[term] = at_root;
  }

  System system_;
  Terms& terms_;
  std::map<Term, std::vector<Term>> successors_;
  std::map<Term, int> shorter_than_;
  int work_ = 0;
};

std::string small_term(std::mt19937& random, int depth, const std::string& leaves,
                       bool is_left = false) {
  const auto choice = depth == 0 ? 0 : is_left ? 2 + random() % 4 : random() % 6;
  if (choice < 2) return {leaves[random() % leaves.size()]};
  const std::string first = small_term(random, depth - 1, leaves);
  if (choice == 2) return "f(" + first + ',' + small_term(random, depth - 1, leaves) + ')';
  return (choice == 3 ? "g(" : "h(") + first + ')';
}

std::string small_rules(std::mt19937& random) {
  std::string rules;
  for (auto count = 2 + random() % 2; count > 0; --count) {
    const std::string left = random() % 5 == 0 ? "a" : small_term(random, 2, "xxyab", true);
    std::string leaves = "ab";
    std::ranges::copy_if(left, std::back_inserter(leaves),
                         [](char c) { return c == 'x' || c == 'y'; });
    rules += left + " -> " + small_term(random, 2, leaves) + ' ';
  }
  return rules;
}

class Questions : public testing::TestWithParam<const char*> {};

TEST_P(Questions, AgreeWithPlainRewriting) {
  std::map<Conclusion, int> counts;
  for (unsigned seed = 0; seed < 250; ++seed) {
    std::mt19937 random(seed);
    const std::string rules = small_rules(random);
    const Problem problem = system_of(rules, GetParam());
    const prove::Report report = proved_soon(problem);
    ++counts[report.conclusion];
    if (report.conclusion == Conclusion::kProved) {
      Rewriter rewriter(*problem.system());
      for (const Term term : rewriter.small_terms())
        ASSERT_NE(rewriter.runs_for(term, 150), true) << rules;
    } else if (report.text.find("\nLoop") != std::string::npos) {
      // The loop's first term is read as the right side of one more rule.
      const std::size_t start = report.text.find("\n     ");
      const std::string term = report.text.substr(start, report.text.find('\n', start + 1) - start);
      const Problem with_term =
          system_of(rules + "start -> " + term, std::string(GetParam()) + "(VAR x1 x2 x3 x4)");
      System system = *with_term.system();
      const Term first = system.rules.back().right;
      system.rules.pop_back();
      EXPECT_NE(Rewriter(system).runs_for(first, 20), false) << rules;
    }
  }
  EXPECT_GT(counts[Conclusion::kProved], 50);
  EXPECT_GT(counts[Conclusion::kDisproved], 10);
}

INSTANTIATE_TEST_SUITE_P(Prover, Questions,
                         testing::Values("", "(STRATEGY INNERMOST)", "(STRATEGY OUTERMOST)",
                                         "(STRATEGY CONTEXTSENSITIVE (f 1) (g))"));

/// An expression in x and y, as a term and as a function.
struct Arithmetical {
  std::string term;
  std::function<std::int64_t(std::int64_t, std::int64_t)> value;
};

Arithmetical random_arithmetical(std::mt19937& random, int depth) {
  switch (random() % (depth == 0 ? 2 : 7)) {
    case 0: return {"x", [](auto x, auto) { return x; }};
    case 1: return {"y", [](auto, auto y) { return y; }};
    case 2: return {"plus(x,y)", std::plus<>()};
    default: break;
  }
  const Arithmetical inner = random_arithmetical(random, depth - 1);
  const int change = random() % 4 == 0 ? -1 : 1;
  return {(change < 0 ? "p(" : "s(") + inner.term + ')',
          [=](auto x, auto y) { return std::max<std::int64_t>(0, inner.value(x, y) + change); }};
}

// These need bounded increase for a YES, and often a recurrence for a NO.
TEST(Prover, AgreesWithCountingLoops) {
  std::map<std::string, int> uses;
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const std::array parts{random_arithmetical(random, 2), random_arithmetical(random, 2)};
    const std::string rules =
        "f(x,y) -> if(gt(x,y),x,y)  if(true,x,y) -> f(" + parts[0].term + ',' + parts[1].term +
        ")  gt(0,y) -> false  gt(s(x),0) -> true  gt(s(x),s(y)) -> gt(x,y)  p(0) -> 0  p(s(x)) -> x"
        "  plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y))";
    bool runs_long = false;
    for (std::int64_t start = 0; start < 100; ++start) {
      std::array now{start / 10, start % 10};
      int rounds = 0;
      for (; rounds < 50 && now[0] > now[1]; ++rounds)
        now = {parts[0].value(now[0], now[1]), parts[1].value(now[0], now[1])};
      runs_long = runs_long || rounds == 50;
    }
    const prove::Report report = proved_soon(system_of(rules), {.disproves = true}, 0.3);
    EXPECT_NE(report.conclusion, runs_long ? Conclusion::kProved : Conclusion::kDisproved) << rules;
    for (const char* title : {"Bounded increase", "Recurrence"})
      uses[title] += report.text.find(title) != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(uses["Bounded increase"], 0);
  EXPECT_GT(uses["Recurrence"], 0);
}

}  // namespace
}  // namespace po::test
