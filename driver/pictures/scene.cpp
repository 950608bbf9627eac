#include "driver/pictures/scene.hpp"

#include <algorithm>
#include <map>

#include "driver/pictures/style.hpp"
#include "frontend/hidden_symbols.hpp"
#include "middle/objectives/objectives.hpp"
#include "support/rational_arithmetic.hpp"

namespace po::pictures {

Scene::Scene(const Problem& drawn, const Solution& found, const Run& run)
    : problem(drawn),
      solution(found),
      translation_(translate_whole(drawn, {as_given(run.settings), run.deadline})),
      selectors_(selectors_of_conjuncts(instance())) {
  evaluate_nodes();
  collect_dependencies();
  if (scale().has_values()) resources = find_resources(*this);
  find_jobs();
  add_waits();
  find_critical_path();
}

bool Scene::is_named(Symbol symbol) const {
  return symbol < problem.symbols().size() && !is_hidden(problem.symbols()[symbol]);
}

Rational Scene::value(Symbol symbol) const {
  const Model& model = solution.model;
  if (symbol >= model.ranks.size()) return {};
  return model.values.empty() ? Rational{model.ranks[symbol]} : model.values[symbol];
}

std::uint32_t Scene::broken_wish(std::size_t position) const {
  if (selectors_[position] == kNone || !solution.score) return kNone;
  const std::uint32_t wish = selectors_[position] - translation_.booleans.size();
  return std::ranges::binary_search(solution.score->broken, wish) ? wish : kNone;
}

void Scene::evaluate_nodes() {
  for (Symbol symbol = 0; symbol < instance().symbol_count(); ++symbol) {
    const auto [numerator, denominator] = value(symbol);
    valuation.heights.push_back(
        static_cast<Gap>(WideInteger{numerator} * scale().unit_of(symbol) / denominator));
  }
  const Formula& formula = instance().formula();
  if (problem.constraint() != nullptr) {
    valuation.booleans = solution.model.booleans;
    valuation.booleans.resize(instance().boolean_count(), true);
    valuation.numbers = solution.model.numbers;
    holds = evaluate(instance(), valuation);
    return;
  }
  // The Booleans of an order are numbered by the lowering, which was another one for the model.
  holds.assign(formula.node_count(), true);
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) holds[node] = slack(formula.as_atom(node)) >= 0;
  }
}

void Scene::collect_dependencies() {
  const Formula& formula = instance().formula();
  const auto is_excuse = [&](Node operand) {
    return formula.is_literal(operand) && holds[operand] && problem.constraint() != nullptr;
  };
  const auto is_option = [&](Node operand) { return !formula.is_literal(operand); };
  // A node that has both causes gets kAsked, which is the lesser.
  std::vector<std::optional<Dependency::Cause>> causes(formula.node_count());
  for (std::size_t at = 0; at < instance().conjuncts().size(); ++at) {
    if (broken_wish(at) == kNone) causes[instance().conjuncts()[at]] = Dependency::Cause::kAsked;
  }
  for (Node node = formula.node_count(); node-- > kFirstNode;) {
    if (!causes[node] || !holds[node] || formula.is_weighted(node)) continue;
    Dependency::Cause cause = *causes[node];
    if (formula.is_atom(node)) dependencies.push_back({formula.as_atom(node), cause});
    const std::span<const Node> operands = formula.operands(node);
    if (formula.kind(node) == Kind::kOr) {
      if (std::ranges::any_of(operands, is_excuse)) continue;
      if (std::ranges::count_if(operands, is_option) > 1) cause = Dependency::Cause::kChosen;
    }
    for (const Node operand : operands)
      causes[operand] = std::min(cause, causes[operand].value_or(cause));
  }
  std::ranges::reverse(dependencies);
}

// A job is a chain of tasks that must follow each other. If any task has several direct followers,
// each task is its own job.
void Scene::find_jobs() {
  job_of.assign(instance().symbol_count(), kNone);
  std::vector<bool> is_task(job_of.size());
  for (const Resource& resource : resources) {
    for (const Bar& bar : resource.bars) {
      if (bar.symbol != kNone) is_task[bar.symbol] = true;
    }
  }
  DisjointSets chains(job_of.size());
  std::vector<std::uint32_t> followers(job_of.size());
  for (const auto& [atom, cause] : dependencies) {
    if (cause != Dependency::Cause::kAsked || !is_task[atom.upper] || !is_task[atom.lower])
      continue;
    chains.unite(atom.upper, atom.lower);
    ++followers[atom.lower];
  }
  const bool are_chains = std::ranges::all_of(followers, [](auto count) { return count <= 1; });
  std::uint32_t jobs = 0;
  for (Symbol symbol = 0; symbol < job_of.size(); ++symbol) {
    if (!is_task[symbol]) continue;
    const Symbol first = are_chains ? chains.find(symbol) : symbol;
    job_of[symbol] = first == symbol ? jobs++ : job_of[first];
  }
}

// Links a task to one that ends as it starts, unless another dependency explains its start.
void Scene::add_waits() {
  std::vector<bool> is_explained(instance().symbol_count());
  for (const auto& [atom, cause] : dependencies) {
    if (slack(atom) == 0) is_explained[atom.upper] = true;
  }
  for (const Resource& resource : resources) {
    std::map<Rational, Symbol> ending_at;
    for (const auto& [symbol, start, duration, demand] : resource.bars) {
      const std::optional<Rational> end = exact_sum(start, duration);
      if (end && symbol != kNone) ending_at.emplace(*end, symbol);
    }
    for (const Bar& bar : resource.bars) {
      const auto before = ending_at.find(bar.start);
      if (before == ending_at.end() || bar.symbol == kNone || is_explained[bar.symbol]) continue;
      is_explained[bar.symbol] = true;
      const Atom tight{bar.symbol, before->second, false};
      dependencies.push_back({{tight.upper, tight.lower, slack(tight)}, Dependency::Cause::kWaits});
    }
  }
}

void Scene::find_critical_path() {
  is_critical.resize(instance().symbol_count());
  const std::vector<Objective>& objectives = instance().objectives();
  if (objectives.empty() || !is_named(objectives.front().distance.upper)) return;
  finish = objectives.front().distance.upper;
  const Groups tight(is_critical.size(), [&](auto add) {
    for (const auto& [atom, cause] : dependencies) {
      if (slack(atom) == 0 && atom.gap >= 0) add(atom.upper, atom.lower);
    }
  });
  for (std::vector<Symbol> pending{finish}; !pending.empty();) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (is_critical[symbol]) continue;
    is_critical[symbol] = true;
    pending.insert(pending.end(), tight[symbol].begin(), tight[symbol].end());
  }
}

}  // namespace po::pictures
