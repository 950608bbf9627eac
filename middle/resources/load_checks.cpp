// The IR has no negation, so "these need at most 7" is a count of the tasks that do *not* run. Each
// condition is a clause: the task starts later, or has ended, or is absent.

#include "middle/resources/load_checks.hpp"

#include <algorithm>
#include <optional>

namespace po {
namespace {

class LoadCheckReader {
 public:
  explicit LoadCheckReader(const Instance& instance)
      : formula_(instance.formula()),
        is_conjunct_(instance.conjunct_flags()),
        uses_(instance.parents()) {}

  void read(Node conjunct, std::vector<LoadCheck>& found) {
    std::vector<Node> excuses;
    Node rest = conjunct;
    if (formula_.kind(conjunct) == Kind::kOr) {
      for (const Node operand : formula_.operands(conjunct)) {
        if (formula_.is_gate(operand)) rest = operand;
        if (!formula_.is_gate(operand)) excuses.push_back(operand);
      }
      if (excuses.size() + 1 != formula_.operands(conjunct).size()) return;
    }
    const bool is_many = formula_.kind(rest) == Kind::kAnd;
    for (const Node count : is_many ? formula_.operands(rest) : std::span(&rest, 1)) {
      LoadCheck check{count, excuses};
      // A count with a second use cannot go.
      check.is_indirect = uses_[count].size() + (is_conjunct_[count] ? 1 : 0) > 1 ||
                          (is_many && uses_[rest].size() > 1);
      if (formula_.is_count(count) && read_count(check)) found.push_back(std::move(check));
    }
  }

 private:
  static constexpr std::size_t kLongestClause = 10;

  struct Condition {
    std::vector<Atom> atoms;  ///< None, or two that leave a hole in the distance of one pair.
    std::vector<Node> absences;
  };

  /// Reads `clause` as a condition, leaving out the leaf `except`.
  [[nodiscard]] std::optional<Condition> read_clause(Node clause, Node except) const {
    std::vector<Node> leaves;
    std::vector<Node> pending{clause};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const Node node = pending[next];
      const std::span<const Node> operands = formula_.operands(node);
      if (pending.size() + operands.size() > kLongestClause ||
          (formula_.is_gate(node) && formula_.kind(node) != Kind::kOr))
        return std::nullopt;
      pending.insert(pending.end(), operands.begin(), operands.end());
      if (operands.empty()) leaves.push_back(node);
    }
    std::ranges::sort(leaves);
    Condition condition;
    const auto leaves_a_hole = [&](Node one, Node other) {
      if (!formula_.is_atom(one) || !formula_.is_atom(other)) return false;
      const auto [a, b] = std::pair(formula_.as_atom(one), formula_.as_atom(other));
      return a.upper == b.lower && a.lower == b.upper && a.gap + b.gap > 1;
    };
    for (const Node leaf : leaves) {
      if (std::ranges::any_of(leaves, [&](Node other) { return leaves_a_hole(leaf, other); })) {
        condition.atoms.push_back(formula_.as_atom(leaf));
      } else if (leaf != except) {
        condition.absences.push_back(leaf);
      }
    }
    return condition.atoms.size() <= 2 ? std::optional(condition) : std::nullopt;
  }

  /// A Boolean is read as a clause that it implies, if it has one.
  [[nodiscard]] std::optional<Condition> read_condition(Node operand, LoadCheck& check) const {
    constexpr std::size_t kMostUses = 8;
    if (formula_.is_literal(operand)) {
      const auto [variable, positive] = formula_.as_literal(operand);
      const Node negation = formula_.find({variable, !positive});
      for (const Node user :
           uses_[negation != kNone && uses_[negation].size() <= kMostUses ? negation : kFalse]) {
        std::optional<Condition> implied =
            is_conjunct_[user] ? read_clause(user, negation) : std::nullopt;
        if (!implied || implied->atoms.empty()) continue;
        check.is_indirect = true;
        return implied;
      }
    }
    return read_clause(operand, kNone);
  }

  bool read_count(LoadCheck& check) const {
    std::vector<std::pair<Condition, Gap>> timed;
    check.room = -formula_.sides(check.count).least;
    for (const auto& [node, weight] : formula_.as_sum(check.count).conditions) {
      std::optional<Condition> condition = read_condition(node, check);
      if (!condition || (condition->atoms.empty() && !check.certain.empty())) return false;
      check.room += weight;
      if (condition->atoms.empty()) {
        check.certain.push_back({{{}, 0, std::move(condition->absences)}, weight});
      } else {
        timed.emplace_back(std::move(*condition), weight);
      }
    }
    if (timed.empty()) return false;

    // The moment is at the symbol that all pairs have. With one pair, a start is the likelier.
    const auto is_common = [&](Symbol symbol) {
      return std::ranges::all_of(timed, [&](const auto& each) {
        return each.first.atoms[0].upper == symbol || each.first.atoms[0].lower == symbol;
      });
    };
    const Atom first = std::ranges::min(timed.front().first.atoms, {}, &Atom::gap);
    const Symbol symbol = is_common(first.lower) ? first.lower : first.upper;
    if (!is_common(symbol)) return false;
    std::vector<Gap> delays;
    for (auto& [condition, weight] : timed) {
      if (condition.atoms[0].lower != symbol) std::swap(condition.atoms[0], condition.atoms[1]);
      delays.push_back(condition.atoms[0].gap - 1);
    }
    // Most tasks start at their own symbol.
    std::ranges::nth_element(delays, delays.begin() + std::ssize(delays) / 2);
    check.moment = {symbol, delays[delays.size() / 2]};
    for (auto& [condition, weight] : timed) {
      const auto [later, ended] = std::pair(condition.atoms[0], condition.atoms[1]);
      check.loads.push_back({{{later.upper, check.moment.delay + 1 - later.gap},
                              later.gap + ended.gap - 1,
                              std::move(condition.absences)},
                             weight});
    }
    return true;
  }

  const Formula& formula_;
  std::vector<bool> is_conjunct_;
  Groups uses_;
};

}  // namespace

std::vector<LoadCheck> find_load_checks(const Instance& instance, const Deadline& deadline) {
  std::vector<LoadCheck> found;
  if (!instance.formula().has(Kind::kSum)) return found;
  LoadCheckReader reader(instance);
  for (const Node conjunct : instance.conjuncts()) {
    deadline.poll();
    reader.read(conjunct, found);
  }
  return found;
}

}  // namespace po
