// A heat bath (Creutz, 1980): the neighbours of a symbol cut the line into slots, and one is drawn
// with the odds exp(-cost / T). So a move costs the symbol's degree, however long the order is, and
// none is rejected. Slots count alike whatever their width, which finds better orders than the
// exact Gibbs sampler does. Each cooling is longer than the last.

#include "backends/best/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "middle/objectives/objectives.hpp"

namespace po::best {
namespace {

// In units of a typical weight.
constexpr double kHottest = 0.45;
constexpr double kColdest = 0.13;
/// Between neighbours in an order, so that others can move in.
constexpr Gap kSpacing = Gap{1} << 28;
constexpr std::size_t kSweepsPerSpacing = 4;
constexpr std::size_t kQuenchSweeps = 4;
constexpr std::size_t kLongestCooling = 20'000;
constexpr std::size_t kTabledOdds = 16;

}  // namespace

Annealer::Annealer(const Instance& instance, const Valuation& model, std::uint32_t seed)
    : instance_(instance),
      formula_(instance.formula()),
      penalties_(formula_.node_count()),
      by_height_(ids_below(instance.symbol_count())),
      sweeps_(kQuenchSweeps),
      random_(std::mt19937_64::default_seed + seed) {
  assign_penalties();
  list_thresholds();
  adopt(model);
}

void Annealer::assign_penalties() {
  std::vector<Cost> weights(instance_.boolean_count(), -1);
  double total = 0;
  double lightest = 0;
  const std::vector<Wish>& wishes = instance_.objectives().front().wishes;
  for (const auto& [selector, weight] : wishes) {
    weights[selector] = weight;
    total += static_cast<double>(weight);
    if (lightest == 0 || static_cast<double>(weight) < lightest)
      lightest = static_cast<double>(weight);
  }
  const double mean = std::max(1.0, total / static_cast<double>(wishes.size()));
  hottest_ = kHottest * mean;
  coldest_ = kColdest * std::clamp(lightest, 1.0, mean);
  for (Boolean variable = 0; variable < weights.size(); ++variable) {
    if (weights[variable] < 0) free_booleans_.push_back(variable);
  }

  // The gate of a wish for one node is skipped, and most atoms are then under no gate.
  const std::vector<Boolean> selectors = selectors_of_conjuncts(instance_);
  std::vector<bool> is_skipped(formula_.node_count());
  for (std::size_t at = 0; at < selectors.size(); ++at) {
    Node node = instance_.conjuncts()[at];
    if (formula_.is_literal(node) && weights[formula_.as_literal(node).variable] >= 0) {
      forfeited_ += std::exchange(weights[formula_.as_literal(node).variable], 0);
    } else if (selectors[at] == kNone) {
      ++penalties_[node].violations;
    } else {
      const std::span<const Node> operands = formula_.operands(node);
      is_skipped[node] = operands.size() == 2;
      if (is_skipped[node])
        node = operands[operands[0] == formula_.find({selectors[at], false}) ? 1 : 0];
      penalties_[node].cost += weights[selectors[at]];
    }
  }
  parents_ = Groups(formula_.node_count(), [&](auto add) {
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (is_skipped[node]) continue;
      for (const Node operand : formula_.operands(node)) add(operand, node);
    }
  });
}

void Annealer::list_thresholds() {
  const Groups atoms(instance_.symbol_count(), [&](auto add) {
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (!formula_.is_atom(node)) continue;
      add(formula_.as_atom(node).upper, node);
      add(formula_.as_atom(node).lower, node);
    }
  });
  for (Symbol symbol = 0; symbol < instance_.symbol_count(); ++symbol) {
    first_threshold_.push_back(size32(thresholds_));
    for (const Node node : atoms[symbol]) {
      const Atom atom = formula_.as_atom(node);
      const bool is_upper = atom.upper == symbol;
      const bool is_gated = !parents_[node].empty();
      Penalty change;
      if (!is_gated) change.add(penalties_[node], is_upper ? -1 : 1);
      thresholds_.push_back({0, is_upper ? atom.gap : 1 - atom.gap, change,
                             is_upper ? atom.lower : atom.upper, is_gated ? node : kNone,
                             is_upper});
    }
  }
  first_threshold_.push_back(size32(thresholds_));
}

