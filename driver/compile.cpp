#include "driver/compile.hpp"

#include <algorithm>

#include "backends/engine/emit.hpp"
#include "backends/engine/presolve.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "backends/writers/writers.hpp"
#include "driver/best/best.hpp"
#include "driver/bounds.hpp"
#include "driver/parts.hpp"
#include "frontend/hidden_symbols.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/objectives/objectives.hpp"
#include "orders/families.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

Laziness laziness_of(const PassSelection& passes) {
  if (!passes.includes("facts")) return Laziness::kEager;
  return passes.includes("tables") ? Laziness::kTables : Laziness::kFacts;
}

/// States the bounds of the sums, before any pass assumes an atom that a made-up bound could break.
std::optional<Map::Confined> confine(const Problem& problem, Translation& translation, Emit emit,
                                     const Run& asked) {
  const std::optional<unsigned> bits = asked.settings.order.bits;
  // A term to optimise is spelled in binary in every format.
  const bool has_term =
      std::ranges::any_of(translation.instance.objectives(), &Objective::is_distance);
  if (emit == Emit::kPoc || (!has_term && !needs_bounds(emit))) return std::nullopt;
  const Stats::Phase phase(translation.instance.has_sums() ? asked.stats : nullptr, "bound sums");
  const std::vector<Symbol> open =
      bound_sums(translation.instance, asked.deadline, translation.scale.zero, bits);
  if (open.empty()) return std::nullopt;
  const Names& names = problem.symbols();
  const auto named = std::ranges::find_if(
      open, [&](Symbol symbol) { return symbol < names.size() && !is_hidden(names[symbol]); });
  if (bits) return Map::Confined{named != open.end() ? *named : 0, *bits};
  problem.source.fail((named != open.end()
                           ? "a sum depends on " + cited(names[*named]) + ", which lacks"
                           : "a term in a sum lacks") +
                      " an upper or a lower bound; assert both, or give --bits" +
                      (has_term ? "" : ", or use --emit smtlib-int"));
}

Map make_map(const Problem& problem, Translation& translation, const Run& run) {
  Map map;
  const Extent stated = translation.instance.extent();
  translation.instance =
      flatten_objectives(std::move(translation.instance), run.deadline, &map.endless);
  map.more_symbols = translation.instance.symbol_count() - stated.symbols;
  map.more_booleans = translation.instance.boolean_count() - translation.booleans.size();
  map.assumed = presolve(translation.instance, run.call());
  if (translation.instance.is_false()) map.assumed = {};
  if (translation.instance.is_decided()) map.decided = translation.instance.is_true();
  map.vocabulary = {problem.symbols(), std::move(translation.booleans),
                    std::move(translation.unknowns)};
  map.scale = std::move(translation.scale);
  map.bits = run.settings.order.bits;
  map.part = run.settings.part;
  map.arities.resize(problem.symbols().size());
  if (const System* system = problem.system()) {
    map.order = family_of(run.settings.order).name;
    map.quasi = run.settings.order.quasi;
    map.dimension = run.settings.order.dimension;
    map.arities = system->arities;
    map.reason = describe_defect(problem, run.settings);
    map.most_rules = run.settings.most_rules;
    map.equations = run.settings.equations;
    if (map.most_rules) map.wishes.assign(system->rules.size(), Rational{1});
  } else {
    for (const Preferences::Wish& wish : problem.constraint()->preferences.wishes())
      map.wishes.push_back(wish.weight);
  }
  return map;
}

// The picture is of the problem as it was given: after the passes there is seldom anything left.
std::string draw(const Problem& problem, const Run& run) {
  Settings unoptimised = run.settings;
  unoptimised.passes.level = 0;
  const Translation translation = translate_whole(problem, {unoptimised, run.deadline, run.stats});
  return write_dot(translation.instance, problem.symbols(), translation.scale);
}

// Each selector becomes a Boolean with a name, which is then wished for. Terms stay as they are.
std::string restate(const Problem& problem, const Run& run) {
  Kept none;
  Translation translation = translate_part(problem, run, none);
  const std::string lines = write_preferences(problem, translation.booleans);
  Settings settings = run.settings;
  if (problem.constraint() != nullptr && problem.constraint()->preferences.has_terms()) {
    settings.passes.level = 0;
    translation.instance.set_objectives({});
  }
  const Run plain{settings, run.deadline, run.stats};
  Map map = make_map(problem, translation, plain);
  return write_formula(translation.instance, map, Emit::kPoc, plain.call()) + lines;
}

