#include "driver/incremental.hpp"

#include <algorithm>

#include "driver/check/checker.hpp"
#include "driver/model.hpp"
#include "frontend/lowering/lower.hpp"
#include "middle/graph/graph.hpp"
#include "middle/thresholds.hpp"

namespace po {

void Incremental::catch_up(bool are_tracked) {
  while (entries_.size() < constraint_.statements.size()) {
    if (are_tracked) tracked_.push_back(size32(entries_));
    entries_.push_back({constraint_.statements[entries_.size()].expression, are_tracked});
  }
}

std::size_t Incremental::pop() {
  const std::uint32_t kept = levels_.back();
  levels_.pop_back();
  entries_.resize(kept);
  tracked_.erase(std::ranges::lower_bound(tracked_, kept), tracked_.end());
  assumptions_.clear();
  if (opened_.size() <= levels_.size()) return kept;

  session_.pop();
  lowered_ = kept;
  lowering_.forget_since(opened_.back().lowering);
  check_.pop_to(kept);
  check_.forget_since(opened_.back().check);
  live_nodes_ = opened_.back().live_nodes;
  opened_.pop_back();
  return kept;
}

// Starting over takes time for each node still in use, so it waits until popped nodes outnumber
// those.
bool Incremental::is_mostly_dead(const Thresholds& thresholds) const {
  const std::size_t live =
      live_nodes_ + lowering_.mark() + levels_.size() + constraint_.vocabulary.symbols.size() +
      constraint_.vocabulary.booleans.size() + constraint_.differences.size() / 8;
  return session_.formula().node_count() - live_nodes_ > live + thresholds.dead_nodes;
}

void Incremental::start_over(Gap denominator) {
  const Scaling scaling = Scaling::for_growth(constraint_, denominator);
  Valuation guess = session_.candidate();
  if (const Symbol zero = lowering_.scaling().zero(); zero < guess.heights.size()) {
    const Gap origin = guess.heights[zero];
    for (Gap& height : guess.heights) height -= origin;
  }
  guess.heights.resize(std::min<std::size_t>(guess.heights.size(), extent_.symbols));
  guess.booleans.resize(extent_.booleans);
  session_.clear(std::move(guess));
  lowering_.restart(scaling);
  check_.restart(scaling.zero(), scaling.real_unit());
  opened_.clear();
  lowered_ = live_nodes_ = 0;
}

Node Incremental::lower(Expression expression) {
  const std::size_t before = session_.formula().node_count();
  const Node node = lowering_.node_of(expression);
  live_nodes_ += session_.formula().node_count() - before;
  check_.follow(expression);
  return node;
}

std::vector<Node> Incremental::lower_new_entries() {
  for (;; ++lowered_) {
    while (opened_.size() < levels_.size() && levels_[opened_.size()] == lowered_) {
      opened_.push_back({lowering_.mark(), check_.mark(), live_nodes_});
      session_.push();
    }
    if (lowered_ == entries_.size()) break;
    Entry& entry = entries_[lowered_];
    entry.node = lower(entry.expression);
    check_.push(entry.expression);
    if (!entry.is_tracked) session_.require(entry.node);
  }
  std::vector<Node> asked;
  asked.reserve(tracked_.size() + assumptions_.size());
  for (const std::uint32_t at : tracked_) asked.push_back(entries_[at].node);
  for (const Expression assumption : assumptions_) asked.push_back(lower(assumption));
  return asked;
}

std::vector<Node> Incremental::prepare_question(const Thresholds& thresholds) {
  if (is_mostly_dead(thresholds) || !lowering_.scaling().has_room())
    start_over(lowering_.scaling().denominator());
  for (bool has_only_live_offsets = false;;) {
    try {
      return lower_new_entries();
    } catch (const Scaling::Outgrown& outgrown) {
      start_over(outgrown.denominator);
    } catch (const InputError&) {
      // It may be the fault of offsets that are no longer in scope.
      if (std::exchange(has_only_live_offsets, true)) throw;
      start_over(1);
    }
  }
}

bool Incremental::passes_check() {
  if (const auto candidate = session_.repaired()) {
    while (!candidate->changed_symbols.empty()) {
      const Symbol symbol = candidate->changed_symbols.pop();
      check_.set_height(symbol, candidate->heights[symbol]);
    }
    while (!candidate->changed_booleans.empty()) {
      const Boolean variable = candidate->changed_booleans.pop();
      check_.set_boolean(variable, candidate->booleans[variable]);
    }
  } else {
    const auto& [heights, booleans, numbers] = *session_.decided();
    for (Symbol id = 0; id < heights.size(); ++id) check_.set_height(id, heights[id]);
    for (Boolean id = 0; id < booleans.size(); ++id) check_.set_boolean(id, booleans[id]);
  }
  for (const Expression assumption : assumptions_) check_.push(assumption);
  const bool passes = check_.passes();
  check_.pop_to(entries_.size());
  return passes;
}

std::vector<Incremental::Expression> Incremental::all_that_must_hold() const {
  std::vector<Expression> all;
  std::ranges::transform(entries_, std::back_inserter(all), &Entry::expression);
  all.insert(all.end(), assumptions_.begin(), assumptions_.end());
  return all;
}

// A constraint with natural numbers can be lowered only as a whole. This cannot tell which
// statements a failure rests on, so its core is all of them.
bool Incremental::check_afresh(const Run& run) {
  core_ = {tracked_, ids_below(assumptions_.size())};
  const std::vector<Expression> all = all_that_must_hold();
  const Lowered lowered =
      lower_expressions(constraint_, all, run.settings.order.largest(), deadline_);
  EngineOptions options = run.settings;
  options.searches_early = true;
  std::optional<Valuation> found =
      decide(lowered.instance(extent_.symbols, deadline_), run.call().with(options)).model;
  if (!found) return false;
  if (!lowered.scale.has_values()) session_.start_from(*found);
  model_ = model_of(std::move(*found), extent_.symbols, lowered.scale);
  if (expressions_hold(constraint_, all, *model_, deadline_)) return true;
  throw InternalError("the checker rejected the model");
}

bool Incremental::check(std::span<const Expression> assumptions, const Run& run) {
  deadline_ = run.deadline;
  deadline_.check();
  model_.reset();
  assumptions_.assign(assumptions.begin(), assumptions.end());
  extent_ = {constraint_.vocabulary.symbols.size(), constraint_.vocabulary.booleans.size()};
  if (!constraint_.quantities.empty() || !constraint_.ranges.empty()) return check_afresh(run);

  const std::vector<Node> asked = prepare_question(run.settings.thresholds);
  const Symbol zero = lowering_.scaling().zero();
  if (session_.solve({zero == kNone ? extent_.symbols : zero + 1, extent_.booleans, asked},
                     run.call())) {
    if (passes_check()) return true;
    throw InternalError("the checker rejected the model");
  }
  core_ = {};
  for (const std::uint32_t at : session_.failed()) {
    if (at < tracked_.size()) {
      core_.statements.push_back(tracked_[at]);
    } else {
      core_.assumptions.push_back(at - size32(tracked_));
    }
  }
  return false;
}

const Model& Incremental::model() const {
  if (model_) return *model_;
  Valuation valuation = check_.valuation();
  valuation.booleans.resize(extent_.booleans);
  const Scale scale = lowering_.scaling().scale();
  if (!scale.has_values() || session_.formula().has_offsets())
    return model_.emplace(model_of(std::move(valuation), extent_.symbols, scale));

  // A search without offsets leaves wide gaps, which would show in the values.
  const std::vector<std::uint32_t> ranks = ranks_of<Gap>(valuation.heights);
  valuation.heights.assign(ranks.begin(), ranks.end());
  Model dense = model_of(std::move(valuation), extent_.symbols, scale);
  std::vector<Expression> judged = all_that_must_hold();
  judged.erase(judged.begin() + static_cast<std::ptrdiff_t>(lowered_),
               judged.begin() + static_cast<std::ptrdiff_t>(entries_.size()));
  if (!expressions_hold(constraint_, judged, dense, {}))
    throw InternalError("the checker rejected the model");
  return model_.emplace(std::move(dense));
}

}  // namespace po
