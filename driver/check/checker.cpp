#include "driver/check/checker.hpp"

#include <algorithm>
#include <unordered_map>

#include "driver/check/meaning.hpp"
#include "driver/on_demand/given.hpp"
#include "frontend/differences/written_terms.hpp"
#include "orders/families.hpp"
#include "support/big_rational.hpp"
#include "support/stack.hpp"

namespace po {

class ConstraintEvaluator {
 public:
  /// A comparison with an `ite` is worked out from its terms, whatever it was lifted to.
  ConstraintEvaluator(const Constraint& constraint, const Model& model, const Deadline& deadline)
      : ConstraintEvaluator(constraint, model, total_precedence(model.ranks), deadline) {
    terms_ = constraint.terms.get();
  }
  /// Under a partial precedence terms have no values, so here it is the lifted formula that counts.
  ConstraintEvaluator(const Constraint& constraint, const Model& model, Precedence precedence,
                      const Deadline& deadline)
      : constraint_(constraint),
        model_(model),
        precedence_(std::move(precedence)),
        deadline_(deadline) {}

  Truth operand(Constraint::Expression expression) {
    deadline_.poll();
    ++computed_;
    if (constraint_.operands(expression).empty()) return meaning(constraint_, expression, *this);
    if (const std::uint32_t known = known_.find(expression, 0); known != kNone) {
      return static_cast<Truth>(known) - 1;
    }
    const std::size_t before = computed_;
    const Truth truth = with_stack([&] { return gate(expression); });
    // A small expression is faster to evaluate again than to store.
    if (computed_ - before > kCheap)
      known_.set(expression, 0, static_cast<std::uint32_t>(truth + 1));
    return truth;
  }

  [[nodiscard]] bool boolean(Boolean variable) const { return model_.booleans[variable]; }
  [[nodiscard]] std::uint32_t height(Symbol symbol) const { return model_.ranks[symbol]; }
  [[nodiscard]] Rational value(Symbol symbol) const {
    return model_.values.empty() ? Rational{height(symbol)} : model_.values[symbol];
  }
  [[nodiscard]] Standing standing(Symbol f, Symbol g) const { return precedence_(f, g); }
  bool exceeds(std::uint32_t left, std::uint32_t right) { return quantity(left) > quantity(right); }

  BigRational term(const differences::TermValue& linear) {
    BigRational sum = BigRational::from(linear.offset);
    terms_->linear.for_each_summand(linear, [&](const differences::Summand& summand) {
      const BigRational part = differences::is_fork(summand.choice)
                                   ? fork(summand.choice / 2)
                                   : BigRational::from(value(summand.choice / 2));
      sum = sum + part * BigRational::from(summand.coefficient);
    });
    return sum;
  }

 private:
  static constexpr std::size_t kCheap = 8;

  Truth gate(Constraint::Expression expression) {
    using enum Constraint::Operator;
    if (terms_ == nullptr) return meaning(constraint_, expression, *this);
    if (const auto* resource = terms_->find_resource(constraint_, expression))
      return truth_of(suffices(*resource));
    const auto* written = terms_->find(constraint_, expression);
    if (written == nullptr) return meaning(constraint_, expression, *this);
    computed_ += kCheap + 1;
    const int sign = term(written->value).sign();
    return truth_of(sign == 0 ? written->op != kGreater : sign > 0 && written->op != kEqual);
  }

  bool suffices(const differences::WrittenTerms::Resource& resource) {
    computed_ += kCheap + 1;
    LoadProfile<BigRational> profile;
    for (const auto& [start, duration, demand, present] : resource.tasks) {
      if (present == kNone || operand(present) == kYes)
        profile.add(term(start), term(duration), term(demand));
    }
    return profile.stays_within(term(resource.capacity));
  }

  BigRational divided(const differences::Division& division, bool is_quotient) {
    const BigInteger dividend = term(division.dividend).numerator;
    BigInteger rest = dividend % division.divisor;
    if (rest < 0) rest += division.divisor;
    return {is_quotient ? BigInteger((dividend - rest) / division.divisor) : rest};
  }

  BigRational fork(std::uint32_t id) {
    if (const auto known = forks_.find(id); known != forks_.end()) return known->second;
    const auto& [condition, then, otherwise, place] = terms_->forks[id];
    if (place != kNone) {
      const differences::Division& division = terms_->divisions[place];
      return forks_[id] = with_stack([&] { return divided(division, division.quotient == id); });
    }
    const differences::TermValue& taken = operand(condition) == kYes ? then : otherwise;
    return forks_[id] = with_stack([&] { return term(taken); });
  }

  const BigInteger& quantity(std::uint32_t id) {
    deadline_.poll();
    if (const auto known = quantities_.find(id); known != quantities_.end()) return known->second;
    const Constraint::Quantity& entry = constraint_.quantities[id];
    if (entry.operation == Operation::kNumeral) return quantities_[id] = entry.numeral;
    if (entry.operation == Operation::kUnknown)
      return quantities_[id] = model_.numbers[entry.first];
    const BigInteger& a = *with_stack([&] { return &quantity(entry.first); });
    const BigInteger& b = *with_stack([&] { return &quantity(entry.second); });
    switch (entry.operation) {
      case Operation::kSum: return quantities_[id] = a + b;
      case Operation::kProduct: return quantities_[id] = within_limit(a * b);
      case Operation::kMax: return quantities_[id] = std::max(a, b);
      default: return quantities_[id] = std::min(a, b);
    }
  }

