// Takes a model of the rules over two values, and labels each symbol with the values of its
// arguments, so that an order can tell its uses apart (Zantema, 1995). Most models are of no use,
// so the search draws one after another until a cheap search proves the labelled system: rule
// removal if the order is monotone, and dependency pairs if it is not.

#include <algorithm>
#include <set>

#include "prover/processors/processors.hpp"
#include "prover/processors/systems/two_valued_model.hpp"
#include "prover/terms/rewriting.hpp"
#include "prover/verify/transformations.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::prove {
namespace {

class Labeller {
 public:
  Labeller(Bank& bank, const TwoValuedModel& model) : bank_(bank), model_(model) {}

  /// Each rule under each value of its variables. Nothing if the two sides of one differ.
  std::optional<std::vector<Rule>> run(std::span<const Rule> rules) {
    std::vector<Rule> labelled;
    PairMap seen;
    for (const Rule& rule : rules) {
      variables_ = distinct_variables(bank_, rule);
      for (values_ = 0; values_ >> variables_.size() == 0; ++values_) {
        const auto [left, left_value] = label(rule.left);
        const auto [right, right_value] = label(rule.right);
        if (left_value != right_value) return std::nullopt;
        const std::uint32_t key = 2 * right + (rule.weak ? 1 : 0);
        if (seen.find(left, key) == kNone) labelled.push_back({left, right, rule.weak});
        seen.set(left, key, 0);
      }
    }
    return labelled;
  }

 private:
  std::pair<Term, std::uint64_t> label(Term term) {
    bank_.tick(8);
    if (bank_.terms().is_variable(term))
      return {term, values_ >> (std::ranges::find(variables_, term) - variables_.begin()) & 1};
    std::vector<Term> arguments = bank_.arguments(term);
    std::vector<std::uint64_t> values;
    for (Term& argument : arguments)
      std::tie(argument, values.emplace_back()) = with_stack([&] { return label(argument); });
    const Symbol root = bank_.terms().head(term);
    return {bank_.terms().apply(bank_.valued(root, values), arguments),
            model_.at(root)(values) & 1};
  }

  Bank& bank_;
  const TwoValuedModel& model_;
  std::vector<Term> variables_;
  std::uint64_t values_ = 0;  ///< A bit for each of those.
};

std::string show_connective(const Connective& connective) {
  std::string text;
  for (std::uint32_t at = 0; connective.arguments >> at != 0; ++at) {
    if ((connective.arguments >> at & 1) == 0) continue;
    text += (text.empty()           ? "x"
             : connective.takes_all ? " and x"
                                    : " or x") +
            std::to_string(at + 1);
  }
  if (text.empty()) text = connective.takes_all ? "1" : "0";
  return connective.negates ? "not (" + text + ')' : text;
}

// Values are taken modulo 2, so adding 1 negates.
void certify_connective(CpfWriter& cpf, const Connective& connective) {
  const auto function = [&](std::string_view tag, const auto& content) {
    cpf.element("arithFunction", [&] { cpf.element(tag, content); });
  };
  function("sum", [&] {
    function("natural", connective.negates ? "1" : "0");
    function(connective.takes_all ? "min" : "max", [&] {
      function("natural", connective.takes_all ? "1" : "0");
      for (std::size_t at = 0; connective.arguments >> at != 0; ++at) {
        if ((connective.arguments >> at & 1) != 0) function("variable", at + 1);
      }
    });
  });
}

class BooleanLabelling : public Inference {
 public:
  explicit BooleanLabelling(TwoValuedModel model) : model_(std::move(model)) {}

