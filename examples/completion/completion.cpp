// Knuth-Bendix completion with no precedence given. It reads equations, one a line, and asks
// potools before each new rule whether one LPO still orients it and all the rules before it.
//
//   completion < groups.txt

#include <functional>
#include <iostream>
#include <potools/potools.hpp>
#include <utility>

#include "terms.hpp"

namespace {

struct Rule {
  Tree left;
  Tree right;

  [[nodiscard]] Rule with_variables(char letter) const {
    Bindings names;
    Tree first = renamed(left, letter, names);
    return {first, renamed(right, letter, names)};
  }
};

Tree normal_form(Tree tree, const std::vector<Rule>& rules) {
  for (Tree& argument : tree.arguments) argument = normal_form(argument, rules);
  for (const Rule& rule : rules) {
    if (Bindings bindings; match(rule.left, tree, bindings))
      return normal_form(substitute(rule.right, bindings), rules);
  }
  return tree;
}

void add_critical_pairs(const Rule& outer, const Rule& other, std::vector<Rule>& equations) {
  const Rule inner = other.with_variables('Y');
  Tree whole = outer.left;
  const std::function<void(Tree&)> overlap_at = [&](Tree& part) {
    if (part.is_variable()) return;
    if (Bindings unifier; unify(part, inner.left, unifier)) {
      const Tree redex = std::exchange(part, inner.right);
      equations.push_back({substitute(whole, unifier), substitute(outer.right, unifier)});
      part = redex;
    }
    std::ranges::for_each(part.arguments, overlap_at);
  };
  overlap_at(whole);
}

class Completion {
 public:
  void run(std::vector<Rule> equations) {
    constexpr std::size_t kMostRules = 200;
    while (simplify(equations)) {
      if (rules_.size() > kMostRules) throw std::runtime_error("the rules grow without end");
      // The smallest equation that can be oriented, as it stands or else turned round.
      const auto chosen = std::ranges::find_if(equations, [&](Rule& each) {
        if (orients(each)) return true;
        std::swap(each.left, each.right);
        return orients(each);
      });
      if (chosen == equations.end())
        throw std::runtime_error("no LPO orients " + show(equations[0].left) + " = " +
                                 show(equations[0].right));
      const Rule rule = chosen->with_variables('X');
      equations.erase(chosen);
      add(rule, equations);
    }
  }

  void print() {
    for (const Rule& rule : rules_)
      std::cout << show(rule.left) << " -> " << show(rule.right) << '\n';
    orienter_.check();
    std::multimap<std::uint32_t, std::string, std::greater<>> precedence;
    for (const auto& [symbol, rank] : orienter_.result().ranks) precedence.emplace(rank, symbol);
    std::cout << "Precedence:";
    for (const auto& [rank, symbol] : precedence)
      std::cout << (rank + 1 < precedence.size() ? " > " : " ") << symbol;
    std::cout << '\n';
  }

 private:
  potools::Term term_of(const Tree& tree) {
    if (tree.is_variable()) return orienter_.variable(tree.name);
    std::vector<potools::Term> arguments;
    arguments.reserve(tree.arguments.size());
    for (const Tree& argument : tree.arguments) arguments.push_back(term_of(argument));
    return orienter_.apply(tree.name, arguments);
  }

  /// The orienter keeps the rule if it fits. It also keeps the rules that are later simplified
  /// away, since completion is correct only if one order orients all the rules that it ever had.
  bool orients(const Rule& rule) {
    orienter_.push();
    orienter_.add_rule(term_of(rule.left), term_of(rule.right));
    if (orienter_.check() == potools::Status::kSat) return true;
    orienter_.pop();
    return false;
  }

  /// Puts the smallest first, and the larger side of each on its left. Returns whether any is left.
  bool simplify(std::vector<Rule>& equations) const {
    for (Rule& each : equations) {
      each = {normal_form(each.left, rules_), normal_form(each.right, rules_)};
      if (size(each.left) < size(each.right)) std::swap(each.left, each.right);
    }
    std::erase_if(equations, [](const Rule& each) { return each.left == each.right; });
    std::ranges::stable_sort(equations, {},
                             [](const Rule& each) { return size(each.left) + size(each.right); });
    return !equations.empty();
  }

  void add(const Rule& rule, std::vector<Rule>& equations) {
    std::erase_if(rules_, [&](const Rule& old) {
      const bool is_reducible = normal_form(old.left, {rule}) != old.left;
      if (is_reducible) equations.push_back(old);
      return is_reducible;
    });
    rules_.push_back(rule);
    for (Rule& each : rules_) each.right = normal_form(each.right, rules_);
    for (const Rule& other : rules_) {
      add_critical_pairs(rule, other, equations);
      add_critical_pairs(other, rule, equations);
    }
  }

  potools::Orienter orienter_{{.order = potools::Order::kLpo, .quasi = false}};
  std::vector<Rule> rules_;
};

}  // namespace

int main() try {
  std::vector<Rule> equations;
  while (!(std::cin >> std::ws).eof()) {
    const Tree left = read_tree(std::cin);
    if ((std::cin >> std::ws).get() != '=') throw std::runtime_error("expected '='");
    equations.push_back({left, read_tree(std::cin)});
  }
  Completion completion;
  completion.run(equations);
  completion.print();
} catch (const std::exception& error) {
  std::cerr << "completion: " << error.what() << '\n';
  return 1;
}
