#include "prover/processors/induction/evaluation_cases.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::prove {

EvaluationCases::EvaluationCases(Bank& bank, RuleSet& rules, const Model& model, Comparer& order)
    : bank_(bank), rules_(rules), model_(model), order_(order), unifier_(bank) {}

Term EvaluationCases::flattened(Term term, Evaluation::Kind kind, Evaluations& into) {
  bank_.tick(4);
  if (bank_.terms().is_variable(term)) return term;
  const Symbol root = bank_.terms().head(term);
  std::vector<Term> arguments = bank_.arguments(term);
  for (std::uint32_t at = 0; at < arguments.size(); ++at) {
    const Evaluation::Kind inner = model_.regards(root, at) ? kind : Evaluation::Kind::kAny;
    arguments[at] = with_stack([&] { return flattened(arguments[at], inner, into); });
  }
  term = bank_.terms().apply(root, arguments);
  if (!rules_.is_defined(term)) return term;
  into.push_back({kind, term, bank_.hole(size32(into))});
  return into.back().result;
}

EvaluationCases::Clause EvaluationCases::clause_of(const Rule& rule, Evaluation::Kind kind) {
  Clause clause{rule, {}};
  clause.head.right = flattened(rule.right, kind, clause.body);
  return clause;
}

std::optional<EvaluationCases::Clause> EvaluationCases::lossless(const Rule& pair) {
  const Clause clause = clause_of(pair, Evaluation::Kind::kLossless);
  unifier_.unify({pair.left, Unifier::Side::kOwn}, {pair.left, Unifier::Side::kOwn});
  const Rule head = unifier_.own(clause.head);
  std::optional<Evaluations> known = instance(clause.body, {});
  return known ? std::optional(Clause{head, std::move(*known)}) : std::nullopt;
}

std::optional<EvaluationCases::Clause> EvaluationCases::after(const Rule& pair,
                                                              const Clause& start) {
  const Clause earlier = clause_of(pair, Evaluation::Kind::kAny);
  if (!unifier_.unify(start.head.left, earlier.head.right)) return std::nullopt;
  std::optional<Evaluations> known = instance(start.body, earlier.body);
  if (!known) return std::nullopt;
  const Term left = unifier_.other(earlier.head.left);
  return Clause{{left, unifier_.own(start.head.right)}, std::move(*known)};
}

const std::vector<EvaluationCases::Clause>& EvaluationCases::clauses_for(
    const Evaluation& evaluation) {
  const auto [entry, is_new] =
      clauses_.try_emplace({bank_.terms().head(evaluation.call), evaluation.kind});
  if (!is_new) return entry->second;
  for (const std::uint32_t index : rules_.with_root(evaluation.call)) {
    const Rule& rule = rules_.rules()[index];
    if (evaluation.kind == Evaluation::Kind::kAny || !order_.decreases_strictly(rule))
      entry->second.push_back(clause_of(rule, evaluation.kind));
  }
  return entry->second;
}

bool EvaluationCases::resolves(const Evaluation& evaluation, const Clause& clause) {
  return unifier_.unify(evaluation.call, clause.head.left) &&
         unifier_.also(evaluation.result, clause.head.right);
}

bool EvaluationCases::may_be_stuck(const Evaluation& evaluation) {
  using enum Unifier::Side;
  const auto [kind, call, result] = evaluation;
  return (kind == Evaluation::Kind::kAny ||
          model_.functions[bank_.terms().head(call)].constant[0] == 0) &&
         rules_.is_normal(call) && unifier_.unify({result, kOwn}, {call, kOwn});
}

std::optional<Evaluations> EvaluationCases::instance(const Evaluations& own,
                                                     const Evaluations& other) {
  Evaluations all;
  for (const Evaluations* part : {&own, &other}) {
    for (Evaluation each : *part) {
      bank_.tick(10);
      for (Term* term : {&each.call, &each.result})
        *term = part == &own ? unifier_.own(*term) : unifier_.other(*term);
      if (!rules_.has_normal_arguments(each.call) || !rules_.is_normal(each.result))
        return std::nullopt;
      if (std::ranges::count(all, each) == 0) all.push_back(each);
    }
  }
  return all;
}

std::vector<Evaluations> EvaluationCases::split(const Evaluations& known, std::size_t index) {
  const Evaluation chosen = known[index];
  Evaluations rest = known;
  rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
  std::vector<Evaluations> cases;
  const auto add = [&](std::optional<Evaluations> found) {
    if (found) cases.push_back(std::move(*found));
  };
  for (const Clause& clause : clauses_for(chosen)) {
    if (resolves(chosen, clause) && instance({chosen}, {})) add(instance(rest, clause.body));
  }
  rest.push_back({Evaluation::Kind::kStuck, chosen.call, chosen.call});
  if (may_be_stuck(chosen)) add(instance(rest, {}));
  return cases;
}

std::size_t EvaluationCases::count(const Evaluation& evaluation) {
  std::size_t found = may_be_stuck(evaluation) ? 1 : 0;
  for (const Clause& clause : clauses_for(evaluation))
    found += resolves(evaluation, clause) ? 1U : 0U;
  return found;
}

}  // namespace po::prove