  void verify(const verify::Claim& claim) const override {
    verify::Algebra algebra{{0, 1}, {}};
    for (const auto& [symbol, connective] : model_) {
      const std::uint32_t arity = claim.system.arities[symbol];
      for (std::uint32_t row = 0; row >> arity == 0; ++row) {
        std::vector<std::uint64_t> values;
        for (std::uint32_t at = 0; at < arity; ++at) values.push_back(row >> at & 1);
        algebra.tables[symbol][{values.begin(), values.end()}] = connective(values) & 1;
      }
    }
    verify::semantic_labelling(claim, algebra);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    std::string text = "Semantic labelling: both sides of each rule are equal in this model.\n";
    for (const auto& [symbol, connective] : model_) {
      text += "  [" + printable(workspace.system().symbols[symbol]) +
              "] = " + show_connective(connective) + '\n';
    }
    return text + "  With each symbol labelled by the values of its arguments, the rules are\n" +
           workspace.list(subgoals[0].rules());
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const override {
    std::vector<Symbol> symbols;
    for (const auto& entry : model_) symbols.push_back(entry.first);
    const auto finite_model = [&] {
      cpf.element("carrierSize", 2);
      cpf.entries("interpret", symbols,
                  [&](Symbol symbol) { certify_connective(cpf, model_.at(symbol)); });
    };
    cpf.element("semlab", [&] {
      cpf.element("model", [&] { cpf.element("finiteModel", finite_model); });
      cpf.system_rules(subgoals[0].rules(), is_relative(goal.rules()));
      subproof(0);
    });
  }

 private:
  TwoValuedModel model_;
};

bool suits_two_values(const Goal& goal, Bank& bank) {
  const auto is_narrow = [&](Symbol symbol) {
    return bank.system().arities[symbol] <= ModelSampler::kMostArguments;
  };
  const auto has_few_variables = [&](const Rule& rule) {
    return distinct_variables(bank, rule).size() <= ModelSampler::kMostVariables;
  };
  return goal.history.labellings == 0 &&
         std::ranges::all_of(symbols_of(bank.terms(), goal.rules()), is_narrow) &&
         std::ranges::all_of(goal.rules(), has_few_variables);
}

bool falls_to_removal(Goal goal, Workspace& workspace) {
  while (!nothing_left(goal, workspace)) {
    const std::unique_ptr<Inference> step = rule_removal(goal, workspace);
    if (!step) return false;
    goal = step->subgoals[0];
  }
  return true;
}

/// By the graph, plain weights and the workspace's order.
bool falls_to_pairs(const Goal& system, Workspace& workspace) {
  const Order order = workspace.order;
  Order weights = order;
  weights.filter = Filter::kNothing;
  weights.shape = kPlainWeights;
  const std::unique_ptr<Inference> pairs = dependency_pairs(system, workspace);
  if (!pairs) return false;
  const std::size_t limit = workspace.effort_spent() + workspace.effort_left();
  for (std::vector<Goal> open = pairs->subgoals; !open.empty();) {
    const Goal goal = std::move(open.back());
    open.pop_back();
    if (goal.pairs.empty()) continue;
    std::unique_ptr<Inference> step = dependency_graph(goal, workspace);
    if (!step) step = reduction_pair(goal, workspace);
    workspace.order = weights;
    if (!step) step = monotone_pair(goal, workspace);
    workspace.order = order;
    if (!step) return false;
    // A step that succeeds lifts the budget.
    workspace.allow(limit - std::min(limit, workspace.effort_spent()));
    open.insert(open.end(), step->subgoals.begin(), step->subgoals.end());
  }
  return true;
}

}  // namespace

std::unique_ptr<Inference> boolean_labelling(const Goal& goal, Workspace& workspace) {
  constexpr int kMostIdleDraws = 2000;
  constexpr std::size_t kMostRulesForPairs = 20;  // Each model then costs a whole proof attempt.
  if (!suits_two_values(goal, workspace) ||
      (!workspace.order.is_monotone() && goal.rules().size() > kMostRulesForPairs))
    return nullptr;
  ModelSampler sampler(workspace, goal.rules());
  std::set<std::uint64_t> tried;
  for (int idle = 0; idle < kMostIdleDraws; ++idle) {
    std::optional<TwoValuedModel> model = sampler.draw();
    if (!model) continue;
    Goal rest = goal.with_system(workspace, Labeller(workspace, *model).run(goal.rules()).value());
    ++rest.history.labellings;
    if (!tried.insert(rest.rule_set->fingerprint()).second) continue;
    idle = 0;
    const bool falls = workspace.order.is_monotone() ? falls_to_removal(rest, workspace)
                                                     : falls_to_pairs(rest, workspace);
    if (!falls) continue;
    auto step = std::make_unique<BooleanLabelling>(std::move(*model));
    step->subgoals.push_back(std::move(rest));
    return step;
  }
  return nullptr;
}

}  // namespace po::prove
