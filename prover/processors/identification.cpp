// In some large systems most rules only move a wrapper about, or rename a symbol. The solver would
// spend its budget on finding out that the order had best ignore the difference.

#include "prover/processors/identification.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::prove {
namespace {

constexpr std::size_t kFewestSettledRules = 6;
/// A unary symbol is erased if that settles at least one in so many rules.
constexpr std::size_t kRulesPerWrapper = 16;

bool is_renaming(Bank& bank, const Rule& rule) {
  const Terms& terms = bank.terms();
  return !terms.is_variable(rule.left) && !terms.is_variable(rule.right) &&
         rule.left != rule.right &&
         std::ranges::equal(terms.arguments(rule.left), terms.arguments(rule.right)) &&
         distinct_variables(bank, rule).size() + 1 == terms.size(rule.left) &&
         terms.arguments(rule.left).size() + 1 == terms.size(rule.left);
}

}  // namespace

Identification::Identification(Bank& bank, std::span<const Rule> rules) {
  if (rules.size() < kFewestSettledRules) return;
  const Terms& terms = bank.terms();
  std::map<Symbol, std::size_t> uses;
  for (const Rule& rule : rules) {
    bank.tick(terms.size(rule.left) + terms.size(rule.right));
    for (const Symbol symbol : symbols_of(terms, {&rule, 1})) {
      if (bank.system().arities[symbol] == 1) ++uses[symbol];
    }
    if (is_renaming(bank, rule)) images_.emplace(terms.head(rule.left), terms.head(rule.right));
  }
  const std::size_t fewest = 2 + rules.size() / kRulesPerWrapper;
  std::erase_if(uses, [&](const auto& use) { return use.second < fewest; });
  const auto renamings = images_;
  std::erase_if(images_, [&](const auto& entry) { return renamings.contains(entry.second); });
  const auto is_renamed = [&](const auto& use) {
    return std::ranges::any_of(images_, [&](const auto& entry) {
      return entry.first == use.first || entry.second == use.first;
    });
  };
  std::erase_if(uses, is_renamed);

  for (const auto& use : uses) images_[use.first] = kNone;
  std::size_t settled = count_settled(bank, rules);
  const auto is_worthwhile = [&] {
    return settled >= std::max(kFewestSettledRules, rules.size() / 2);
  };
  for (auto use = uses.begin(); use != uses.end() && is_worthwhile(); ++use) {
    Identification smaller = without(use->first);
    const std::size_t left = smaller.count_settled(bank, rules);
    if (left + fewest <= settled) continue;
    *this = std::move(smaller);
    settled = left;
  }
  if (!is_worthwhile()) images_.clear();
}

Term Identification::apply(Bank& bank, Term term, PairMap& known) const {
  Terms& terms = bank.terms();
  if (terms.is_variable(term)) return term;
  if (const Term image = known.find(term, 0); image != kNone) return image;
  bank.tick(2);
  std::vector<Term> arguments = bank.arguments(term);
  for (Term& argument : arguments)
    argument = with_stack([&] { return apply(bank, argument, known); });
  const auto entry = images_.find(terms.head(term));
  const Symbol root = entry == images_.end() ? terms.head(term) : entry->second;
  const Term image = root == kNone ? arguments[0] : terms.apply(root, arguments);
  known.set(term, 0, image);
  return image;
}

Rule Identification::apply(Bank& bank, const Rule& rule) const {
  if (empty()) return rule;
  PairMap known;
  return {apply(bank, rule.left, known), apply(bank, rule.right, known), rule.weak};
}

std::size_t Identification::count_settled(Bank& bank, std::span<const Rule> rules) const {
  PairMap known;
  return static_cast<std::size_t>(std::ranges::count_if(rules, [&](const Rule& rule) {
    const Term left = apply(bank, rule.left, known);
    return left == apply(bank, rule.right, known);
  }));
}

Identification Identification::without(Symbol symbol) const {
  Identification smaller = *this;
  smaller.images_.erase(symbol);
  return smaller;
}

std::vector<Symbol> Identification::erased() const {
  std::vector<Symbol> found;
  for (const auto& [symbol, image] : images_) {
    if (image == kNone) found.push_back(symbol);
  }
  return found;
}

Symbol Identification::stand_in(Symbol symbol) const {
  const auto entry = images_.find(symbol);
  return entry == images_.end() || entry->second == kNone ? symbol : entry->second;
}

std::vector<Identification> Identification::leaving_some(Bank& bank,
                                                         std::span<const Rule> pairs) const {
  if (empty()) return {};
  if (count_settled(bank, pairs) < pairs.size()) return {*this};
  std::vector<Rule> lefts;
  for (const Rule& pair : pairs) lefts.push_back({pair.left, pair.left});
  std::vector<Identification> found;
  for (const Symbol symbol : symbols_of(bank.terms(), lefts)) {
    Identification smaller = without(symbol);
    if (!smaller.empty() && smaller.count_settled(bank, pairs) < pairs.size())
      found.push_back(std::move(smaller));
  }
  return found;
}

}  // namespace po::prove
