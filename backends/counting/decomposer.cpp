#include "backends/counting/decomposer.hpp"

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/ir/parts.hpp"
#include "support/stack.hpp"

namespace po::counting {
namespace {

constexpr std::size_t kTicksPerCopy = 3000;
constexpr std::size_t kTicksPerNodeCopied = 30;
/// Beyond this, it forgets all counts and goes on.
constexpr std::size_t kMostRememberedBytes = std::size_t{256} << 20;

/// Equal keys mean equal counts. Parts number their symbols and Booleans afresh, so many that
/// differ only in names have one key. It is empty for a part that is not to be remembered.
std::string key_of(const Residue& part) {
  const Formula& formula = part.instance.formula();
  std::string key;
  if (formula.has_weighted_symbols()) return key;
  const auto put = [&](auto number) {
    auto rest = static_cast<std::uint64_t>(number);
    for (; rest >= 128; rest /= 128) key += static_cast<char>(rest % 128 + 128);
    key += static_cast<char>(rest);
  };
  put(part.unranked);
  put(formula.node_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    put(formula.kind(node));
    if (formula.is_atom(node)) {
      const auto [upper, lower, gap] = formula.as_atom(node);
      for (const Gap field : {Gap{upper}, Gap{lower}, gap}) put(field);
    } else if (formula.is_literal(node)) {
      const auto [variable, positive] = formula.as_literal(node);
      put(std::size_t{4} * variable + (positive ? 2 : 0) + (part.is_kept[variable] ? 1 : 0));
    } else if (formula.is_comparison(node)) {
      put(formula.as_comparison(node).left);
      put(formula.as_comparison(node).right);
    } else {
      put(formula.operands(node).size());
      std::ranges::for_each(formula.operands(node), put);
      if (!formula.is_sum(node)) continue;
      std::ranges::for_each(formula.weights(node), put);
      put(formula.sides(node).least);
    }
  }
  std::ranges::for_each(part.instance.conjuncts(), put);
  return key;
}

void fix_literal(Literal literal, Residue& residue, Rewrite& rewrite) {
  residue.is_kept[literal.variable] = false;
  for (const bool sign : {false, true}) {
    const Node node = residue.instance.formula().find({literal.variable, sign});
    if (node != kNone) rewrite.replace(node, constant(sign == literal.positive));
  }
}

/// The kept Boolean with the most uses, or kNone.
Boolean busiest_boolean(const Residue& part) {
  const Formula& formula = part.instance.formula();
  const std::vector<std::uint32_t> uses = part.instance.use_counts();
  std::vector<std::uint32_t> scores(part.is_kept.size());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_literal(node) && part.is_kept[formula.as_literal(node).variable])
      scores[formula.as_literal(node).variable] += 1 + uses[node];
  }
  const auto best = std::ranges::max_element(scores);
  return best == scores.end() || *best == 0 ? kNone : static_cast<Boolean>(best - scores.begin());
}

}  // namespace

Decomposer::Decomposer(Projection::Ranking ranking, const EngineCall& call)
    : has_ties_(ranking == Projection::Ranking::kWithTies),
      counts_order_(ranking != Projection::Ranking::kIgnored),
      options_(call.options),
      deadline_(call.deadline) {
  options_.threads = 1;
}

void Decomposer::spend(std::size_t ticks) {
  if (ticks > ticks_left_) throw OutOfTicks();
  ticks_left_ -= ticks;
  deadline_.poll();
}

bool Decomposer::simplify(Residue& residue) {
  // Each round copies the formula. What is left after these is found by branching.
  constexpr int kMostRounds = 32;
  Instance& instance = residue.instance;
  for (int round = 0; round < kMostRounds; ++round) {
    spend(kTicksPerCopy + kTicksPerNodeCopied * instance.formula().size());
    Rewrite rewrite(instance);
    for (const Node conjunct : instance.conjuncts()) {
      if (instance.formula().is_literal(conjunct))
        fix_literal(instance.formula().as_literal(conjunct), residue, rewrite);
    }
    if (!rewrite.apply(deadline_)) break;
  }
  if (instance.is_decided()) return instance.is_true();
  const std::vector<Atom> facts = instance.facts();
  if (facts.size() > 1 && !place_symbols(instance.symbol_count(), facts, deadline_)) return false;
  // An atom on no cycle can be true whatever the kept Booleans are.
  if (!counts_order_ && !facts.empty())
    optimise(instance, options_.passes.only("partition"), deadline_, nullptr);
  return !instance.is_false();
}

