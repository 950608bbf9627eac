// The Knuth-Bendix order (1970). For s > t, no variable may occur more often in t. Weight decides
// first. At equal weight s wins against a variable, and otherwise by its root, and with tied roots
// by the first argument that differs. Each case is written `s >= t & (s > t | ...)` on weights,
// which is the form that the linear pass decides.

#include <unordered_map>

#include "orders/kbo/encoding.hpp"

namespace po {
namespace {

class KboEncoding : public OrderEncoding {
 public:
  explicit KboEncoding(const OrderContext& context)
      : context_(context),
        system_(context.system),
        terms_(system_.terms),
        out_(context.out),
        formula_(out_.formula),
        memo_(context.most_comparisons),
        variable_weight_(out_.unknown(
            unknown_names::kVariableWeight,
            {1, std::min(context.order.most_weight(), context.order.shape.most_variable_weight)})),
        weights_(system_.symbols.size(), kNone),
        tops_(system_.symbols.size(), kNone) {}

  Node compare(Term s, Term t, bool strict) override {
    context_.deadline.poll();
    if (s == t) return constant(!strict);
    if (terms_.is_variable(s) || (terms_.variable_mask(t) & ~terms_.variable_mask(s)) != 0)
      return kFalse;
    strict = strict || !context_.order.quasi;
    return memo_.get(s, t, strict, [&] { return unfold(s, t, strict); });
  }

  Node precedence_has(Atom atom, Node /*plain*/) override {
    weight_of(atom.lower);  // So that finish() counts it among those that may be lifted.
    return precedes(atom);
  }

  // A unary symbol of weight 0 must be highest. Rather than compare it with all others, a Boolean
  // marks the symbols that decoding is to lift to the top.
  void finish() override {
    Node top_is_taken = kFalse;
    for (Symbol symbol = 0; symbol < weights_.size(); ++symbol) {
      if (weights_[symbol] == kNone || system_.arities[symbol] > 1) continue;
      if (system_.arities[symbol] == 0) {
        out_.conjuncts.push_back(out_.greater(weights_[symbol], variable_weight_, false));
        continue;
      }
      out_.conjuncts.push_back(formula_.any({out_.greater(weights_[symbol], kZero), top(symbol)}));
      if (context_.order.quasi) continue;
      const Node taken = out_.boolean("taken." + system_.symbols[symbol]);
      const Node not_top = formula_.negate_leaf(top(symbol));
      const Node was_free = formula_.negate_leaf(std::exchange(top_is_taken, taken));
      out_.conjuncts.push_back(formula_.any({not_top, was_free}));
      out_.conjuncts.push_back(formula_.any({formula_.all({not_top, was_free}), taken}));
    }
  }

 private:
  struct Summary {
    Number weight;
    std::vector<std::pair<Variable, std::uint32_t>> occurrences;  ///< Ascending.
  };

  Number weight_of(Symbol symbol) {
    if (weights_[symbol] == kNone)
      weights_[symbol] = out_.unknown(unknown_names::weight(system_.symbols[symbol]),
                                      {0, context_.order.most_weight()});
    return weights_[symbol];
  }

  const Summary& summary(Term term) {
    if (const auto known = summaries_.find(term); known != summaries_.end()) return known->second;
    context_.deadline.poll();
    if (terms_.is_variable(term)) {
      return summaries_[term] = {variable_weight_, {{terms_.head(term), 1}}};
    }
    Summary result{weight_of(terms_.head(term)), {}};
    for (const Term argument : terms_.arguments(term)) {
      const Summary& inner = *with_stack([&] { return &summary(argument); });
      result.weight = formula_.numbers().sum(result.weight, inner.weight);
      for (const auto& [variable, count] : inner.occurrences) {
        auto place = std::ranges::lower_bound(result.occurrences, std::pair(variable, 0U));
        if (place == result.occurrences.end() || place->first != variable) {
          place = result.occurrences.emplace(place, variable, 0);
        }
        place->second += count;
      }
    }
    if ((kept_ += result.occurrences.size()) > limits::kFormulaSize) {
      throw LimitError("the terms have too many variables for the limit on the formula's size");
    }
    return summaries_[term] = std::move(result);
  }

  Node unfold(Term s, Term t, bool strict) {
    const Summary& left = summary(s);
    const Summary& right = summary(t);
    for (const auto& needed : right.occurrences) {
      const auto have = std::ranges::lower_bound(left.occurrences, needed);
      if (have == left.occurrences.end() || have->first != needed.first) return kFalse;
    }
    if (terms_.is_variable(t)) return kTrue;
    const Symbol f = terms_.head(s);
    const Symbol g = terms_.head(t);
    const Node tied = f == g ? kTrue : context_.order.quasi ? precedes({f, g, false}) : kFalse;
    const Node by_tie = tied == kFalse ? kFalse : formula_.all({tied, arguments(s, t, strict)});
    return formula_.all({out_.greater(left.weight, right.weight, false),
                         formula_.any({out_.greater(left.weight, right.weight),
                                       f == g ? kFalse : precedes({f, g, true}), by_tie})});
  }

  Node arguments(Term s, Term t, bool strict) {
    const std::span<const Term> left = terms_.arguments(s);
    const std::span<const Term> right = terms_.arguments(t);
    std::size_t end = 0;
    const auto may_be_equivalent = [&](Term a, Term b) {
      return a == b || (context_.order.quasi && terms_.size(a) == terms_.size(b) &&
                        terms_.variable_mask(a) == terms_.variable_mask(b));
    };
    while (end < left.size() && end < right.size() && may_be_equivalent(left[end], right[end]))
      ++end;
    Node rest = end < left.size() && end < right.size()
                    ? compare(left[end], right[end], true)
                    : constant(left.size() >= right.size() + (strict ? 1 : 0));
    while (end-- > 0) {
      const auto decreases = [&](bool strictly) {
        return compare(left[end], right[end], strictly);
      };
      rest = rest < kFirstNode
                 ? decreases(rest == kFalse)
                 : formula_.all({decreases(false), formula_.any({decreases(true), rest})});
    }
    return rest;
  }

  Node top(Symbol symbol) {
    if (!context_.order.quasi && system_.arities[symbol] != 1) return kFalse;
    if (tops_[symbol] == kNone)
      tops_[symbol] = out_.boolean(unknown_names::top(system_.symbols[symbol]));
    return tops_[symbol];
  }

  /// That the atom holds, and still does after the lifting.
  Node precedes(Atom atom) {
    const Node stays = formula_.negate_leaf(top(atom.lower));
    return formula_.all(
        {formula_.atom(atom), atom.strict() ? stays : formula_.any({stays, top(atom.upper)})});
  }

  OrderContext context_;
  const System& system_;
  const Terms& terms_;
  Lowered& out_;
  Formula& formula_;
  ComparisonMemo memo_;
  Number variable_weight_;
  std::vector<Number> weights_;
  std::vector<Node> tops_;
  std::unordered_map<Term, Summary> summaries_;
  std::size_t kept_ = 0;
};

}  // namespace

std::unique_ptr<OrderEncoding> encode_kbo(const OrderContext& context) {
  return std::make_unique<KboEncoding>(context);
}

}  // namespace po
