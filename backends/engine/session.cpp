#include "backends/engine/session.hpp"

#include <algorithm>

#include "backends/witnesses.hpp"
#include "backends/workers/strategies.hpp"
#include "backends/workers/worker.hpp"
#include "middle/graph/graph.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/graph/window.hpp"
#include "support/error.hpp"

namespace po {
namespace {

/// The first turn of the repair, before anything is set up for other workers.
std::optional<bool> repair_briefly(const workers::Question& question,
                                   workers::Memory::Entry& repair, const EngineCall& call) {
  const Stats::Phase phase(call.stats, "repair");
  search::Search& search = *repair.search;
  search.require(question.conjuncts.subspan(repair.required), call.deadline);
  repair.required = question.conjuncts.size();
  search.assume(question.assumptions, call.deadline);
  // With a proof it gets no later turn.
  const std::size_t turns = call.proof != nullptr ? 3 : 1;
  const std::optional<bool> verdict =
      search.solve({turns * call.options.thresholds.ticks_to_repair(question.formula.size()),
                    turns * call.options.thresholds.conflicts_to_repair(question.extent.symbols)},
                   call.deadline);
  search.report(call.stats, "repair");
  return verdict;
}

/// The least heights leave no slack, so each new atom would push half of a long chain along. If the
/// facts allow it, this spreads them out, and a push then dies out nearby. It does not pay for few
/// symbols, or if the facts are all of the conjuncts.
void add_slack(std::vector<Gap>& heights, std::span<const Atom> facts, std::size_t conjuncts,
               const Thresholds& thresholds) {
  constexpr Gap kStretch = 8;
  if (heights.size() <= thresholds.few_symbols_with_offsets || facts.size() == conjuncts) return;
  std::vector<Gap> stretched = heights;
  for (Gap& height : stretched) {
    if (std::abs(height) > kLongestPath / (4 * kStretch)) return;
    height *= kStretch;
  }
  if (std::ranges::all_of(facts, [&](Atom fact) { return fact.holds(stretched); }))
    heights = std::move(stretched);
}

bool has_loose_bounds(const Formula& formula, std::uint32_t symbols) {
  if (formula.has_sums()) return false;
  std::vector<Atom> atoms;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) atoms.push_back(formula.as_atom(node));
  }
  // A session has room for twice its symbols.
  const std::optional<Window> window = Window::of(atoms);
  return window && window->has_room_for(std::max(symbols / 2, 4U) - 4);
}

workers::Outcome run_workers(const workers::Question& question, workers::Memory& memory,
                             const EngineCall& call) {
  workers::Board board(question, memory, call);
  workers::run_pool(board, workers::kDecide);
  std::optional<workers::Outcome> outcome = board.take_outcome();
  if (!outcome) throw InternalError("every worker has finished, and none has answered");
  return std::move(*outcome);
}

}  // namespace

workers::Outcome Session::solve_once(const Instance& instance, bool is_simplified,
                                     const EngineCall& call) {
  const workers::Question question = workers::Question::of(instance, is_simplified);
  workers::Memory memory;
  const Thresholds& thresholds = call.options.thresholds;
  const bool is_large =
      instance.symbol_count() >
      (instance.has_offsets() ? thresholds.few_symbols_with_offsets : thresholds.few_symbols);
  if (is_large && call.options.allows_native() && !instance.has_numbers() &&
      !instance.formula().has_weighted_symbols()) {
    std::vector<Gap> heights =
        place_symbols(instance.symbol_count(), instance.facts(), call.deadline)
            .value_or(std::vector<Gap>(instance.symbol_count()));
    if (instance.has_offsets())
      add_slack(heights, instance.facts(), instance.conjuncts().size(), thresholds);
    memory.repair.search =
        std::make_unique<search::Search>(instance.formula(), workers::lazy_strategy(call),
                                         Valuation{std::move(heights), {}}, call.proof);
    if (const std::optional<bool> verdict = repair_briefly(question, memory.repair, call))
      return {*verdict ? std::optional(memory.repair.search->witness()) : std::nullopt};
  }
  return run_workers(question, memory, call);
}

