#include "backends/sums/skeleton.hpp"

#include <algorithm>

#include "backends/encodings/gates.hpp"

namespace po {

Skeleton::Skeleton(const Instance& instance, const Deadline& deadline)
    : formula_(instance.formula()), literals_(formula_.node_count()), solver_(deadline) {
  Cnf cnf(deadline);
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_atom(node)) {
      literals_[node] = literal_for(formula_.as_atom(node), cnf);
    } else if (!formula_.is_gate(node) && !formula_.is_literal(node)) {
      literals_[node] = cnf.fresh();
    }
  }
  encode_gates(instance, literals_, cnf);
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_sum(node)) describe_sum(node, cnf);
  }
  solver_.add(cnf.literals());
}

std::optional<std::size_t> Skeleton::last_needed(std::span<const Node> nodes) {
  constexpr std::size_t kConflicts = 200;
  std::vector<int> denials;
  for (const Node node : nodes) denials.push_back(-literals_[node]);
  std::size_t conflicts = kConflicts;
  if (solver_.solve_assuming(denials, conflicts) != false) return std::nullopt;
  std::size_t last = denials.size() - 1;
  while (last > 0 && !solver_.has_failed(denials[last])) --last;
  return last;
}

int Skeleton::literal_for(Atom atom, Cnf& cnf) {
  const bool is_turned = atom.upper > atom.lower;
  if (is_turned) atom = atom.complement();
  int& variable = atoms_[{pack(atom.upper, atom.lower), atom.gap}];
  if (variable == 0) variable = cnf.fresh();
  return is_turned ? -variable : variable;
}

std::pair<Skeleton::Key, std::vector<int>> Skeleton::key_of(Sum sum, int sign) const {
  // The complement of a gate is not known, so any gate may be that.
  const auto rank_of = [&](const Sum::Condition& each) {
    return std::pair(each.weight, formula_.is_gate(each.node) ? 0 : sign * literals_[each.node]);
  };
  std::ranges::stable_sort(sum.conditions, {}, rank_of);
  std::ranges::sort(sum.terms, {}, &Sum::Term::symbol);
  Key key{sign > 0 ? sum.least : 1 - sum.least};
  std::vector<int> conditions;
  for (const Sum::Condition& each : sum.conditions) {
    key.insert(key.end(), {each.weight, rank_of(each).second});
    key.front() += sign > 0 ? 0 : each.weight;
    conditions.push_back(literals_[each.node]);
  }
  for (const auto& [symbol, factor] : sum.terms)
    key.insert(key.end(), {-Gap{symbol} - 1, sign * factor});
  return {std::move(key), std::move(conditions)};
}

void Skeleton::describe_sum(Node node, Cnf& cnf) {
  const Sum sum = formula_.as_sum(node);
  const auto [opposite, conditions] = key_of(sum, -1);
  // If such a sum holds too, then so do two conditions in the same place.
  constexpr std::size_t kMostCandidates = 4;
  const std::span<const std::vector<int>> others = sums_[opposite];
  for (const std::vector<int>& other : others.last(std::min(others.size(), kMostCandidates))) {
    std::vector<int> clause{-literals_[node], other.back()};
    for (std::size_t at = 0; at < conditions.size(); ++at) {
      clause.push_back(cnf.fresh());
      cnf.add({-clause.back(), conditions[at]});
      cnf.add({-clause.back(), other[at]});
    }
    cnf.add(clause);
  }
  auto [own, literals] = key_of(sum, 1);
  literals.push_back(-literals_[node]);
  if (sum.terms.empty()) cnf.add(literals);
  sums_[own].push_back(std::move(literals));
}

}  // namespace po
