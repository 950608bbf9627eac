#include <fmt/core.h>

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "driver/compile.hpp"
#include "driver/explain/citing.hpp"
#include "driver/explain/explain.hpp"
#include "driver/incremental.hpp"
#include "orders/families.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

using Items = std::vector<std::uint32_t>;

/// Says which sets of items have a model. Statements are assumptions of one session; rules
/// are compiled afresh for each set.
class Oracle {
 public:
  Oracle(const Problem& problem, const Run& run) : problem_(problem), run_(run) {
    if (problem.constraint() != nullptr) search_.emplace(*problem.constraint());
  }

  /// Without the statements that bound it, a sum may leave the search undecided. That counts as a
  /// model, so a core may keep more than it needs, but it is always a core.
  bool may_have_model(std::span<const std::uint32_t> items) {
    try {
      return has_model(items);
    } catch (const Undecided&) {
      was_undecided_ = true;
      return true;
    }
  }
  [[nodiscard]] bool was_undecided() const { return was_undecided_; }

  bool has_model(std::span<const std::uint32_t> items) {
    run_.deadline.check();
    if (!search_)
      return decide(translate(problem_, items, run_).instance, run_.call()).model.has_value();
    std::vector<Constraint::Expression> assumed(items.size());
    std::ranges::transform(items, assumed.begin(), [&](std::uint32_t item) {
      return problem_.constraint()->statements[item].expression;
    });
    return search_->check(assumed, run_);
  }

  /// The items that a first failure rests on. A small problem keeps all its items, so that its core
  /// does not depend on the solver.
  Items suspects() {
    constexpr std::size_t kFew = 64;
    Items all = ids_below(problem_.item_count());
    if (!search_ || all.size() <= kFew || has_model(all)) return all;
    return search_->core().assumptions;
  }

 private:
  const Problem& problem_;
  Run run_;
  std::optional<Incremental> search_;
  bool was_undecided_ = false;
};

/// A minimal subset of `candidates` that conflicts with `given`, when all of them do. Halving
/// finds k of n items in about k log(n / k) calls (QuickXplain; Junker, 2004).
Items shrink(Oracle& oracle, Items& given, std::span<const std::uint32_t> candidates) {
  if (candidates.size() <= 1) return {candidates.begin(), candidates.end()};
  const auto needed_with = [&](std::span<const std::uint32_t> added,
                               std::span<const std::uint32_t> others) {
    given.insert(given.end(), added.begin(), added.end());
    Items needed =
        added.empty() || oracle.may_have_model(given) ? shrink(oracle, given, others) : Items();
    given.resize(given.size() - added.size());
    return needed;
  };
  const std::span<const std::uint32_t> early = candidates.first(candidates.size() / 2);
  const Items of_late = needed_with(early, candidates.subspan(early.size()));
  Items core = needed_with(of_late, early);
  core.insert(core.end(), of_late.begin(), of_late.end());
  return core;
}

std::string list_core(const Problem& problem, const Items& core, bool is_minimal) {
  const std::string text = core.size() == 1
                               ? fmt::format("This {} fails on its own:\n", item_noun(problem))
                               : fmt::format("These {}s conflict{}:\n", item_noun(problem),
                                             is_minimal ? ", and no fewer of them do" : "");
  return text + list_items(problem, core);
}

}  // namespace

std::string item_name(const Problem& problem, std::uint32_t item) {
  if (problem.equations) return printable((*problem.equations)[item].name);
  const Constraint* constraint = problem.constraint();
  if (constraint != nullptr && constraint->labels.contains(item))
    return printable(constraint->labels.at(item));
  return fmt::format("{} {}", item_noun(problem), item + 1);
}

std::string list_items(const Problem& problem, std::span<const std::uint32_t> items) {
  std::string text;
  Citer citer(problem);
  for (const std::uint32_t item : items) {
    text += fmt::format("  {} ({}): {}\n", item_name(problem, item), citer.place_of_item(item),
                        citer.text_of_item(item));
  }
  return text;
}

void explain_failure(const Problem& problem, Conflict& conflict, const Run& run) {
  Oracle oracle(problem, run);
  Items given;
  const System* system = problem.system();
  const bool has_defect = !describe_defect(problem, run.settings).empty();
  const Items core =
      has_defect ? Items{system->defects.front().rule} : shrink(oracle, given, oracle.suspects());
  // An outside solver's word is all that po-decode has had so far.
  if (oracle.has_model(core)) {
    throw InputError(
        "the solver says unsatisfiable, but there is a model; is its answer for another problem?");
  }
  conflict.core = core;
  if (const Constraint* constraint = problem.constraint()) {
    for (const std::uint32_t item : core)
      conflict.core_labels.push_back(constraint->labels.contains(item) ? constraint->labels.at(item)
                                                                       : "");
  }
  conflict.explanation =
      list_core(problem, core, !oracle.was_undecided()) + describe_cycle(problem, core, run);
  if (system == nullptr || run.settings.order.quasi ||
      !family_of(run.settings.order).has(Family::kPrecedence))
    return;
  Settings quasi = run.settings;
  quasi.order.quasi = true;
  conflict.quasi_exists =
      Oracle(problem, {quasi, run.deadline}).has_model(ids_below(problem.item_count()));
  conflict.explanation += *conflict.quasi_exists ? "A quasi-precedence exists: try --quasi.\n"
                                                 : "No quasi-precedence exists either.\n";
}

}  // namespace po
