#include "driver/size_change/ranking_search.hpp"

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "backends/writers/writers.hpp"
#include "driver/model.hpp"
#include "frontend/lowering/lower.hpp"
#include "orders/scnp/encoding.hpp"
#include "support/sort_unique.hpp"

namespace po::sct {
namespace {

/// Splits the open calls into recursive groups, and gives each group a set, until none is left.
class Ranker {
 public:
  /// Adds a set for a group, if it can. It may count `level` up, which the group's parts inherit.
  using SetFinder = std::function<bool(const Calls& group, unsigned& level)>;

  Ranker(const Program& program, const Deadline& deadline)
      : found{Ranking(program.functions.size()), nothing_settled(program)},
        program_(program),
        deadline_(deadline) {}

  PartialRanking run(const Calls& calls, const SetFinder& find_set) {
    for (std::vector<std::pair<Calls, unsigned>> pending{{calls, 0}}; !pending.empty();) {
      auto [open, first_level] = std::move(pending.back());
      pending.pop_back();
      std::erase_if(open, [&](std::uint32_t call) -> bool { return found.settled[call].back(); });
      RecursiveGroups split(program_, open);
      for (const std::uint32_t call : split.between) found.settled[call].back() = true;
      if (split.between.empty()) split.heights.clear();
      for (const auto& [function, height] : split.heights)
        found.ranking[function].push_back({.number = height});
      for (Calls& group : split.groups) {
        deadline_.check();
        if (unsigned level = first_level; find_set(group, level)) {
          pending.emplace_back(std::move(group), level);
        } else {
          found.open_groups.push_back(std::move(group));
        }
      }
    }
    return std::move(found);
  }

  /// Takes the sets of that level of `model`, if they let no call grow and some graph fall.
  bool take_set(const Calls& group, const RankingModel& model, unsigned level, SetOrder order) {
    std::optional<Settled> after = settled_by(group, model, level, order);
    const auto is_unchanged = [&](std::uint32_t call, const std::vector<bool>& parts) {
      return found.settled[call] == parts;
    };
    if (!after || std::ranges::equal(group, *after, is_unchanged)) return false;
    // Tags that change nothing would only burden the reader.
    RankingModel plain = model;
    plain.has_tags = false;
    const bool needs_tags = model.has_tags && settled_by(group, plain, level, order) != after;
    add_sets(group, needs_tags ? model : plain, level, order);
    for (std::size_t at = 0; at < group.size(); ++at)
      found.settled[group[at]] = std::move((*after)[at]);
    return true;
  }

  PartialRanking found;

 private:
  /// For each call of the group. Nothing if one of them may let the set grow.
  std::optional<Settled> settled_by(const Calls& group, const RankingModel& model, unsigned level,
                                    SetOrder order) {
    Constraint constants;
    RankingEncoding encoding(model, constants, deadline_);
    Settled after;
    for (const std::uint32_t call : group) {
      RankingEncoding::Progress progress = encoding.progress_of(found.settled[call]);
      if (!encoding.is_true(encoding.compare_sets(call, level, order, progress)))
        return std::nullopt;
      after.emplace_back();
      for (const auto part : progress) after.back().push_back(encoding.is_true(part));
    }
    return after;
  }

  void add_sets(const Calls& group, const RankingModel& model, unsigned level, SetOrder order) {
    const std::vector<Symbol> functions = functions_of(program_, group);
    std::vector<std::uint32_t> tags;
    for (const Symbol function : functions) {
      const Measure& set = found.ranking[function].emplace_back(model.set(level, function, order));
      tags.insert(tags.end(), set.tags.begin(), set.tags.end());
    }
    sort_unique(tags);
    for (const Symbol function : functions) {
      for (std::uint32_t& tag : found.ranking[function].back().tags) {
        if (tag != kNone)
          tag = static_cast<std::uint32_t>(std::ranges::lower_bound(tags, tag) - tags.begin());
      }
    }
    if (!counts_values(order)) return;
    for (const std::uint32_t call : group) {
      const Call& own = program_.calls[call];
      for (std::uint32_t part = 0; part < own.parts.size(); ++part) {
        if (model.holds(pairing_unknown(level, call, part)))
          found.ranking[own.caller].back().pairing.emplace_back(call, part);
      }
    }
  }