void Annealer::adopt(const Valuation& model) {
  current_ = model;
  for (const Wish& wish : instance_.objectives().front().wishes)
    current_.booleans[wish.selector] = true;
  const std::vector<bool> holds = evaluate(instance_, current_);
  total_ = {forfeited_, 0};
  surplus_.assign(formula_.node_count(), 0);
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (!holds[node]) total_.add(penalties_[node], 1);
    const std::span<const Node> operands = formula_.operands(node);
    const auto met =
        std::ranges::count_if(operands, [&](Node each) -> bool { return holds[each]; });
    const auto needed = formula_.kind(node) == Kind::kAnd ? std::ssize(operands) : 1;
    surplus_[node] =
        static_cast<std::int32_t>((operands.empty() && holds[node] ? 1 : met) - needed);
  }
  if (formula_.has_offsets()) {
    const auto [least, most] = std::ranges::minmax(current_.heights);
    Gap room = most - least + instance_.symbol_count();
    for (const Threshold& threshold : thresholds_) room = std::max(room, 2 * threshold.offset);
    room = std::min(room, kLongestPath);
    floor_ = least - room;
    ceiling_ = most + room;
  }
  respace();
  keep_if_best();
}

// Without offsets only the order matters, and the gaps in it can be made even again.
void Annealer::respace() {
  if (formula_.has_offsets()) return;
  std::vector<Gap>& heights = current_.heights;
  std::ranges::sort(by_height_, {}, [&](Symbol symbol) { return heights[symbol]; });
  ceiling_ = 0;
  Gap previous = INT64_MIN;
  for (const Symbol symbol : by_height_) {
    if (std::exchange(previous, heights[symbol]) != heights[symbol]) ceiling_ += kSpacing;
    heights[symbol] = ceiling_;
  }
  ceiling_ += kSpacing;
}

void Annealer::set(Node node, bool value) {
  if ((surplus_[node] >= 0) == value) return;
  surplus_[node] = value ? 0 : -1;
  // The formula is monotone, so every gate that turns does so the same way.
  const std::int32_t sign = value ? 1 : -1;
  for (pending_.assign(1, node); !pending_.empty();) {
    const Node turned = pending_.back();
    pending_.pop_back();
    total_.add(penalties_[turned], -sign);
    steps_ += parents_[turned].size();
    for (const Node parent : parents_[turned]) {
      if ((surplus_[parent] += sign) == (value ? 0 : -1)) pending_.push_back(parent);
    }
  }
}

double Annealer::odds_of(Cost excess) const {
  return excess < std::ssize(odds_) ? odds_[static_cast<std::size_t>(excess)]
                                    : std::exp(-static_cast<double>(excess) / temperature_);
}

