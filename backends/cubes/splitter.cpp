// The parts are the leaves of a binary tree. Each fork is chosen by a lookahead that starts afresh,
// so one part costs only the forks along its own path. The harder side of a fork gets more parts.

#include "backends/cubes/splitter.hpp"

#include <algorithm>

#include "backends/cubes/lookahead.hpp"
#include "backends/search/search.hpp"
#include "middle/ir/mirror.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/objectives/extension.hpp"
#include "support/limits.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// `instance` with its arithmetic taken as true, so that a search of it always comes to an end.
Instance relaxed_for_lookahead(Instance instance, const Deadline& deadline) {
  const Formula& formula = instance.formula();
  Rewrite rewrite(instance);
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_comparison(node) || (formula.is_sum(node) && !formula.is_count(node)))
      rewrite.replace(node, kTrue);
  }
  rewrite.apply(deadline);
  return instance;
}

}  // namespace

Splitter::Splitter(Instance instance, const Numbering* kept, const EngineCall& call)
    : call_(call), may_fix_(instance.boolean_count(), true), keeps_models_(kept != nullptr) {
  // po-compile has done so already, and must get the same parts as po-solve.
  if (instance.has_distinct()) {
    if (auto spelled = spell_out_distinct(instance, limits::kDistinctPairs, call.deadline))
      instance = std::move(*spelled);
  }
  for (Boolean boolean = 0; kept != nullptr && boolean < may_fix_.size(); ++boolean)
    may_fix_[boolean] = boolean < kept->of_boolean.size() && kept->of_boolean[boolean] != 0;
  for (const Objective& objective : instance.objectives()) {
    for (const Wish& wish : objective.wishes) may_fix_[wish.selector] = false;
  }
  if (!keeps_models_ && instance.objectives().empty() && instance.unknowns().empty())
    simplify(instance);
  is_total_ = search::needs_no_ties(instance.formula()) &&
              std::ranges::none_of(instance.objectives(), &Objective::is_distance);
  whole_ = std::move(instance);
  formula_ = whole_.formula();
}

// Symmetries are broken before the split, since a cube would hide them. What the passes assume is
// stated, so that a model of a part needs no completion.
void Splitter::simplify(Instance& instance) {
  const Witness assumed = optimise(instance, call_.options.passes, call_.deadline, call_.stats);
  is_mirrored_ = !instance.is_decided() && !instance.has_offsets() &&
                 !instance.formula().has_sums() && is_own_mirror(instance, call_.deadline);
  is_total_when_mirrored_ = search::needs_no_ties(instance.formula());
  Extension extension(instance);
  for (const Atom& atom : assumed.atoms) extension.require(atom);
  // As in valuation_of(), the last word on a Boolean counts.
  std::vector<bool> is_set(instance.boolean_count());
  for (std::size_t at = assumed.literals.size(); at-- > 0;) {
    const Literal literal = assumed.literals[at];
    if (!is_set[literal.variable]) extension.require(extension.formula.literal(literal));
    is_set[literal.variable] = true;
  }
  instance = extension.finish(call_.deadline);
}

Instance Splitter::restricted(const Cube& cube) const {
  std::vector<Node> conjuncts(whole_.conjuncts().begin(), whole_.conjuncts().end());
  for (const Branch& branch : cube) conjuncts.push_back(branch.taken);
  Instance instance(formula_, conjuncts, whole_.symbol_count(), whole_.boolean_count(),
                    {whole_.unknowns().begin(), whole_.unknowns().end()}, call_.deadline);
  instance.set_objectives(whole_.objectives());
  return instance;
}

// Whether a number has its least value, which for a coefficient mostly says whether it is 0.
std::optional<Splitter::Branch> Splitter::branch_on_number(const Cube& cube) {
  for (Unknown unknown = 0; unknown < whole_.unknowns().size() && !keeps_models_; ++unknown) {
    const Range range = whole_.unknowns()[unknown];
    if (range.is_fixed()) continue;
    Arithmetic& numbers = formula_.numbers();
    const Node exceeds =
        formula_.comparison({numbers.unknown(unknown), numbers.numeral(range.least), true});
    const auto decides = [&](Branch each) {
      return each.taken == exceeds || each.opposite == exceeds;
    };
    if (std::ranges::none_of(cube, decides)) return Branch{exceeds, formula_.negate_leaf(exceeds)};
  }
  return std::nullopt;
}

