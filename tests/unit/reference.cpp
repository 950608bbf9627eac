#include "unit/reference.hpp"

#include <array>
#include <set>

#include "unit/reference_order.hpp"

namespace po::test {
namespace {

using Operator = Constraint::Operator;

/// Whether `expression` is sure to have the value `wanted`.
bool is(bool wanted, const Constraint& constraint, Constraint::Expression expression,
        const Model& model, const AtLeast& at_least) {
  const auto [op, a, b] = constraint[expression];
  const std::span<const Constraint::Expression> operands = constraint.operands(expression);
  const auto sub = [&](bool value, Constraint::Expression operand) {
    return is(value, constraint, operand, model, at_least);
  };
  const auto agrees = [&](Constraint::Expression operand) { return sub(wanted, operand); };
  const auto above = [&](Symbol f, Symbol g) { return at_least(f, g) && !at_least(g, f); };
  switch (op) {
    case Operator::kConstant: return (a != 0) == wanted;
    case Operator::kBoolean: return model.booleans[a] == wanted;
    case Operator::kGreater: return wanted ? above(a, b) : at_least(b, a);
    case Operator::kAtLeast: return wanted ? at_least(a, b) : above(b, a);
    case Operator::kEqual:
      return wanted ? at_least(a, b) && at_least(b, a) : above(a, b) || above(b, a);
    case Operator::kNot: return sub(!wanted, operands[0]);
    case Operator::kIff:
      return (sub(true, operands[0]) && agrees(operands[1])) ||
             (sub(false, operands[0]) && sub(!wanted, operands[1]));
    default:
      return (op == Operator::kAnd) == wanted ? std::ranges::all_of(operands, agrees)
                                              : std::ranges::any_of(operands, agrees);
  }
}

bool holds(const Problem& problem, std::span<const std::uint32_t> items, const Model& model,
           const AtLeast& at_least) {
  return std::ranges::all_of(items, [&](std::uint32_t item) {
    if (const Constraint* constraint = problem.constraint()) {
      return is(true, *constraint, constraint->statements[item].expression, model, at_least);
    }
    const Rule& rule = problem.system()->rules[item];
    return ReferenceOrder(problem.system()->terms, model.statuses, at_least)
        .orients(rule.left, rule.right, rule.weak);
  });
}

AtLeast by_ranks(const Model& model) {
  return [&model](Symbol f, Symbol g) { return model.ranks[f] >= model.ranks[g]; };
}

/// Counts `digits` up; false once it wraps round.
bool count_up(std::vector<std::uint32_t>& digits,
              const std::function<std::size_t(std::size_t)>& base) {
  for (std::size_t at = 0; at < digits.size(); ++at) {
    if (++digits[at] < base(at)) return true;
    digits[at] = 0;
  }
  return false;
}

std::vector<std::vector<std::uint32_t>> rankings(std::uint32_t symbols, bool ties) {
  std::vector<std::vector<std::uint32_t>> all;
  std::vector<std::uint32_t> ranks(symbols);
  do {
    unsigned used = 0;
    for (const std::uint32_t rank : ranks) used |= 1U << rank;
    if (ties ? (used & (used + 1)) == 0 : used + 1 == 1U << symbols) all.push_back(ranks);
  } while (count_up(ranks, [&](std::size_t) { return symbols; }));
  return all;
}

std::vector<Status> statuses_for(std::uint32_t arity, Order order) {
  std::vector<Status> all;
  for (unsigned kept = 0; kept < 1U << arity; ++kept) {
    std::vector<std::uint32_t> positions = ids_below(arity);
    std::erase_if(positions, [&](std::uint32_t at) { return (kept >> at & 1) == 0; });
    if (positions.size() < arity && order.filter != Filter::kArguments) continue;
    if (positions.size() == 1 && order.filter != Filter::kNothing)
      all.push_back({positions, false, true});
    if (order.multiset()) all.push_back({positions, true, false});
    if (!order.lexicographic()) continue;
    do {
      all.push_back({positions, false, false});
    } while (order.permutes() && std::next_permutation(positions.begin(), positions.end()));
  }
  return all;
}

std::string random_formula(std::mt19937& random, unsigned symbols, int depth) {
  const auto symbol = [&] { return std::string(1, static_cast<char>('a' + random() % symbols)); };
  const auto inner = [&] { return random_formula(random, symbols, depth - 1); };
  if (depth == 0 || random() % 8 == 0) {
    if (random() % 8 == 0) return random() % 2 == 0 ? "?p" : "!?q";
    constexpr std::array kRelations{
        " > ", " > ", " > ", " < ", " >= ", " >= ", " <= ", " = ", " != "};
    std::string atom = symbol();
    atom += kRelations[random() % kRelations.size()];
    return atom + symbol();
  }
  constexpr std::array kConnectives{" | ", " | ", " | ", " | ", " & ", " & ", " => ", " <=> "};
  std::string text = random() % 8 == 0 ? "!(" : "(";
  text += inner();
  text += kConnectives[random() % kConnectives.size()];
  return text + inner() + ")";
}

std::string random_term(std::mt19937& random, bool small, int depth, std::string_view leaves,
                        bool root = false) {
  if (depth == 0 || (!root && random() % 4 == 0)) return {leaves[random() % leaves.size()]};
  const char symbol = "fhg"[random() % (small ? 2 : 3)];
  std::string text = symbol + ("(" + random_term(random, small, depth - 1, leaves));
  if (symbol != 'h') text += "," + random_term(random, small, depth - 1, leaves);
  return text + ")";
}

class LoopSearch {
 public:
  explicit LoopSearch(const System& system) : rules_(system.rules), terms_(system.terms) {}