Tally Decomposer::multiply(Residue residue, const CountPart& count_part) {
  if (!simplify(residue)) return {};
  Tally tally(0, 1);
  const auto merge = [&](const Tally& other) {
    deadline_.check();
    tally = tally.merged_with(other, has_ties_);
  };
  if (!residue.instance.is_true()) {
    const Parts parts(residue.instance);
    for (const Part& part : parts.all()) {
      Residue own{parts.extract(part, deadline_), {}, counts_order_ ? size32(part.symbols) : 0};
      residue.unranked -= own.unranked;
      for (const Boolean boolean : part.booleans) {
        own.is_kept.push_back(residue.is_kept[boolean]);
        residue.is_kept[boolean] = false;
      }
      merge(count_part(own));
      if (tally.is_zero()) return tally;
    }
  }
  for (; residue.unranked > 0; --residue.unranked) merge({1, 1});
  const auto free_booleans = std::count(residue.is_kept.begin(), residue.is_kept.end(), true);
  if (free_booleans > 0) merge({0, BigInteger(1) << free_booleans});
  return tally;
}

Tally Decomposer::count_any(Residue residue) {
  return with_stack([&] {
    return multiply(std::move(residue), [&](const Residue& part) { return count_connected(part); });
  });
}

Tally Decomposer::count_connected(const Residue& part) {
  std::string key = key_of(part);
  if (const auto known = known_.find(key); known != known_.end()) return known->second;
  Tally tally;
  if (part.unranked > 0) {
    extend_top(part, std::vector<Place>(part.unranked, Place::kOpen), 0, tally);
  } else {
    tally = branch_on_boolean(part);
  }
  if (key.empty()) return tally;
  known_bytes_ += 128 + key.size() + 2 * sizeof(BigInteger) * tally.size();
  if (known_bytes_ > kMostRememberedBytes) {
    known_.clear();
    known_bytes_ = 0;
  }
  return known_[std::move(key)] = std::move(tally);
}

Tally Decomposer::branch_on_boolean(const Residue& part) {
  const Boolean boolean = busiest_boolean(part);
  if (boolean == kNone) {
    spend(10 * (kTicksPerCopy + kTicksPerNodeCopied * part.instance.formula().size()));
    return decide(part.instance, {options_, deadline_}).model ? Tally(0, 1) : Tally();
  }
  Tally tally;
  for (const bool value : {false, true}) {
    Residue rest = part;
    Rewrite rewrite(rest.instance);
    fix_literal({boolean, value}, rest, rewrite);
    rewrite.apply(deadline_);
    tally.add(count_any(std::move(rest)));
  }
  return tally;
}

bool Decomposer::may_hold(const Instance& instance, std::span<const Place> places) {
  const Formula& formula = instance.formula();
  spend(2 * formula.size());
  possible_.assign(formula.node_count(), true);
  const auto is_possible = [&](Node node) -> bool { return possible_[node]; };
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) {
      const Atom atom = formula.as_atom(node);
      possible_[node] = places[atom.lower] != Place::kTop ||
                        (!atom.strict() && places[atom.upper] != Place::kBelow);
    } else if (formula.kind(node) == Kind::kAnd) {
      possible_[node] = std::ranges::all_of(formula.operands(node), is_possible);
    } else if (formula.kind(node) == Kind::kOr) {
      possible_[node] = std::ranges::any_of(formula.operands(node), is_possible);
    }
  }
  return std::ranges::all_of(instance.conjuncts(), is_possible);
}

Residue Decomposer::below_top(const Residue& part, std::span<const Place> places) {
  Residue rest = part;
  rest.unranked = static_cast<std::uint32_t>(std::ranges::count(places, Place::kBelow));
  const Formula& formula = part.instance.formula();
  Rewrite rewrite(rest.instance);
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_atom(node)) continue;
    const Atom atom = formula.as_atom(node);
    const bool is_upper_top = places[atom.upper] == Place::kTop;
    const bool is_lower_top = places[atom.lower] == Place::kTop;
    if (is_upper_top || is_lower_top)
      rewrite.replace(node, constant(is_upper_top && !(is_lower_top && atom.strict())));
  }
  rewrite.apply(deadline_);
  return rest;
}

void Decomposer::extend_top(const Residue& part, std::vector<Place> places, Symbol first,
                            Tally& tally) {
  for (Symbol symbol = first; symbol < places.size(); places[symbol++] = Place::kBelow) {
    places[symbol] = Place::kTop;
    if (!may_hold(part.instance, places)) continue;
    std::vector<Place> closed = places;
    std::ranges::replace(closed, Place::kOpen, Place::kBelow);
    if (may_hold(part.instance, closed)) tally.add(count_any(below_top(part, closed)), 1);
    if (has_ties_) with_stack([&] { extend_top(part, places, symbol + 1, tally); });
  }
}

std::optional<Tally> Decomposer::count_within(const Residue& part, std::size_t ticks) {
  ticks_left_ = ticks;
  std::optional<Tally> tally;
  try {
    tally = count_connected(part);
  } catch (const OutOfTicks&) {
    // The parts that it has finished stay known.
  }
  ticks_left_ = SIZE_MAX;
  return tally;
}

}  // namespace po::counting