  const Constraint& constraint_;
  const Model& model_;
  Precedence precedence_;
  const differences::WrittenTerms* terms_ = nullptr;
  const Deadline& deadline_;
  PairMap known_;
  std::size_t computed_ = 0;
  std::unordered_map<std::uint32_t, BigInteger> quantities_;
  std::unordered_map<std::uint32_t, BigRational> forks_;
};

namespace {

/// Order atoms are read from the ranks and differences from the values, so the two must agree.
bool values_fit(const Constraint& constraint, const Model& model) {
  if (model.values.empty()) return true;
  std::vector<Symbol> symbols = ids_below(model.values.size());
  std::ranges::sort(symbols, {}, [&](Symbol symbol) { return model.ranks[symbol]; });
  const auto disagree = [&](Symbol f, Symbol g) {
    return (model.ranks[f] <=> model.ranks[g]) != (model.values[f] <=> model.values[g]);
  };
  const auto has_its_sort = [&](Symbol symbol) {
    return constraint.is_real(symbol) || model.values[symbol].denominator == 1;
  };
  return std::ranges::adjacent_find(symbols, disagree) == symbols.end() &&
         std::ranges::all_of(symbols, has_its_sort);
}

bool statements_hold(const Constraint& constraint, const Model& model, const Deadline& deadline) {
  ConstraintEvaluator evaluator(constraint, model, deadline);
  return std::ranges::all_of(constraint.statements, [&](const Constraint::Statement& statement) {
    return evaluator.operand(statement.expression) == kYes;
  });
}

}  // namespace

bool items_hold(const Problem& problem, std::span<const std::uint32_t> items, Order order,
                const Model& model, const Precedence& precedence, const Deadline& deadline) {
  if (const System* system = problem.system()) {
    const auto comparer =
        family_of(order).methods.realise({system->terms, model, precedence, deadline});
    const auto is_kept = [&](const Rule& equation) { return comparer->decreases_weakly(equation); };
    if (!std::ranges::all_of(system->equations, is_kept)) return false;
    if (!meets_given(precedence, *system)) return false;
    return std::ranges::all_of(items, [&](std::uint32_t item) {
      const Rule& rule = system->rules[item];
      return rule.weak ? comparer->decreases_weakly(rule) : comparer->decreases_strictly(rule);
    });
  }
  const Constraint& constraint = *problem.constraint();
  ConstraintEvaluator evaluator(constraint, model, precedence, deadline);
  return std::ranges::all_of(items, [&](std::uint32_t item) {
    return evaluator.operand(constraint.statements[item].expression) == kYes;
  });
}

struct Interpretation::State {
  ConstraintEvaluator evaluator;
};

Interpretation::Interpretation(const Constraint& constraint, const Model& model,
                               const Deadline& deadline)
    : state_(std::make_unique<State>(State{{constraint, model, deadline}})) {}
Interpretation::~Interpretation() = default;

bool Interpretation::holds(Constraint::Expression expression) {
  return state_->evaluator.operand(expression) == kYes;
}

std::optional<Rational> Interpretation::value_of(const differences::TermValue& term) {
  return state_->evaluator.term(term).narrowed();
}

bool expressions_hold(const Constraint& constraint,
                      std::span<const Constraint::Expression> expressions, const Model& model,
                      const Deadline& deadline) {
  ConstraintEvaluator evaluator(constraint, model, deadline);
  return values_fit(constraint, model) && std::ranges::all_of(expressions, [&](auto each) {
           return evaluator.operand(each) == kYes;
         });
}

std::vector<std::uint32_t> broken_wishes(const Constraint& constraint, const Model& model,
                                         const Deadline& deadline) {
  ConstraintEvaluator evaluator(constraint, model, deadline);
  const std::vector<Preferences::Wish>& wishes = constraint.preferences.wishes();
  std::vector<std::uint32_t> broken = ids_below(wishes.size());
  std::erase_if(broken,
                [&](std::uint32_t at) { return evaluator.operand(wishes[at].expression) == kYes; });
  return broken;
}

void check_model(const Problem& problem, Order order, const Model& model,
                 const Deadline& deadline) {
  if (const System* system = problem.system()) {
    family_of(order).methods.check(order, system->arities, model);
  } else if (!std::ranges::equal(
                 model.numbers, problem.constraint()->ranges, [&](Value value, Range range) {
                   return range.least <= value && value <= std::min(range.most, order.largest());
                 })) {
    throw InternalError("a number is out of its range");
  } else if (!values_fit(*problem.constraint(), model)) {
    throw InternalError("the values of the model do not fit its ranks or their sorts");
  }
  const bool holds = problem.system() != nullptr
                         ? items_hold(problem, ids_below(problem.item_count()), order, model,
                                      total_precedence(model.ranks), deadline)
                         : statements_hold(*problem.constraint(), model, deadline);
  if (!holds) throw InternalError("the checker rejected the model");
}

}  // namespace po
