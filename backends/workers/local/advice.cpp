#include "backends/workers/local/advice.hpp"

#include <algorithm>
#include <limits>

#include "support/rational.hpp"

namespace po::workers {
namespace {

class Adviser {
 public:
  Adviser(Shop& shop, const Formula& formula, std::span<const Gap> starts,
          const std::vector<bool>& holds)
      : shop_(shop), formula_(formula), starts_(starts), holds_(holds) {}

  /// Changes the shop so that `node` should hold in the next schedule. Returns whether it found a
  /// way.
  bool mend(Node node) {
    const Repair repair = cheapest_repair(node, kDepth);
    for (const Sum& sum : repair.sums) heed(sum);
    return !repair.sums.empty();
  }

 private:
  static constexpr int kDepth = 4;
  static constexpr std::size_t kMostOperands = 64;
  static constexpr double kHopeless = std::numeric_limits<double>::infinity();

  /// Sums without conditions that are to hold, and by how much they fall short together.
  struct Repair {
    double price = 0;
    std::vector<Sum> sums{};
  };
  struct Balance {
    WideInteger deficit;
    WideInteger room =
        0;  ///< What the tasks that count against the sum would give by starting at 0.
    WideInteger risers = 0;  ///< The factors of the other tasks.
    bool has_only_tasks = true;
  };

  [[nodiscard]] bool is_task(Symbol symbol) const {
    return !shop_.modes[symbol].front().uses.empty();
  }

  [[nodiscard]] Balance balance_of(const Sum& sum) const {
    Balance balance{sum.least};
    bool has_origin = false;
    for (const auto& [symbol, factor] : sum.terms) {
      balance.deficit -= WideInteger{factor} * starts_[symbol];
      if (!is_task(symbol)) {
        if (starts_[symbol] != 0 || std::exchange(has_origin, true)) balance.has_only_tasks = false;
      } else if (factor < 0) {
        balance.room -= WideInteger{factor} * starts_[symbol];
      } else {
        balance.risers += factor;
      }
    }
    return balance;
  }

  [[nodiscard]] Repair repair_of(Sum sum) const {
    for (const auto& [node, weight] : std::exchange(sum.conditions, {}))
      sum.least -= holds_[node] ? weight : 0;
    const auto [deficit, room, risers, has_only_tasks] = balance_of(sum);
    if (!has_only_tasks || deficit > kWidestRange || (risers == 0 && room < deficit))
      return {kHopeless};
    return {static_cast<double>(deficit), {std::move(sum)}};
  }

  /// An and-gate is treated as a count that needs all of its operands, and an or-gate as one that
  /// needs one.
  [[nodiscard]] Repair cheapest_repair(Node node, int depth) const {
    if (formula_.is_atom(node)) {
      const auto [upper, lower, gap] = formula_.as_atom(node);
      return repair_of({{}, {{upper, 1}, {lower, -1}}, gap});
    }
    if (formula_.is_sum(node) && !formula_.is_count(node)) return repair_of(formula_.as_sum(node));
    const std::span<const Node> operands = formula_.operands(node);
    if (operands.empty() || operands.size() > kMostOperands || formula_.is_capacity(node) ||
        depth == 0)
      return {kHopeless};
    Gap missing = formula_.is_sum(node)               ? formula_.sides(node).least
                  : formula_.kind(node) == Kind::kAnd ? std::ssize(operands)
                                                      : 1;
    std::vector<std::pair<Repair, Gap>> parts;
    for (std::size_t at = 0; at < operands.size(); ++at) {
      const Gap weight = formula_.is_sum(node) ? formula_.weights(node)[at] : 1;
      if (holds_[operands[at]]) missing -= weight;
      if (!holds_[operands[at]])
        parts.emplace_back(cheapest_repair(operands[at], depth - 1), weight);
    }
    std::ranges::stable_sort(parts, {}, [](const auto& part) { return part.first.price; });
    Repair whole;
    for (auto part = parts.begin(); missing > 0; missing -= part++->second) {
      if (part->first.price == kHopeless) return {kHopeless};
      whole.price += part->first.price;
      whole.sums.insert(whole.sums.end(), part->first.sums.begin(), part->first.sums.end());
    }
    return whole;
  }

  // Sets deadlines or releases for a sum that falls short. The tasks with negative factors move
  // earlier, each by its share, if that is enough. Otherwise those with positive factors move
  // later.
  void heed(const Sum& sum) {
    const auto [deficit, room, risers, has_only_tasks] = balance_of(sum);
    for (const auto& [symbol, factor] : sum.terms) {
      if (!is_task(symbol)) continue;
      const Gap start = starts_[symbol];
      if (factor > 0)
        shop_.earliest_starts[symbol] =
            start + static_cast<Gap>(room < deficit ? (deficit + risers - 1) / risers : 0);
      if (factor < 0 && room >= deficit)
        shop_.latest_starts[symbol] =
            std::min(shop_.latest_starts[symbol],
                     start - static_cast<Gap>((deficit * start + room - 1) / room));
    }
  }

  Shop& shop_;
  const Formula& formula_;
  std::span<const Gap> starts_;
  const std::vector<bool>& holds_;
};

}  // namespace

bool advise(Shop& shop, const Instance& instance, const Valuation& schedule,
            const std::vector<bool>& holds) {
  // Where more than a few fail, the shop is too poor a picture of the instance.
  constexpr std::ptrdiff_t kMostFailing = 16;
  const auto fails = [&](Node conjunct) { return !holds[conjunct]; };
  if (std::ranges::count_if(instance.conjuncts(), fails) > kMostFailing) return false;
  Adviser adviser(shop, instance.formula(), schedule.heights, holds);
  bool has_changed = false;
  for (const Node conjunct : instance.conjuncts())
    has_changed = (fails(conjunct) && adviser.mend(conjunct)) || has_changed;
  return has_changed;
}

}  // namespace po::workers