void Session::require(Node node) {
  std::size_t next = known_.ids().size();
  for (known_.insert(node); next < known_.ids().size(); ++next) {
    const Node conjunct = known_.ids()[next];
    if (formula_.kind(conjunct) != Kind::kAnd) {
      conjuncts_.push_back(conjunct);
      continue;
    }
    for (const Node operand : formula_.operands(conjunct)) known_.insert(operand);
  }
}

void Session::pop() {
  while (known_.ids().size() > levels_.back().known) known_.pop();
  conjuncts_.resize(levels_.back().conjuncts);
  levels_.pop_back();
  solved_ = std::min(solved_, size32(conjuncts_));
  if (conjuncts_.size() < refuted_) refuted_ = kNone;
  if (conjuncts_.size() < required_) {
    start_from(candidate());
    forget_searches();
    required_ = 0;
  }
}

void Session::forget_searches() {
  memory_.searches.clear();
  memory_.exchange.clear();
}

void Session::clear(Valuation guess) {
  start_from(std::move(guess));
  forget_searches();
  formula_ = Formula();
  conjuncts_.clear();
  known_.clear();
  levels_.clear();
  required_ = 0;
  refuted_ = kNone;
}

std::optional<search::Search::Candidate> Session::repaired() const {
  if (!is_repaired_) return std::nullopt;
  return memory_.repair.search->candidate();
}

Valuation Session::candidate() const {
  if (!memory_.repair.search) return start_;
  const search::Search::Candidate last = memory_.repair.search->candidate();
  if (last.keeps_distances) return {{last.heights.begin(), last.heights.end()}, last.booleans};
  const std::vector<std::uint32_t> ranks = ranks_of(last.heights);
  return {{ranks.begin(), ranks.end()}, last.booleans};
}

void Session::start_from(Valuation model) {
  start_ = std::move(model);
  memory_.repair = {};
  is_repaired_ = false;
}

// How many conjuncts the searches should get for good. These are the ones below all levels, and
// those up to the last level that is so large that starting over after its pop is cheap by
// comparison.
std::uint32_t Session::lasting_conjuncts(std::size_t many) const {
  const std::uint32_t all = size32(conjuncts_);
  std::uint32_t end = all;
  for (auto level = levels_.rbegin(); level != levels_.rend() && end > required_; ++level) {
    if (end - level->conjuncts >= many + all / 16) break;
    end = level->conjuncts;
  }
  return std::max(end, required_);
}

void Session::restart_repair(const Question& question, const EngineCall& call) {
  start_from(candidate());
  std::vector<Atom> facts;
  for (const Node conjunct : conjuncts_) {
    if (formula_.is_atom(conjunct)) facts.push_back(formula_.as_atom(conjunct));
  }
  const std::size_t certain = facts.size();
  for (const Node assumption : question.assumptions) {
    if (formula_.is_atom(assumption)) facts.push_back(formula_.as_atom(assumption));
  }

  std::vector<Gap> heights = start_.heights;
  const bool is_new = heights.empty();
  heights.resize(question.symbols);
  const auto broken = std::ranges::count_if(facts, [&](Atom fact) { return !fact.holds(heights); });
  if (formula_.has_offsets()) {
    // A start that has drifted far is of no use, and could overflow.
    facts.resize(certain);
    if (std::ranges::any_of(heights, [](Gap height) { return std::abs(height) > kLongestPath; }))
      heights.assign(heights.size(), 0);
    if (!LongestPaths(question.symbols, facts).raise(heights, call.deadline))
      heights.assign(heights.size(), 0);
    if (is_new) add_slack(heights, facts, conjuncts_.size(), call.options.thresholds);
  } else {
    const bool sorts_afresh =
        is_new || static_cast<std::size_t>(broken) > call.options.thresholds.many_conjuncts;
    const std::vector<std::uint32_t> ranks =
        sorts_afresh ? rank_loosely(question.symbols, facts) : ranks_of<Gap>(heights);
    heights.assign(ranks.begin(), ranks.end());
  }
  memory_.repair.search = std::make_unique<search::Search>(
      formula_, workers::lazy_strategy(call), Valuation{std::move(heights), start_.booleans});
}

