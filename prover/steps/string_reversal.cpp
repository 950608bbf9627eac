// A string system terminates exactly if its mirror image does, but path orders and dependency
// pairs see the two differently.

#include <algorithm>

#include "prover/step.hpp"

namespace po::prove {
namespace {

/// A term as its unary symbols, outermost first, and what is below them.
struct Word {
  std::vector<Symbol> letters;
  Term end;

  Word(const Terms& terms, Term term) : end(term) {
    for (; terms.arguments(end).size() == 1; end = terms.arguments(end)[0])
      letters.push_back(terms.head(end));
  }
};

bool is_string_rule(const Terms& terms, const Rule& rule) {
  const Term end = Word(terms, rule.left).end;
  return terms.is_variable(end) && Word(terms, rule.right).end == end;
}

Term mirror(Terms& terms, Term term) {
  const Word word(terms, term);
  Term result = word.end;
  for (const Symbol letter : word.letters) result = terms.apply(letter, {&result, 1});
  return result;
}

class StringReversal : public Step {
 public:
  bool is_sound(const Goal& goal, Workspace& workspace) const override {
    const Terms& terms = workspace.terms();
    const auto mirrors = [&](Term a, Term b) {
      const Word forwards(terms, a);
      const Word backwards(terms, b);
      return forwards.end == backwards.end &&
             std::equal(forwards.letters.begin(), forwards.letters.end(),
                        backwards.letters.rbegin(), backwards.letters.rend());
    };
    return std::ranges::equal(goal.rules(), subgoals.at(0).rules(),
                              [&](const Rule& a, const Rule& b) {
                                return is_string_rule(terms, a) && a.weak == b.weak &&
                                       mirrors(a.left, b.left) && mirrors(a.right, b.right);
                              });
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "String reversal: the rules, read backwards, are\n" +
           workspace.list(subgoals[0].rules());
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element("stringReversal", [&] {
      cpf.system_rules(subgoals[0].rules(), is_relative(goal.rules()));
      subproof(0);
    });
  }
};

}  // namespace

std::unique_ptr<Step> string_reversal(const Goal& goal, Workspace& workspace) {
  Terms& terms = workspace.terms();
  const auto is_string = [&](const Rule& rule) { return is_string_rule(terms, rule); };
  if (goal.reversed || !std::ranges::all_of(goal.rules(), is_string)) return nullptr;
  std::vector<Rule> mirrored;
  for (const Rule& rule : goal.rules()) {
    mirrored.push_back({mirror(terms, rule.left), mirror(terms, rule.right), rule.weak});
  }
  auto step = std::make_unique<StringReversal>();
  step->subgoals.push_back(workspace.system_goal(std::move(mirrored)));
  step->subgoals[0].reversed = true;
  return step;
}

}  // namespace po::prove