  const Program& program_;
  const Deadline& deadline_;
};

/// The constraint that a set under `order` grows at no call of the group, and falls in some open
/// graph.
Constraint constraint_for_set(const Program& program, const Calls& group, const Settled& settled,
                              SetOrder order, bool has_tags, const Deadline& deadline) {
  Constraint constraint;
  RankingEncoding encoding(program, constraint, deadline, has_tags);
  std::vector<Constraint::Expression> gains;
  std::vector<Constraint::Expression> strict_arcs;
  for (const std::uint32_t call : group) {
    RankingEncoding::Progress progress = encoding.progress_of(settled[call]);
    constraint.statements.push_back({encoding.compare_sets(call, 0, order, progress), {}});
    // What lies within a settled part is no gain, although it may be open itself.
    const std::vector<Part>& parts = program.calls[call].parts;
    for (std::vector<std::uint32_t> pending{size32(parts) - 1}; !pending.empty();) {
      const std::uint32_t part = pending.back();
      pending.pop_back();
      if (settled[call][part]) continue;
      gains.push_back(progress[part]);
      if (has_tags && parts[part].arc.strict)
        strict_arcs.push_back(encoding.joins_members(call, 0, parts[part].arc));
      pending.insert(pending.end(), parts[part].operands.begin(), parts[part].operands.end());
    }
  }
  constraint.statements.push_back({encoding.any(std::move(gains)), {}});
  // Tags alone cannot fall all the way round a cycle. A solver would be slow to see that.
  if (has_tags) constraint.statements.push_back({encoding.any(std::move(strict_arcs)), {}});
  return constraint;
}

std::optional<Model> model_for_set(const Constraint& constraint, const Run& run,
                                   const RankingOptions& options, bool& used_solver) {
  const std::uint32_t symbols = constraint.vocabulary.symbols.size();
  Instance instance = lower_statements(constraint, ids_below(constraint.statements.size()),
                                       kUnbounded, run.deadline)
                          .instance(symbols, run.deadline);
  if (options.dump) {
    Map map;
    map.vocabulary = constraint.vocabulary;
    options.dump(write_poc(instance, map, run.deadline));
  }
  Budget budget{options.budget.value_or(0)};
  try {
    Decision decision = decide(std::move(instance), run.call(options.budget ? &budget : nullptr));
    used_solver = used_solver || decision.used_solver;
    if (decision.model) return model_of(std::move(*decision.model), symbols);
  } catch (const LimitError&) {
    if (!options.budget) throw;
    run.deadline.check();
  }
  return std::nullopt;
}

}  // namespace

PartialRanking search_ranking(const Program& program, const Calls& calls, const Run& run,
                              const RankingOptions& options) {
  // The constraints are many and small. Races, and searches before the solver, would cost more than
  // they save. Without tags there are only Booleans, and no pass pays.
  Settings with_tags = run.settings;
  with_tags.is_repeatable = with_tags.solver != Solver::kNative;
  with_tags.passes.level = std::min(with_tags.passes.level, 1);
  Settings without_tags = with_tags;
  without_tags.passes.level = 0;
  Ranker ranker(program, run.deadline);
  const auto finds_set = [&](const Calls& group, bool has_tags) {
    return std::ranges::any_of(kSetOrders, [&](SetOrder order) {
      const Constraint constraint =
          constraint_for_set(program, group, ranker.found.settled, order, has_tags, run.deadline);
      const std::optional<Model> model =
          model_for_set(constraint, {has_tags ? with_tags : without_tags, run.deadline, run.stats},
                        options, ranker.found.used_solver);
      if (model &&
          !ranker.take_set(group, {program, constraint.vocabulary, *model, has_tags}, 0, order))
        throw InternalError("the model gives no set that falls");
      return model.has_value();
    });
  };
  // Sets without tags are much cheaper to find, and easier to read.
  bool has_ended = false;
  return ranker.run(calls, [&](const Calls& group, unsigned& /*level*/) {
    if (!has_ended && finds_set(group, false)) return true;
    has_ended =
        has_ended || (options.is_hopeless && options.is_hopeless(group, ranker.found.settled));
    return !has_ended && finds_set(group, true);
  });
}

PartialRanking read_ranking(const RankingModel& model, unsigned levels, const Deadline& deadline) {
  const Program& program = model.program;
  Ranker ranker(program, deadline);
  return ranker.run(ids_below(program.calls.size()), [&](const Calls& group, unsigned& level) {
    while (level < levels) {
      const unsigned at = level++;
      if (ranker.take_set(group, model, at, model.order(at, program.calls[group[0]].caller)))
        return true;
    }
    return false;
  });
}

}  // namespace po::sct