void Annealer::move(Symbol symbol) {
  const std::span<Threshold> thresholds(thresholds_.data() + first_threshold_[symbol],
                                        thresholds_.data() + first_threshold_[symbol + 1]);
  steps_ += thresholds.size() + 1;
  Gap& height = current_.heights[symbol];
  Penalty plain;  // Of the atoms under no gate, relative to where the symbol is.
  bool is_gated = false;
  for (Threshold& threshold : thresholds) {
    threshold.height = current_.heights[threshold.other] + threshold.offset;
    plain.add(threshold.change, threshold.height <= height ? -1 : 0);
    if (threshold.gated == kNone) continue;
    is_gated = true;
    set(threshold.gated, !threshold.holds_above);
  }
  std::ranges::sort(thresholds, {}, &Threshold::height);

  slots_.clear();
  Gap start = floor_;
  Cost least = INT64_MAX;
  const auto close_slot = [&](Gap end) {
    end = std::min(end, ceiling_ + 1);
    if (end <= start) return;
    slots_.push_back({std::exchange(start, end), plain, 0});
    Penalty& penalty = slots_.back().penalty;
    penalty.add(total_, 1);
    if (penalty.violations == 0) least = std::min(least, penalty.cost);
  };
  for (const Threshold& threshold : thresholds) {
    close_slot(threshold.height);
    plain.add(threshold.change, 1);
    if (threshold.gated != kNone) set(threshold.gated, threshold.holds_above);
  }
  close_slot(INT64_MAX);

  double odds = 0;
  for (Slot& slot : slots_)
    slot.odds = odds += slot.penalty.violations == 0 ? odds_of(slot.penalty.cost - least) : 0;
  const double drawn = chance() * odds;
  const auto chosen =
      std::ranges::find_if(slots_, [&](const Slot& slot) { return slot.odds > drawn; });
  const Gap width = (chosen + 1 == slots_.end() ? start : (chosen + 1)->start) - chosen->start;
  height =
      chosen->start + std::min(width - 1, static_cast<Gap>(chance() * static_cast<double>(width)));
  for (std::size_t at = thresholds.size();
       is_gated && at-- > 0 && thresholds[at].height > height;) {
    if (thresholds[at].gated != kNone) set(thresholds[at].gated, !thresholds[at].holds_above);
  }
  total_ = chosen->penalty;
}

void Annealer::turn(Boolean variable) {
  const auto assign = [&](bool value) {
    current_.booleans[variable] = value;
    for (const bool positive : {true, false}) {
      if (const Node leaf = formula_.find({variable, positive}); leaf != kNone)
        set(leaf, positive == value);
    }
  };
  ++steps_;
  const Cost before = total_.cost;
  assign(!current_.booleans[variable]);
  const double odds = odds_of(std::abs(total_.cost - before));
  const bool prefers_worse = chance() * (1 + odds) < odds;
  if (total_.violations > 0 || (total_.cost > before) != prefers_worse)
    assign(!current_.booleans[variable]);
}

void Annealer::keep_if_best() {
  if (total_.cost >= best_cost_) return;
  best_cost_ = total_.cost;
  best_ = current_;
  steps_at_keeping_ = steps_;
}

void Annealer::set_temperature(double temperature) {
  temperature_ = temperature;
  const double ratio = std::exp(-1 / temperature);
  odds_.assign(kTabledOdds, 1);
  for (std::size_t cost = 1; cost < kTabledOdds; ++cost) odds_[cost] = odds_[cost - 1] * ratio;
}

void Annealer::start_cooling() {
  sweep_ = 0;
  ++coolings_;
  // Past a length, several coolings find more than one long one, unless the order is large.
  sweeps_ = std::min(3 * sweeps_, std::max(kLongestCooling, 8 * by_height_.size()));
}

void Annealer::run(std::size_t steps, Cost floor, const Deadline& deadline) {
  for (const std::size_t end = steps_ + steps; steps_ < end && best_cost_ > floor; ++sweep_) {
    if (sweep_ == sweeps_) start_cooling();
    const double progress = static_cast<double>(sweep_ + 1) / static_cast<double>(sweeps_);
    set_temperature(coolings_ == 0 ? coldest_ : hottest_ * std::pow(coldest_ / hottest_, progress));
    if (sweep_ % kSweepsPerSpacing == 0) respace();
    for (Symbol symbol = 0; symbol < by_height_.size(); ++symbol) {
      deadline.poll();
      move(symbol);
      // A copy of the model must be paid for by the steps since the last.
      if (4 * (steps_ - steps_at_keeping_) >= by_height_.size()) keep_if_best();
    }
    for (const Boolean variable : free_booleans_) {
      deadline.poll();
      turn(variable);
    }
    ++steps_;
    keep_if_best();
  }
}

}  // namespace po::best
