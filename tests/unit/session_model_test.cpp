// A model-based tester, after CaDiCaL's mobical. A trace of random commands and options goes to a
// session, and each reply is held to a fresh solve of what is in scope. A failure is shrunk.

#include <cstdlib>

#include "random_terms.hpp"
#include "unit/dialogue.hpp"
#include "unit/low_thresholds.hpp"

namespace po::test {
namespace {

/// Each step is a seed, and picks its command from what is then in scope. So any may be left out.
using Trace = std::vector<unsigned>;
/// What reaches the session in place of a command.
using Tampering = std::function<std::string(const std::string&)>;

class SessionTrial {
 public:
  SessionTrial(unsigned seed, Tampering tamper)
      : terms_(seed, static_cast<RandomTerms::Reach>(seed % 3)),
        session_(settings_for(seed / 3), {}, {}),
        tamper_(std::move(tamper)) {
    keeps_declarations_ = terms_.pick(4) == 0;
    has_preferences_ = terms_.pick(3) == 0;
    if (keeps_declarations_) send("(set-option :global-declarations true)");
    if (terms_.pick(4) == 0) send("(set-option :smt.core.minimize true)");
    send(preamble_);
  }

  /// The script up to the first wrong reply, or nothing.
  std::optional<std::string> run(const Trace& trace) {
    try {
      for (const unsigned seed : trace) step(seed);
      return std::nullopt;
    } catch (const std::exception& fault) {
      return script_ + "; " + fault.what();
    }
  }

 private:
  struct Assertion {
    std::string formula;
    std::string label;
  };
  struct Level {
    std::vector<std::string> declarations;
    std::vector<Assertion> assertions;
    std::string preferences;
    RandomTerms terms;
  };

  static Settings settings_for(unsigned seed) {
    Settings settings = seed % 2 == 0 ? Settings() : unusual_settings(seed);
    settings.passes.level = static_cast<int>(seed % 3);
    settings.solver = std::array{Solver::kAuto, Solver::kNative, Solver::kCadical}.at(seed / 3 % 3);
    return settings;
  }

  std::string send(const std::string& command) {
    script_ += command + '\n';
    return replies(session_, tamper_(command));
  }
  static void demand(bool holds, const std::string& what) {
    if (!holds) throw std::runtime_error(what);
  }
  void tell(const std::string& command) { demand(send(command).empty(), "expected no reply"); }

  [[nodiscard]] std::string fresh_script(const std::vector<std::string>& formulas) const {
    std::string text = preamble_;
    for (const std::string& declaration : declarations_) text += declaration;
    for (const std::string& formula : formulas) text += "(assert " + formula + ')';
    return text;
  }
  [[nodiscard]] bool fresh_solve(const std::vector<std::string>& formulas) const {
    return is_sat(parse(fresh_script(formulas)));
  }

  void step(unsigned seed) {
    terms_.reseed(seed);
    const std::size_t choice = terms_.pick(20);
    if (choice < 2 && has_preferences_) return add_preference();
    if (choice < 6) return add_assertion();
    if (choice < 11) return check();
    if (choice < 14) return declare();
    if (choice < 16) return push(1 + terms_.pick(2));
    if (choice < 19) return pop(std::min(levels_.size(), 1 + terms_.pick(2)));
    if (terms_.pick(4) > 0)
      return demand(send("(get-value ((* i0 p0)))") == "error\n", "expected a refusal");
    tell("(reset-assertions)");
    assertions_.clear();
    preferences_.clear();
    levels_.clear();
  }

  // Names come back after a pop, often with another sort.
  void declare() {
    const std::string name = 'c' + std::to_string(declarations_.size());
    const std::size_t kind = terms_.pick(5);
    const std::string sort = std::array{"Int", "Real", "Bool", "Int", "Bool"}.at(kind);
    declarations_.push_back(kind < 3
                                ? "(declare-const " + name + ' ' + sort + ')'
                                : "(define-fun " + name + " () " + sort + ' ' +
                                      (kind == 3 ? terms_.term(false) : terms_.formula(1)) + ')');
    tell(declarations_.back());
    (sort == "Int"    ? terms_.integers
     : sort == "Real" ? terms_.reals
                      : terms_.booleans)
        .push_back(name);
  }

  void add_assertion() {
    const std::string formula = terms_.formula(static_cast<int>(terms_.pick(2)));
    const std::string label = terms_.pick(3) == 0 ? 'n' + std::to_string(labels_++) : "";
    tell("(assert " + (label.empty() ? formula : "(! " + formula + " :named " + label + ')') + ')');
    assertions_.push_back({formula, label});
  }

  void add_preference() {
    std::string command;
    if (terms_.pick(3) > 0) {
      command = "(assert-soft " + terms_.formula(0);
      command += terms_.one_of({")", " :weight 3)", " :id g :weight 0.5)"});
    } else {
      command = terms_.one_of({"(minimize ", "(maximize "});
      command += terms_.one_of({"i0)", "(- i1 i2))", "r0)", "(- r1 r2))"});
    }
    tell(command);
    preferences_ += command;
  }