Splitter::Fork Splitter::examine(Cube cube, bool cuts_mirror) {
  const Instance instance = relaxed_for_lookahead(restricted(cube), call_.deadline);
  if (instance.is_false()) return {std::move(cube), true};
  const Formula& own = instance.formula();
  const auto may_branch = [&](Node leaf) -> bool {
    if (own.is_literal(leaf)) return !cuts_mirror && may_fix_[own.as_literal(leaf).variable];
    // A ranking or its mirror image has `a >= b`, and without ties `a > b`.
    return cuts_mirror ? is_total_when_mirrored_ || !own.as_atom(leaf).strict() : !keeps_models_;
  };
  const Outlook outlook = look_ahead(instance, may_branch, call_.deadline);
  Fork fork{std::move(cube), outlook.is_refuted, std::nullopt, outlook.work};
  if (fork.is_refuted) return fork;
  if (outlook.leaf == kNone) {
    fork.branch = branch_on_number(fork.cube);
  } else if (own.is_literal(outlook.leaf)) {
    const Node literal = formula_.literal(own.as_literal(outlook.leaf));
    fork.branch = {literal, formula_.negate_leaf(literal)};
  } else {
    const Atom atom = own.as_atom(outlook.leaf);
    const Atom opposite = is_total_ ? Atom{atom.lower, atom.upper, true} : atom.complement();
    fork.branch = {formula_.atom(atom), formula_.atom(opposite)};
  }
  return fork;
}

void Splitter::divide(const Fork& fork, Interval parts, Interval wanted, int skips,
                      std::vector<Cube>& cubes) {
  if (parts.end <= wanted.first || wanted.end <= parts.first) return;
  const std::uint32_t count = parts.end - parts.first;
  if (count == 1 || !fork.branch) {
    // The first part gets all that is left, and the others are empty.
    for (std::uint32_t at = std::max(parts.first, wanted.first);
         at < std::min(parts.end, wanted.end); ++at)
      cubes.push_back(at == parts.first ? fork.cube : Cube{{kFalse, kTrue}});
    return;
  }
  const auto follow = [&](Branch branch) {
    Cube longer = fork.cube;
    longer.push_back(branch);
    return examine(std::move(longer));
  };
  const Fork one = follow(*fork.branch);
  const Fork other = follow({fork.branch->opposite, fork.branch->taken});
  if (skips > 0 && (one.is_refuted || other.is_refuted))
    return divide(one.is_refuted ? other : one, parts, wanted, skips - 1, cubes);
  const double share = one.is_refuted ? 0 : one.work / (one.work + other.work);
  const std::uint32_t middle =
      parts.first +
      std::clamp((static_cast<std::uint32_t>(2 * share * count) + 1) / 2, 1U, count - 1);
  with_stack([&] {
    divide(one, {parts.first, middle}, wanted, skips, cubes);
    divide(other, {middle, parts.end}, wanted, skips, cubes);
  });
}

std::vector<Splitter::Cube> Splitter::cubes_of(Interval wanted, std::uint32_t count) {
  // Without a bound on these, each machine might solve the whole problem by lookahead.
  constexpr int kSkips = 8;
  if (count == 1) return {Cube()};
  const Stats::Phase phase(call_.stats, "split");
  Cube root;
  if (is_mirrored_) {
    if (const std::optional<Branch> cut = examine({}, true).branch) root.push_back(*cut);
  }
  std::vector<Cube> cubes;
  divide(examine(std::move(root)), {0, count}, wanted, kSkips, cubes);
  return cubes;
}

Instance Splitter::part(PartOf which) {
  return restricted(cubes_of({which.number - 1, which.number}, which.count).front());
}

Splitter::Cubes Splitter::all_parts(std::uint32_t count, Numbering& numbering) {
  const std::vector<Cube> cubes = cubes_of({0, count}, count);
  Extension extension(whole_);
  extension.formula = formula_;
  if (numbering.proxies == 0) numbering.first_proxy = whole_.boolean_count();
  std::vector<int> literal_of(formula_.node_count());
  std::vector<std::vector<int>> of_part;
  for (const Cube& cube : cubes) {
    std::vector<int>& literals = of_part.emplace_back();
    for (const auto [taken, opposite] : cube) {
      if (literal_of[taken] == 0) {
        numbering.of_boolean.resize(extension.add_proxy(taken, opposite));
        ++numbering.proxies;
        literal_of[taken] = numbering.of_boolean.emplace_back(++numbering.reserved);
        literal_of[opposite] = -literal_of[taken];
      }
      literals.push_back(literal_of[taken]);
    }
  }
  return {extension.finish(call_.deadline), std::move(of_part)};
}

}  // namespace po