void Session::note_core(std::span<const std::uint32_t> positions, const Question& question) {
  const std::uint32_t first_asked = size32(assumed_) - size32(question.assumptions);
  failed_.clear();
  for (const std::uint32_t at : positions) {
    if (at >= first_asked) failed_.push_back(at - first_asked);
  }
}

std::optional<bool> Session::repair(const Question& question, const EngineCall& call) {
  workers::Memory::Entry& entry = memory_.repair;
  required_ = lasting_conjuncts(call.options.thresholds.many_conjuncts);
  assumed_.assign(conjuncts_.begin() + required_, conjuncts_.end());
  assumed_.insert(assumed_.end(), question.assumptions.begin(), question.assumptions.end());
  // A repair cannot move the terms of a sum.
  if (formula_.has_weighted_symbols()) {
    start_from(candidate());
    return std::nullopt;
  }
  if (!entry.search || entry.search->is_outdated() ||
      required_ > entry.required + entry.required / 4 + call.options.thresholds.many_conjuncts)
    restart_repair(question, call);

  const std::optional<bool> verdict = repair_briefly({formula_,
                                                      {question.symbols, question.booleans},
                                                      std::span(conjuncts_).first(required_),
                                                      assumed_},
                                                     entry, call);
  is_repaired_ = verdict == true;
  if (verdict == false) note_core(entry.search->failed(), question);
  return verdict;
}

bool Session::ask_workers(const Question& question, const EngineCall& call) {
  // Once a model may need ties, much that the searches have learned and shared no longer holds.
  if (std::exchange(was_total_, search::needs_no_ties(formula_)) && !was_total_) forget_searches();
  for (workers::Memory::Entry& entry : memory_.searches) {
    if (entry.search && entry.search->is_outdated()) entry = {};
  }

  const Extent extent{question.symbols, question.booleans};
  workers::Outcome outcome = run_workers({formula_, extent, std::span(conjuncts_).first(required_),
                                          assumed_, !question.assumptions.empty()},
                                         memory_, call);
  if (!outcome.witness) {
    note_core(outcome.core ? *outcome.core : ids_below(assumed_.size()), question);
    return false;
  }
  // A search still knows the leaves of levels that are gone, whose names may be gone too.
  std::erase_if(outcome.witness->literals,
                [&](Literal each) { return each.variable >= extent.booleans; });
  std::erase_if(outcome.witness->atoms,
                [&](Atom each) { return std::max(each.upper, each.lower) >= extent.symbols; });
  start_from(checked_valuation(*outcome.witness, extent, call.deadline));
  return true;
}

bool Session::is_mostly_new(const Question& question, const EngineCall& call) const {
  return question.assumptions.empty() &&
         conjuncts_.size() > solved_ + solved_ / 4 + call.options.thresholds.many_conjuncts;
}

// Solves the question from scratch, or returns nothing if the incremental searches suit it. This is
// for a solver that is not incremental, and for a plain order whose loose bounds would slow every
// search. It cannot tell which assumptions a failure rests on.
std::optional<bool> Session::decide_anew(const Question& question, const EngineCall& call) {
  if (call.options.allows_native() && !has_loose_bounds(formula_, question.symbols))
    return std::nullopt;
  std::vector<Node> nodes = conjuncts_;
  nodes.insert(nodes.end(), question.assumptions.begin(), question.assumptions.end());
  EngineOptions options = call.options;
  options.searches_early = true;
  std::optional<Valuation> model =
      decide({formula_, nodes, question.symbols, question.booleans, {}, call.deadline},
             call.with(options))
          .model;
  failed_ = ids_below(question.assumptions.size());
  if (!model) return false;
  start_from(std::move(*model));
  return true;
}

bool Session::solve(const Question& question, const EngineCall& call) {
  call.deadline.check();
  failed_.clear();
  if (refuted_ != kNone) return false;
  std::optional<bool> verdict;
  if (!call.options.allows_native() || (formula_.has_offsets() && is_mostly_new(question, call)))
    verdict = decide_anew(question, call);
  if (!verdict) verdict = repair(question, call);
  if (!verdict) verdict = ask_workers(question, call);
  if (*verdict) solved_ = size32(conjuncts_);
  if (!*verdict && failed_.empty()) refuted_ = size32(conjuncts_);
  return *verdict;
}

}  // namespace po
