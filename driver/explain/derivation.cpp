#include <fmt/core.h>

#include "driver/check/path_comparer.hpp"
#include "driver/explain/explain.hpp"
#include "driver/explain/partial_precedence.hpp"
#include "driver/orders/families.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// Writes one rule's derivation as an indented tree, with each comparison at most once.
class Derivation {
 public:
  Derivation(const System& system, PathComparer& order) : system_(system), order_(order) {}

  std::string of(const Rule& rule) {
    if (rule.left == rule.right) return "  the two sides are the same\n";
    add(rule.left, rule.right, 1);
    return lines_ > kMostLines ? text_ + "  ...\n" : text_;
  }

 private:
  static constexpr int kMostLines = 24;

  void add(Term s, Term t, std::size_t depth) {
    if (s == t || lines_ > kMostLines || shown_.find(s, t) != kNone || ++lines_ > kMostLines)
      return;
    shown_.set(s, t, 0);
    const PathComparer::Reason reason = order_.reason(s, t);
    const bool greater = reason.relation == Relation::kGreater;
    const bool subterm = system_.terms.has_subterm(s, t);
    text_ +=
        fmt::format("{:{}}{} {} {}: {}\n", "", 2 * depth, show(system_, s), greater ? ">" : "~",
                    show(system_, t), subterm ? "a subterm" : because(s, t, reason));
    if (subterm) return;
    for (const auto& [left, right] : reason.premises) add(left, right, depth + 1);
  }

  [[nodiscard]] std::string because(Term s, Term t, const PathComparer::Reason& reason) const {
    using enum PathComparer::Reason::Case;
    if (reason.used == kArgument) return "by an argument";
    const std::string f = printable(system_.symbols[system_.terms.head(s)]);
    const std::string g = printable(system_.symbols[system_.terms.head(t)]);
    if (reason.used == kPrecedence) return f + " > " + g;
    const std::string roots = f == g ? "the same root" : f + " = " + g;
    if (reason.relation == Relation::kEquivalent) return roots + ", and equivalent arguments";
    if (reason.used == kLonger) return roots + ", and a longer list of arguments";
    return roots + (reason.used == kMultiset ? ", and a greater multiset of arguments"
                                             : ", and lexicographically greater arguments");
  }

  const System& system_;
  PathComparer& order_;
  PairMap shown_;
  int lines_ = 0;
  std::string text_;
};

}  // namespace

std::string PathComparer::explain(const System& system, const Rule& rule) {
  return Derivation(system, *this).of(rule);
}

std::string explain_success(const Problem& problem, Order order, const Solution& solution,
                            const Deadline& deadline) {
  const System* system = problem.system();
  if (system == nullptr) return "";
  const Model& model = solution.model;
  Precedence precedence = total_precedence(model.ranks);
  PartialPrecedence partial(model.ranks, deadline);
  if (solution.minimal) {
    for (const Link& link : *solution.minimal) partial.include(link.upper, link.lower);
    precedence = [&](Symbol f, Symbol g) { return partial.standing(f, g); };
  }
  const auto comparer =
      family_of(order).methods.realise({system->terms, model, precedence, deadline});
  std::string text;
  for (std::size_t at = 0; at < system->rules.size(); ++at) {
    text += fmt::format("rule {}: {}\n", at + 1, show(*system, system->rules[at]));
    text += comparer->explain(*system, system->rules[at]);
  }
  return text;
}

}  // namespace po