  void push(std::size_t count) {
    tell("(push " + std::to_string(count) + ')');
    levels_.insert(levels_.end(), count, {declarations_, assertions_, preferences_, terms_});
  }

  void pop(std::size_t count) {
    tell("(pop " + std::to_string(count) + ')');
    for (; count > 0; --count, levels_.pop_back()) {
      assertions_ = levels_.back().assertions;
      preferences_ = levels_.back().preferences;
      if (keeps_declarations_) continue;
      declarations_ = levels_.back().declarations;
      terms_ = levels_.back().terms;
    }
  }

  void check() {
    std::vector<Assertion> asked = assertions_;
    std::string assumed;
    for (std::size_t count = terms_.pick(3); count > 0; --count) {
      const std::string formula = terms_.formula(0);
      asked.push_back({formula, formula});
      assumed += ' ' + formula;
    }
    std::vector<std::string> formulas;
    std::ranges::transform(asked, std::back_inserter(formulas), &Assertion::formula);
    const bool expected = fresh_solve(formulas);
    demand(send("(check-sat-assuming (" + assumed + "))") == (expected ? "sat\n" : "unsat\n"),
           expected ? "expected sat" : "expected unsat");
    expected ? check_model(formulas) : check_core(asked);
    if (expected && !preferences_.empty()) check_optima(formulas);
  }

  // After one that has no best value, the others are as they come.
  void check_optima(const std::vector<std::string>& formulas) {
    const Answer fresh = answer(parse(fresh_script(formulas) + preferences_));
    std::string expected = "(objectives\n";
    for (const ObjectiveValue& objective : fresh.as<Solution>()->score->objectives) {
      expected += " (" + objective.name + ' ' + smt_objective(objective, {}) + ")\n";
      if (objective.extreme != ObjectiveValue::Extreme::kAttained) break;
    }
    demand(send("(get-objectives)").starts_with(expected), "expected " + expected);
  }

  void check_model(std::vector<std::string> formulas) {
    // A value could be too fine to state, so those of reals show in what is true.
    for (const std::string& formula : formulas)
      demand(replies(session_, "(eval " + formula + ')') == "true\n", "false here: " + formula);
    for (const auto* names : {&terms_.integers, &terms_.booleans}) {
      for (const std::string& name : *names)
        formulas.push_back("(= " + name + ' ' + replies(session_, "(eval " + name + ')') + ')');
    }
    demand(fresh_solve(formulas), "the values are no model");
  }

  void check_core(const std::vector<Assertion>& asked) {
    std::string core = send("(get-unsat-core)");
    core = ' ' + core.substr(1, core.size() - 3) + ' ';
    std::vector<std::string> formulas;
    for (const auto& [formula, label] : asked) {
      if (label.empty() || core.find(' ' + label + ' ') != std::string::npos)
        formulas.push_back(formula);
    }
    demand(!fresh_solve(formulas), "the core has a model");
  }

  RandomTerms terms_;
  SmtSession session_;
  Tampering tamper_;
  std::string script_;

  // The model of the session.
  std::string preamble_ = std::string(RandomTerms::kDeclarations) + RandomTerms::kDefinitions;
  bool keeps_declarations_;
  bool has_preferences_;
  std::vector<std::string> declarations_;
  std::vector<Assertion> assertions_;
  std::string preferences_;
  std::vector<Level> levels_;
  std::size_t labels_ = 0;
};

/// The script of the first failure, without the steps that it does not need.
std::optional<std::string> first_failure(unsigned seeds, const Tampering& tamper) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Trace trace(60);
    std::ranges::generate(trace, std::mt19937(seed));
    const auto failure_of = [&](const Trace& steps) {
      return SessionTrial(seed, tamper).run(steps);
    };
    if (!failure_of(trace)) continue;
    for (std::size_t before = 0; std::exchange(before, trace.size()) != trace.size();) {
      for (std::size_t at = trace.size(); at-- > 0;) {
        Trace shorter = trace;
        shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(at));
        if (failure_of(shorter)) trace = shorter;
      }
    }
    return "; seed " + std::to_string(seed) + '\n' + failure_of(trace).value_or("; not repeatable");
  }
  return std::nullopt;
}

TEST(RandomSessions, EachReplyIsThatOfAFreshSolve) {
  const char* seeds = std::getenv("POTOOLS_SEEDS");
  const auto failure = first_failure(
      seeds != nullptr ? static_cast<unsigned>(std::stoul(seeds)) : 135, std::identity());
  EXPECT_FALSE(failure) << failure.value_or("");
}

TEST(RandomSessions, AFaultIsFoundAndShrunk) {
  const auto failure = first_failure(50, [](const std::string& command) {
    return command.starts_with("(assert (distinct") ? "" : command;
  });
  ASSERT_TRUE(failure);
  EXPECT_THAT(*failure, HasSubstr("(assert (distinct"));
  EXPECT_LT(std::ranges::count(*failure, '\n'), 14) << *failure;
}

}  // namespace
}  // namespace po::test