Lowered lower(const Problem& problem, std::span<const std::uint32_t> items, bool is_whole,
              const Run& run) {
  const System* system = problem.system();
  if (system == nullptr) {
    const Constraint& constraint = *problem.constraint();
    const Value most = run.settings.order.largest();
    try {
      if (!is_whole || constraint.preferences.empty())
        return lower_statements(constraint, items, most, run.deadline);
      std::vector<Constraint::Expression> expressions(items.size());
      std::ranges::transform(constraint.statements, expressions.begin(),
                             &Constraint::Statement::expression);
      return lower_with_preferences(constraint, expressions, most, run.deadline);
    } catch (const InputError& error) {
      if (error.offset() == 0) throw;
      problem.source.fail(error.offset(), error.diagnostic().message);
    }
  }
  refuse_conditions(problem);
  const Order order = run.settings.order;
  if (run.settings.relaxes_rules()) {
    return lower_relaxed_rules(*system, items, order, family_of(order).methods.encode,
                               run.settings.most_rules, run.settings.equations, run.deadline);
  }
  return lower_rules(*system, items, order, family_of(order).methods.encode,
                     laziness_of(run.settings.passes), run.deadline);
}

Translation translate_items(const Problem& problem, std::span<const std::uint32_t> items,
                            bool is_whole, const Run& run) {
  const Stats::Phase phase(run.stats, "lower");
  Lowered lowered = lower(problem, items, is_whole, run);
  phase.count("nodes", lowered.formula.node_count() - kFirstNode);
  phase.count("unknowns", lowered.unknowns.size());
  Instance instance = lowered.instance(problem.symbols().size(), run.deadline);
  // The engine takes a `distinct` as it is; a text for another solver does not.
  if (!run.settings.searches_early || run.settings.command)
    spell_out_distinct(instance, run.deadline);
  phase.count("refuted", instance.is_false() ? 1 : 0);
  return {std::move(instance), std::move(lowered.booleans), std::move(lowered.unknowns),
          std::move(lowered.scale)};
}

}  // namespace

Translation translate(const Problem& problem, std::span<const std::uint32_t> items,
                      const Run& run) {
  return translate_items(problem, items, false, run);
}

Translation translate_whole(const Problem& problem, const Run& run) {
  return translate_items(problem, ids_below(problem.item_count()), true, run);
}

bool has_objectives(const Problem& problem, const Settings& settings) {
  return problem.system() != nullptr ? settings.most_rules
                                     : !problem.constraint()->preferences.empty();
}

std::string describe_defect(const Problem& problem, const Settings& settings) {
  if (problem.system() == nullptr || problem.system()->defects.empty() || problem.equations ||
      settings.relaxes_rules())
    return "";
  const auto& [rule, reason] = problem.system()->defects.front();
  return "no order can orient rule " + std::to_string(rule + 1) + ", " +
         show(*problem.system(), problem.system()->rules[rule]) + ": " + reason;
}

Compiled compile_in_full(const Problem& problem, Emit emit, const Run& asked) {
  check_parts(problem, asked.settings);
  const bool has_cubes = emit == Emit::kIcnf;
  if (has_cubes) emit = Emit::kDimacs;
  Settings settings = bounded_for_format(problem, asked.settings, emit);
  const Run run{settings, asked.deadline, asked.stats};
  const bool writes_clauses = emit == Emit::kDimacs || is_wcnf(emit);
  if (settings.keep && !writes_clauses)
    throw InputError(
        "--keep and --variables are about clauses; use --emit dimacs, icnf, wcnf or wcnf-classic");
  if (emit == Emit::kDot && settings.part) throw InputError("--emit dot draws the whole problem");
  if (emit == Emit::kDot) return {draw(problem, run)};
  if (emit == Emit::kDimacs && has_objectives(problem, settings))
    throw InputError(
        "a CNF cannot say wishes or objectives; use --emit wcnf, wcnf-classic or smtlib");
  const std::string heading =
      emit == Emit::kPoc && settings.part ? "# " + settings.part->sentence() + '\n' : "";
  if (emit == Emit::kPoc && has_objectives(problem, settings))
    return {heading + restate(problem, run)};

  Kept kept;
  std::vector<std::vector<int>> cubes;
  Translation translation = has_cubes ? translate_all_parts(problem, run, kept, cubes)
                                      : translate_part(problem, run, kept);
  const bool keeps = writes_clauses && (settings.keep || problem.variables || has_cubes);
  if (keeps) settings.passes = keeping_models(settings.passes);
  const std::optional<Map::Confined> confined = confine(problem, translation, emit, asked);
  Map map = make_map(problem, translation, run);
  map.confined = confined;
  if (has_cubes) map.part.reset();
  map.more_booleans -= kept.numbering.proxies;
  for (Endless& endless : map.endless) endless.first = kept.numbering.in_map(endless.first);
  // The clauses that a user is to add are yet to be seen.
  if (keeps && map.decided == true) map.decided.reset();
  const Instance& instance = translation.instance;
  std::string text = write_formula(instance, map, emit, run.call(), kept.numbering);
  text.insert(0, heading);
  return {has_cubes ? with_cubes(std::move(text), cubes) : std::move(text), std::move(kept.table),
          is_wcnf(emit) && total_weight({open_wishes(instance)}) >= kPortableCost};
}

}  // namespace po
