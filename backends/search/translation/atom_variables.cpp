#include "backends/search/translation/atom_variables.hpp"

#include <algorithm>
#include <array>

#include "backends/search/proof_tracer.hpp"

namespace po::search {
namespace {

/// The atom or its complement, whichever has the greater symbol above.
Atom threshold_of(Atom atom) { return atom.upper > atom.lower ? atom : atom.complement(); }
std::pair<std::uint64_t, Gap> key_of(Atom atom) { return {pack(atom.upper, atom.lower), atom.gap}; }
bool on_one_pair(Atom a, Atom b) { return a.upper == b.upper && a.lower == b.lower; }

}  // namespace

std::uint32_t AtomVariables::place_of(Atom atom) const {
  const auto found =
      std::ranges::lower_bound(thresholds_, key_of(threshold_of(atom)), {},
                               [](const Threshold& each) { return key_of(each.atom); });
  return static_cast<std::uint32_t>(found - thresholds_.begin());
}

// Returns the place of each request.
std::vector<std::uint32_t> AtomVariables::insert_thresholds(std::span<const Request> requests) {
  std::vector<std::pair<Atom, std::uint32_t>> sorted;
  sorted.reserve(requests.size());
  for (const Request& request : requests)
    sorted.emplace_back(threshold_of(request.atom), size32(sorted));
  std::ranges::sort(sorted, {}, [](const auto& each) { return key_of(each.first); });

  std::vector<std::uint32_t> places(requests.size());
  const std::vector<Threshold> old = std::exchange(thresholds_, {});
  auto next = old.begin();
  for (const auto& [atom, request] : sorted) {
    for (; next != old.end() && key_of(next->atom) <= key_of(atom); ++next)
      thresholds_.push_back({next->atom, next->literal, next->is_choice, false});
    if (thresholds_.empty() || thresholds_.back().atom != atom) thresholds_.push_back({atom});
    thresholds_.back().is_choice |= requests[request].is_choice;
    places[request] = size32(thresholds_) - 1;
  }
  for (; next != old.end(); ++next)
    thresholds_.push_back({next->atom, next->literal, next->is_choice, false});
  return places;
}

void AtomVariables::add_variables() {
  Lit shared = kNone;
  for (std::uint32_t at = 0, hole_end = 0; at < thresholds_.size(); ++at) {
    Threshold& threshold = thresholds_[at];
    if (at > hole_end) shared = kNone;
    // Without ties, `a > b` and `b > a` have a hole between them. That is of use only where they
    // are choices: an arc that a Boolean switches on would have to be given a direction when off.
    if (is_total_ && at + 1 < thresholds_.size() &&
        on_one_pair(threshold.atom, thresholds_[at + 1].atom) &&
        (threshold.is_choice || thresholds_[at + 1].is_choice))
      threshold.hole_end = at + 1;
    if (!threshold.is_new) continue;
    hole_end = std::max(hole_end, threshold.hole_end);
    if (shared == kNone) {
      shared = positive(target_.cdcl.add_variable(Cdcl::Role::kOnDemand));
      target_.cdcl.freeze(variable_of(shared));
    }
    threshold.literal = shared;
  }
  is_asked_.resize(std::size_t{2} * target_.cdcl.trail().variables());
}

// Decides whether the false side of a variable gets an edge too. A false atom need assert nothing,
// since the formula is monotone. But if the atom is a choice, its complement is asserted all the
// same, so that the other choices are not tried on the same models.
void AtomVariables::settle_sides(Variable variable, bool is_choice, bool is_new) {
  const Lit asked = with_sign(positive(variable), is_asked_[positive(variable)]);
  const bool is_two_way = is_asked_[negated(asked)];
  if (!is_two_way && !is_choice) {
    if (is_new) target_.cdcl.make_passive(asked);
    return;
  }
  target_.cdcl.make_decision(variable);
  if (is_two_way) return;
  Atom complement = target_.constraints.edges[asked].complement();
  if (is_total_) complement.gap = 1;
  target_.constraints.set_edge(negated(asked), complement);
  if (is_new) target_.cdcl.set_phase(negated(asked));
}

void AtomVariables::link_neighbours(const Deadline& deadline) {
  ProofTracer* tracer = target_.tracer;
  for (std::size_t at = 0; at < thresholds_.size(); ++at) {
    deadline.poll();
    const Threshold& own = thresholds_[at];
    const bool follows = at > 0 && on_one_pair(own.atom, thresholds_[at - 1].atom);
    if (tracer != nullptr && own.is_new) name_in_proof(at);
    if (!follows || !(own.is_new || thresholds_[at - 1].is_new)) continue;
    if (tracer != nullptr) tracer->log().imply(own.atom, thresholds_[at - 1].atom);
    if (own.literal != thresholds_[at - 1].literal)
      target_.cdcl.import_clause(std::array{negated(own.literal), thresholds_[at - 1].literal}, 1);
  }
}

// A proof cannot assume that there are no ties. So where the search takes `b > a` for the negation
// of `a > b`, the proof has the weak atom of the two that leads up to the lesser symbol. No cycle
// has only such atoms.
void AtomVariables::name_in_proof(std::size_t place) {
  ProofLog& log = target_.tracer->log();
  const Lit literal = thresholds_[place].literal;
  const Atom* falling = target_.constraints.edge_of(negated(literal));
  const bool has_no_tie =
      is_total_ && falling != nullptr && target_.constraints.edge_of(literal) != nullptr;
  const Atom own = thresholds_[place].atom;
  const Atom named = has_no_tie ? Atom{own.upper, own.lower, true} : own;
  target_.tracer->name(literal, log.literal_of(named));
  if (has_no_tie) {
    log.imply(*falling, named.complement());
  } else if (falling != nullptr) {
    target_.tracer->name_edge(negated(literal), log.literal_of(*falling));
  }
  if (const Atom* rising = target_.constraints.edge_of(literal))
    target_.tracer->name_edge(literal, log.literal_of(*rising));
}

void AtomVariables::number(std::span<Request> requests, std::span<const Hole> holes,
                           const Deadline& deadline) {
  if (requests.empty()) return;
  const std::vector<std::uint32_t> places = insert_thresholds(requests);
  for (const auto& [one, other] : holes) {
    deadline.poll();
    const auto [first, last] = std::minmax({place_of(one), place_of(other)});
    thresholds_[first].hole_end = std::max(thresholds_[first].hole_end, last);
  }
  const Variable first_new = target_.cdcl.trail().variables();
  add_variables();

  // A literal asserts the strongest atom that it stands for.
  for (std::size_t at = 0; at < requests.size(); ++at) {
    const Atom atom = requests[at].atom;
    const Lit literal = with_sign(thresholds_[places[at]].literal, atom.upper > atom.lower);
    const Atom* edge = target_.constraints.edge_of(literal);
    if (edge == nullptr || edge->gap < atom.gap) target_.constraints.set_edge(literal, atom);
    is_asked_[literal] = true;
    requests[at].literal = literal;
  }
  for (const std::uint32_t place : places) {
    const Variable variable = variable_of(thresholds_[place].literal);
    settle_sides(variable, thresholds_[place].is_choice, variable >= first_new);
  }
  link_neighbours(deadline);
}

bool AtomVariables::is_equation(Lit one, Lit other, Atom& atom) const {
  const Atom* there = target_.constraints.edge_of(one);
  const Atom* back = target_.constraints.edge_of(other);
  if (there == nullptr || back == nullptr) return false;
  atom = *there;
  return *back == Atom{there->lower, there->upper, -there->gap};
}

bool AtomVariables::implies(Lit one, Lit other) const {
  // An or-gate has the negations of its atoms here, which need not have edges.
  const auto atom_of = [&](Lit literal) -> std::optional<Atom> {
    if (const Atom* edge = target_.constraints.edge_of(literal)) return *edge;
    const Atom* opposite = target_.constraints.edge_of(negated(literal));
    return opposite != nullptr ? std::optional(opposite->complement()) : std::nullopt;
  };
  const std::optional<Atom> stronger = atom_of(one);
  const std::optional<Atom> weaker = stronger ? atom_of(other) : std::nullopt;
  return weaker && on_one_pair(*stronger, *weaker) && stronger->gap > weaker->gap;
}

Lit AtomVariables::most_disputed() const {
  Lit best = kNone;
  for (const Threshold& threshold : thresholds_) {
    const Lit literal = threshold.literal;
    if (!target_.cdcl.trail().is_fixed(literal) &&
        (best == kNone ||
         target_.cdcl.activity(variable_of(literal)) > target_.cdcl.activity(variable_of(best))))
      best = with_sign(literal, !threshold.atom.strict());
  }
  return best;
}

}  // namespace po::search
