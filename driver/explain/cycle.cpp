#include <fmt/core.h>

#include <algorithm>

#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "middle/graph/closure.hpp"
#include "middle/graph/consequences.hpp"
#include "middle/graph/graph.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/spelling.hpp"

namespace po {
namespace {

constexpr std::size_t kLongest = 10;

/// Atoms that must hold, each with the item that forces it.
struct Forced {
  std::vector<Atom> atoms;
  std::vector<std::uint32_t> items;
};

/// Adds what `item` forces, once the alternatives that `known` refutes are gone.
void add_forced(const Problem& problem, std::uint32_t item, const Closure& known, const Run& run,
                Forced& forced) {
  Settings eager = run.settings;
  eager.passes.level = 0;
  Instance instance = translate(problem, {&item, 1}, {eager, run.deadline}).instance;
  Rewrite rewrite(instance);
  for (const Atom& atom : instance.atoms()) {
    if (known.refutes(atom)) rewrite.replace(rewrite.atom(atom), kFalse);
  }
  rewrite.apply(run.deadline);
  const Consequences consequences(instance.formula(), run.deadline);
  for (const Node conjunct : instance.conjuncts()) {
    for (const Atom& atom : consequences.of(conjunct)) {
      if (!known.entails(atom)) forced.atoms.push_back(atom);
    }
  }
  forced.items.resize(forced.atoms.size(), item);
}

/// Stops at the first round whose atoms are inconsistent.
Forced propagate(const Problem& problem, std::span<const std::uint32_t> core, const Run& run) {
  Forced forced;
  for (std::size_t round = 0; round < core.size(); ++round) {
    Closure::Scope scope = Closure::Scope::of(problem.symbols().size(), forced.atoms);
    if (!scope.fits()) break;
    Closure known(std::move(scope));
    if (!known.assign(forced.atoms, run.deadline)) break;
    for (const std::uint32_t item : core) add_forced(problem, item, known, run, forced);
  }
  return forced;
}

std::string show_atom(const Atom& atom, const Names& symbols, const Scale& scale) {
  const auto [offset, strict] = scale.read(atom);
  const Rational negated{-offset.numerator, offset.denominator};
  const char* relation = strict ? ">" : ">=";
  if (atom.lower == scale.zero)
    return fmt::format("{} {} {}", poc_name(symbols[atom.upper]), relation, offset.text());
  if (atom.upper == scale.zero)
    return fmt::format("{} {} {}", negated.text(), relation, poc_name(symbols[atom.lower]));
  return fmt::format("{} {} {}{}", poc_name(symbols[atom.upper]), relation,
                     poc_name(symbols[atom.lower]),
                     offset.numerator == 0  ? ""
                     : offset.numerator > 0 ? " + " + offset.text()
                                            : " - " + negated.text());
}

/// A cycle among the atoms that the items state outright. It serves for problems with offsets.
std::vector<std::uint32_t> cycle_of_facts(const Problem& problem,
                                          std::span<const std::uint32_t> core, const Run& run,
                                          Forced& forced, Scale& scale) {
  for (const std::uint32_t item : core) {
    Translation translation = translate(problem, {&item, 1}, {run.settings, run.deadline});
    for (const Atom& fact : translation.instance.facts()) forced.atoms.push_back(fact);
    forced.items.resize(forced.atoms.size(), item);
    scale = std::move(translation.scale);
  }
  std::vector<Gap> heights(scale.symbol_count(problem.symbols().size()));
  LongestPaths paths(size32(heights), forced.atoms);
  return paths.raise(heights, run.deadline) ? std::vector<std::uint32_t>() : paths.cycle();
}

}  // namespace

ForcedCycle forced_cycle(const Problem& problem, std::span<const std::uint32_t> core,
                         const Run& run) {
  Forced forced;
  Scale scale;
  std::vector<std::uint32_t> cycle;
  if (problem.constraint() != nullptr && !problem.constraint()->differences.empty()) {
    cycle = cycle_of_facts(problem, core, run, forced, scale);
  } else {
    forced = propagate(problem, core, run);
    CycleFinder finder(problem.symbols().size(), forced.atoms);
    for (std::uint32_t edge = 0; edge < forced.atoms.size() && cycle.empty(); ++edge) {
      if (forced.atoms[edge].strict()) cycle = finder.through(edge);
    }
  }
  ForcedCycle found{{}, std::move(scale)};
  for (const std::uint32_t step : cycle)
    found.steps.push_back({forced.atoms[step], forced.items[step]});
  return found;
}

std::string describe_cycle(const Problem& problem, std::span<const std::uint32_t> core,
                           const Run& run) {
  if (core.size() > kLongest) return "";
  const auto [steps, scale] = forced_cycle(problem, core, run);
  if (steps.empty() || steps.size() > kLongest) return "";
  std::string text = "The cycle that this forces:\n";
  for (const auto& [atom, item] : steps)
    text += fmt::format("  {} by {}\n", show_atom(atom, problem.symbols(), scale),
                        item_name(problem, item));
  return text;
}

}  // namespace po