  bool loops_from(Term start) {
    std::set<Term> reached{start};
    for (int round = 0; round < 4 && reached.size() < 200; ++round) {
      for (const Term term : std::set(reached)) {
        for (const Term next : successors(term)) {
          if (terms_.has_subterm(next, start)) return true;
          reached.insert(next);
        }
      }
    }
    return false;
  }

 private:
  using Substitution = std::array<Term, 2>;

  bool match(Term pattern, Term term, Substitution& values) const {
    if (terms_.is_variable(pattern)) {
      Term& value = values.at(terms_.head(pattern));
      return value == term || std::exchange(value, term) == kNone;
    }
    return !terms_.is_variable(term) && terms_.head(term) == terms_.head(pattern) &&
           std::ranges::equal(terms_.arguments(pattern), terms_.arguments(term),
                              [&](Term a, Term b) { return match(a, b, values); });
  }

  [[nodiscard]] std::vector<Term> arguments(Term term) const {
    return {terms_.arguments(term).begin(), terms_.arguments(term).end()};
  }

  Term substitute(Term term, const Substitution& values) {
    if (terms_.is_variable(term)) return values.at(terms_.head(term));
    std::vector<Term> inner = arguments(term);
    for (Term& argument : inner) argument = substitute(argument, values);
    return terms_.apply(terms_.head(term), inner);
  }

  std::vector<Term> successors(Term term) {
    std::vector<Term> found;
    for (const Rule& rule : rules_) {
      Substitution values{kNone, kNone};
      if (!rule.weak && match(rule.left, term, values))
        found.push_back(substitute(rule.right, values));
    }
    for (std::size_t at = 0; at < terms_.arguments(term).size(); ++at) {
      std::vector<Term> inner = arguments(term);
      for (const Term rewritten : successors(inner[at])) {
        inner[at] = rewritten;
        found.push_back(terms_.apply(terms_.head(term), inner));
      }
    }
    return found;
  }

  std::vector<Rule> rules_;
  Terms terms_;
};

}  // namespace

std::string random_constraint(std::mt19937& random, unsigned symbols) {
  const int depth = 1 + static_cast<int>(random() % 3);
  std::string text;
  for (auto statements = 2 + random() % (std::size_t{2} * symbols); statements > 0; --statements) {
    text += random_formula(random, symbols, depth) + '\n';
  }
  return text;
}

std::string random_system(std::mt19937& random, bool small) {
  std::string text = "(VAR x y) (RULES\n";
  for (auto rules = 1 + random() % 3; rules > 0; --rules) {
    const std::string left =
        random_term(random, small, 2 + static_cast<int>(random() % 2), "xxyya", true);
    std::string leaves = "a";
    std::ranges::copy_if(left, std::back_inserter(leaves),
                         [](char c) { return c == 'x' || c == 'y'; });
    text += left + (random() % 5 == 0 ? " ->= " : " -> ");
    text += random_term(random, small, 2, leaves, true) + '\n';
  }
  return text + ")";
}

std::string random_string_system(std::mt19937& random) {
  std::string text = "(RULES\n";
  for (auto sides = 2 + 2 * (random() % 3); sides > 0; --sides) {
    for (auto letters = 1 + random() % 5; letters > 0; --letters)
      (text += "abcd"[random() % 4]) += ' ';
    text += sides % 2 == 0 ? "-> " : ",\n";
  }
  return text + ")";
}

bool brute_force(const Problem& problem, std::span<const std::uint32_t> items, Order order) {
  const System* system = problem.system();
  std::vector<std::vector<Status>> choices;
  for (Symbol symbol = 0; system != nullptr && symbol < system->arities.size(); ++symbol) {
    choices.push_back(statuses_for(system->arities[symbol], order));
  }
  const auto all_ranks = rankings(problem.symbols().size(), system == nullptr || order.quasi);
  std::vector<std::uint32_t> picks(
      system != nullptr ? choices.size() : problem.constraint()->vocabulary.booleans.size());
  do {
    Model model{{}, {picks.begin(), picks.end()}, {}};
    for (std::size_t at = 0; at < choices.size(); ++at)
      model.statuses.push_back(choices[at][picks[at]]);
    for (const auto& ranks : all_ranks) {
      model.ranks = ranks;
      if (holds(problem, items, model, by_ranks(model))) return true;
    }
  } while (
      count_up(picks, [&](std::size_t at) { return system != nullptr ? choices[at].size() : 2; }));
  return false;
}

bool brute_force(const Problem& problem, Order order) {
  return brute_force(problem, ids_below(problem.item_count()), order);
}

bool holds_under_ranks(const Problem& problem, const Model& model) {
  return holds(problem, ids_below(problem.item_count()), model, by_ranks(model));
}

bool holds_under_links(const Problem& problem, const Model& model, std::span<const Link> links) {
  std::vector<unsigned> below(problem.symbols().size());
  for (Symbol symbol = 0; symbol < below.size(); ++symbol) below[symbol] = 1U << symbol;
  for (std::size_t round = 0; round < below.size(); ++round) {
    for (const Link& link : links) {
      below[link.upper] |= below[link.lower];
      if (link.tied) below[link.lower] |= below[link.upper];
    }
  }
  return holds(problem, ids_below(problem.item_count()), model,
               [&](Symbol f, Symbol g) { return (below[f] >> g & 1) != 0; });
}

bool finds_loop(const System& system) {
  LoopSearch search(system);
  return std::ranges::any_of(system.rules,
                             [&](const Rule& rule) { return search.loops_from(rule.left); });
}

}  // namespace po::test
