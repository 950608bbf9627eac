#include "driver/incremental.hpp"

#include <algorithm>

#include "driver/check/checker.hpp"
#include "driver/search.hpp"
#include "middle/graph.hpp"

namespace po {

void Incremental::catch_up(bool are_tracked) {
  while (entries_.size() < constraint_.statements.size()) {
    if (are_tracked) tracked_.push_back(size32(entries_));
    entries_.push_back({are_tracked, size32(levels_)});
  }
}

void Incremental::pop() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.guard != kNone) search_->drop(level.guard);
  entries_.resize(level.first_entry);
  tracked_.erase(std::ranges::lower_bound(tracked_, level.first_entry), tracked_.end());
  lowered_ = std::min(lowered_, entries_.size());
  passed_on_ = std::min(passed_on_, entries_.size());
}

void Incremental::lower_entries() {
  for (; lowered_ < entries_.size(); ++lowered_)
    entries_[lowered_].node = lowering_.node_of(constraint_.statements[lowered_].expression);
}

void Incremental::pass_on_entries() {
  if (!search_) {
    // Starting from an order that the facts allow saves moving symbols for each of them.
    std::vector<Node> nodes;
    std::ranges::transform(entries_, std::back_inserter(nodes), &Entry::node);
    const std::uint32_t symbols = constraint_.vocabulary.symbols.size();
    const Instance first(formula_, nodes, symbols, 0, {}, deadline_);
    search_.emplace(formula_, rank_symbols(symbols, first.facts()).value_or(ids_below(symbols)));
  }
  for (; passed_on_ < entries_.size(); ++passed_on_) {
    deadline_.poll();
    const Entry& entry = entries_[passed_on_];
    if (entry.is_tracked) continue;
    if (entry.level > 0 && levels_[entry.level - 1].guard == kNone)
      levels_[entry.level - 1].guard = search_->new_guard();
    search_->require(entry.node, entry.level > 0 ? levels_[entry.level - 1].guard : kNone);
  }
}

// It cannot tell which statements a failure rests on, so its core is all of them.
std::optional<Witness> Incremental::search_afresh(std::span<const Node> assumed, const Run& run) {
  core_ = {tracked_, ids_below(assumed.size())};
  std::vector<Node> nodes(assumed.begin(), assumed.end());
  std::ranges::transform(entries_, std::back_inserter(nodes), &Entry::node);
  const Vocabulary& names = constraint_.vocabulary;
  return search({formula_, nodes, names.symbols.size(), names.booleans.size(), constraint_.ranges,
                 deadline_},
                run)
      .witness;
}

std::optional<Witness> Incremental::find_witness(std::span<const Node> assumed, const Run& run) {
  constexpr std::size_t kEasyConflicts = 5000;
  if (!constraint_.quantities.empty()) return search_afresh(assumed, run);
  pass_on_entries();
  std::vector<Guard> guards;
  for (const Level& level : levels_) {
    if (level.guard != kNone) guards.push_back(level.guard);
  }
  for (const std::uint32_t at : tracked_) guards.push_back(search_->guard_of(entries_[at].node));
  for (const Node node : assumed) guards.push_back(search_->guard_of(node));

  const bool stays = run.settings.solver == Solver::kNative;
  const std::optional<bool> verdict =
      search_->solve(guards, deadline_, stays ? SIZE_MAX : kEasyConflicts);
  if (!verdict) return search_afresh(assumed, run);
  if (*verdict) return search_->witness();

  std::vector<Guard> failed(search_->failed().begin(), search_->failed().end());
  std::ranges::sort(failed);
  const auto has_failed = [&](Node node) {
    return std::ranges::binary_search(failed, search_->guard_of(node));
  };
  core_ = {};
  std::ranges::copy_if(tracked_, std::back_inserter(core_.statements),
                       [&](std::uint32_t at) { return has_failed(entries_[at].node); });
  for (std::uint32_t at = 0; at < assumed.size(); ++at) {
    if (has_failed(assumed[at])) core_.assumptions.push_back(at);
  }
  return std::nullopt;
}

std::optional<Model> Incremental::check(std::span<const Expression> assumptions, const Run& run) {
  deadline_ = run.deadline;
  deadline_.check();
  lower_entries();
  std::vector<Node> assumed;
  for (const Expression assumption : assumptions) assumed.push_back(lowering_.node_of(assumption));
  const std::optional<Witness> witness = find_witness(assumed, run);
  if (!witness) return std::nullopt;

  const Vocabulary& names = constraint_.vocabulary;
  std::optional<Model> model =
      make_model(*witness, names.symbols.size(), names.booleans.size(), names.unknowns.size());
  std::vector<Expression> all(assumptions.begin(), assumptions.end());
  std::ranges::transform(constraint_.statements, std::back_inserter(all),
                         &Constraint::Statement::expression);
  if (!model || !expressions_hold(constraint_, all, *model, deadline_))
    throw InternalError("the checker rejected the model");
  return model;
}

}  // namespace po
