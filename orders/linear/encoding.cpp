// Linear interpretations over vectors: f(x1..xn) = M1 x1 + .. + Mn xn + v. With dimension 1 they
// are polynomials (Lankford, 1979), otherwise matrix interpretations (Endrullis, Waldmann and
// Zantema, 2008), and over the arctic numbers those of Koprowski and Waldmann (2008). A term
// becomes a constant and a matrix for each variable, and two terms compare entry by entry.
//
// A polynomial's constant may be negative, and its value is then cut off at 0. A left side is
// bounded by cutting only ground terms, and a right side by cutting its constant (Hirokawa and
// Middeldorp, 2007). Any arctic entry may be negative, as long as each function keeps one anchor.

#include <unordered_map>

#include "orders/linear/encoding.hpp"
#include "orders/linear/semirings.hpp"

namespace po {
namespace {

template <class Semiring>
class LinearEncoding : public OrderEncoding {
 public:
  explicit LinearEncoding(const OrderContext& context)
      : context_(context),
        order_(context.order),
        terms_(context.system.terms),
        formula_(context.out.formula),
        ring_(context.out, order_.shape),
        size_(order_.dimension),
        memo_(context.most_comparisons) {}

  Node compare(Term s, Term t, bool strict) override {
    if (s == t) return constant(!strict);
    if (order_.is_monotone() && (terms_.variable_mask(t) & ~terms_.variable_mask(s)) != 0)
      return kFalse;
    return memo_.get(s, t, strict, [&] {
      const auto& right = form(t);
      return compare_forms(form(s), right, strict);
    });
  }

  Node ignores(Symbol symbol, std::uint32_t argument) override {
    if (order_.is_monotone()) return kFalse;
    std::vector<Node> zeros;
    for (const Element entry : function(symbol).factors[argument])
      zeros.push_back(ring_.is_nothing(entry));
    return formula_.all(zeros);
  }

  Node is_monotone_in(Symbol symbol, std::uint32_t argument) override {
    if (kArctic || order_.shape.most_debit > 0) return kFalse;
    return formula_.negate_leaf(ring_.is_nothing(function(symbol).factors[argument][0]));
  }

  Node adds_nothing(Symbol symbol) override { return ring_.is_nothing(function(symbol).weight[0]); }

  void finish() override {
    context_.out.conjuncts.insert(context_.out.conjuncts.end(), axioms_.begin(), axioms_.end());
  }

 private:
  static constexpr bool kArctic = std::is_same_v<Semiring, Arctics>;
  using Element = typename Semiring::Element;
  using Matrix = std::vector<Element>;  ///< Row by row. A vector has one column.

  struct Function {
    Matrix weight;
    std::vector<Matrix> factors;
    Number debit = kZero;
  };
  struct Form {
    Matrix constant;
    std::vector<std::pair<Variable, Matrix>> factors;
    Number debt = kZero;           ///< What is to be taken from the constant.
    Number high_constant = kZero;  ///< The constant as a right side has it, if there is a debt.
  };

  const Function& function(Symbol symbol) {
    const auto [entry, is_new] = functions_.try_emplace(symbol);
    Function& result = entry->second;
    if (!is_new) return result;
    const std::string& name = context_.system.symbols[symbol];
    const std::uint32_t arity = context_.system.arities[symbol];
    // Only the first row of a pair is ever compared. An arctic function is monotone without a
    // weight.
    const unsigned rows = context_.system.is_marked(symbol) ? 1 : size_;
    const bool has_weight = !kArctic || !order_.is_monotone() || arity == 0;
    result.weight.assign(size_, Semiring::kNothing);
    for (unsigned row = 0; has_weight && row < rows; ++row) {
      result.weight[row] = ring_.unknown(unknown_names::weight(name, size_, row),
                                         order_.most_weight(), kArctic && arity == 0 && row == 0);
    }
    std::vector<Element> corners{result.weight[0]};
    for (std::uint32_t argument = 0; argument < arity; ++argument) {
      Matrix& factor = result.factors.emplace_back(size_ * size_, Semiring::kNothing);
      for (unsigned at = 0; at < rows * size_; ++at) {
        factor[at] = ring_.unknown(unknown_names::factor(name, argument, size_, at),
                                   order_.most_factor(), at == 0 && order_.is_monotone());
      }
      corners.push_back(factor[0]);
    }
    if constexpr (kArctic) {
      std::vector<Node> anchors(corners.size());
      std::ranges::transform(corners, anchors.begin(), [&](Element corner) {
        return ring_.greater(corner, Semiring::kUnit, false);
      });
      axioms_.push_back(formula_.any(anchors));
    } else if (order_.shape.most_debit > 0 && arity > 0) {
      result.debit = context_.out.unknown(unknown_names::debit(name), {0, order_.shape.most_debit});
    }
    return result;
  }

