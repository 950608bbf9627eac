// Under sums and maxima a term is the greatest of some branches, each a constant plus variables.

#include <map>
#include <unordered_map>

#include "orders/max_sum/comparer.hpp"
#include "support/big_integer.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

struct Branch {
  BigInteger constant;
  std::map<Variable, BigInteger> variables;

  [[nodiscard]] bool covers(const Branch& other, int margin) const {
    return constant >= other.constant + margin &&
           std::ranges::all_of(other.variables, [&](auto& needed) {
             const auto own = variables.find(needed.first);
             return own != variables.end() && own->second >= needed.second;
           });
  }

  Branch operator+(const Branch& other) const {
    Branch total{constant + other.constant, variables};
    for (const auto& [variable, count] : other.variables) total.variables[variable] += count;
    return total;
  }
};
using Branches = std::vector<Branch>;

bool covers(const Branches& all, const Branch& other, int margin) {
  return std::ranges::any_of(all, [&](const Branch& own) { return own.covers(other, margin); });
}

std::string show_branches(const Branches& branches, const Names& variables) {
  std::string text;
  for (const Branch& branch : branches) {
    std::string sum;
    for (const auto& [variable, count] : branch.variables) {
      sum += (sum.empty() ? "" : " + ") + (count == 1 ? "" : count.str() + '*') +
             printable(variables[variable]);
    }
    if (sum.empty() || branch.constant != 0)
      sum += (sum.empty() ? "" : " + ") + branch.constant.str();
    text += (text.empty() ? "" : ", ") + sum;
  }
  return branches.size() == 1 ? text : "max(" + text + ')';
}

class BranchComparer : public Comparer {
 public:
  using Comparer::Comparer;

  Relation compare(Term s, Term t) override {
    const Branches& left = value(s);
    const auto all_covered = [&](int margin) {
      return std::ranges::all_of(value(t),
                                 [&](const Branch& right) { return covers(left, right, margin); });
    };
    return all_covered(1)   ? Relation::kGreater
           : all_covered(0) ? Relation::kEquivalent
                            : Relation::kNeither;
  }

  std::string explain(const System& system, const Rule& rule) override {
    return show_values(show_branches(value(rule.left), system.variables),
                       compare(rule.left, rule.right),
                       show_branches(value(rule.right), system.variables));
  }

 private:
  void include(Branches& into, Branch branch) const {
    context_.deadline.poll();
    if (covers(into, branch, 0)) return;
    std::erase_if(into, [&](const Branch& other) { return branch.covers(other, 0); });
    into.push_back(std::move(branch));
  }

  const Branches& value(Term term) {
    if (const auto known = values_.find(term); known != values_.end()) return known->second;
    if (terms_.is_variable(term)) return values_[term] = {{0, {{terms_.head(term), 1}}}};
    const Function& function = context_.model.functions[terms_.head(term)];
    Branches result{{function.constant[0], {}}};
    for (std::size_t at = 0; at < function.factors.size(); ++at) {
      if (function.is_nothing(function.factors[at])) continue;
      const Branches& inner = *with_stack([&] { return &value(terms_.arguments(term)[at]); });
      Branches addends;
      if (function.is_arctic) {
        addends.push_back({function.factors[at][0], {}});
      } else {
        addends.swap(result);
      }
      for (const Branch& addend : addends) {
        for (const Branch& branch : inner) include(result, addend + branch);
      }
    }
    return values_[term] = std::move(result);
  }

  std::unordered_map<Term, Branches> values_;
};

}  // namespace

void check_max_sum(Order order, std::span<const std::uint32_t> /*arities*/, const Model& model) {
  const auto in_range = [&](Weight weight) {
    return weight >= 0 && static_cast<Value>(weight) <= order.largest();
  };
  for (const Function& function : model.functions) {
    const auto is_allowed = [&](const std::vector<Weight>& factor) {
      if (factor[0] == function.nothing()) return !order.is_monotone();
      return function.is_arctic ? in_range(factor[0]) : factor[0] == 1;
    };
    if (!in_range(function.constant[0]) || !std::ranges::all_of(function.factors, is_allowed)) {
      throw InternalError("a symbol has a function that the order does not allow");
    }
  }
}

std::unique_ptr<Comparer> compare_by_branches(const ComparerContext& context) {
  return std::make_unique<BranchComparer>(context);
}

}  // namespace po