  void add_product(Matrix& total, const Matrix& left, const Matrix& right) {
    const std::size_t columns = right.size() / size_;
    total.resize(right.size(), Semiring::kNothing);
    for (std::size_t at = 0; at < total.size(); ++at) {
      context_.deadline.poll();
      for (std::size_t via = 0; via < size_; ++via) {
        total[at] = ring_.plus(total[at], ring_.times(left[at / columns * size_ + via],
                                                      right[via * columns + at % columns]));
      }
    }
    if ((work_ += total.size()) / size_ > context_.most_comparisons) {
      throw LimitError("the formula grew past the limit on the coefficients of its terms");
    }
  }

  const Form& form(Term term) {
    if (const auto known = forms_.find(term); known != forms_.end()) return known->second;
    Form result{Matrix(size_, Semiring::kNothing), {}};
    if (terms_.is_variable(term)) {
      Matrix identity(size_ * size_, Semiring::kNothing);
      for (unsigned row = 0; row < size_; ++row) identity[row * size_ + row] = Semiring::kUnit;
      result.factors.emplace_back(terms_.head(term), std::move(identity));
      return forms_[term] = std::move(result);
    }
    const Function& root = function(terms_.head(term));
    result.constant = root.weight;
    for (std::size_t at = 0; at < root.factors.size(); ++at) {
      const Form& inner = *with_stack([&] { return &form(terms_.arguments(term)[at]); });
      add_product(result.constant, root.factors[at], inner.constant);
      for (const auto& [variable, factor] : inner.factors) {
        auto place = find(result.factors, variable);
        if (place == result.factors.end() || place->first != variable) {
          place = result.factors.emplace(place, variable, Matrix());
        }
        add_product(place->second, root.factors[at], factor);
      }
    }
    if constexpr (!kArctic) {
      if (order_.shape.most_debit > 0) add_debts(result, root, term);
    }
    return forms_[term] = std::move(result);
  }

  void add_debts(Form& result, const Function& root, Term term) {
    Arithmetic& numbers = formula_.numbers();
    result.debt = root.debit;
    Number credit = root.weight[0];
    for (std::size_t at = 0; at < root.factors.size(); ++at) {
      const Form& inner = forms_.at(terms_.arguments(term)[at]);
      result.debt = numbers.sum(result.debt, numbers.product(root.factors[at][0], inner.debt));
      credit = numbers.sum(credit, numbers.product(root.factors[at][0], inner.high_constant));
    }
    result.high_constant = numbers.max(credit, result.debt);
    if (result.factors.empty()) result.constant[0] = result.high_constant;
  }

  static auto find(auto& factors, Variable variable) {
    return std::ranges::lower_bound(factors, variable, {},
                                    [](const auto& entry) { return entry.first; });
  }

  Node compare_forms(const Form& left, const Form& right, bool strict) {
    std::vector<Node> parts;
    for (const auto& [variable, factor] : right.factors) {
      const auto own = find(left.factors, variable);
      const bool occurs = own != left.factors.end() && own->first == variable;
      for (std::size_t at = 0; at < factor.size(); ++at) {
        parts.push_back(ring_.greater(occurs ? own->second[at] : Semiring::kNothing, factor[at],
                                      kArctic && strict));
      }
    }
    for (unsigned row = 0; row < size_; ++row) {
      Element greater = left.constant[row];
      Element lesser = right.constant[row];
      if constexpr (!kArctic) {
        if (order_.shape.most_debit > 0) {
          greater = ring_.plus(greater, right.debt);
          lesser = ring_.plus(right.high_constant, left.debt);
        }
      }
      parts.push_back(ring_.greater(greater, lesser, strict && (kArctic || row == 0)));
    }
    return formula_.all(parts);
  }

  OrderContext context_;
  Order order_;
  const Terms& terms_;
  Formula& formula_;
  Semiring ring_;
  unsigned size_;
  ComparisonMemo memo_;
  std::unordered_map<Symbol, Function> functions_;
  std::unordered_map<Term, Form> forms_;
  std::vector<Node> axioms_;
  std::size_t work_ = 0;
};

}  // namespace

std::unique_ptr<OrderEncoding> encode_linear(const OrderContext& context) {
  if (context.order.kind == OrderKind::kArctic)
    return std::make_unique<LinearEncoding<Arctics>>(context);
  return std::make_unique<LinearEncoding<Naturals>>(context);
}

}  // namespace po
