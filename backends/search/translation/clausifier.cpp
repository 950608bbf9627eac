#include "backends/search/translation/clausifier.hpp"

#include <algorithm>

#include "backends/search/proof_tracer.hpp"
#include "backends/search/translation/weighted_gates.hpp"
#include "support/error.hpp"

namespace po::search {
namespace {

/// Whether the clause is two atoms that leave a hole in the distance of one pair.
bool is_hole(const Formula& formula, Node clause) {
  const std::span<const Node> sides = formula.operands(clause);
  if (sides.size() != 2 || !formula.is_atom(sides[0]) || !formula.is_atom(sides[1])) return false;
  const Atom one = formula.as_atom(sides[0]);
  const Atom other = formula.as_atom(sides[1]);
  return one.upper == other.lower && one.lower == other.upper && one.gap + other.gap > 0;
}

}  // namespace

std::vector<Node> Clausifier::find_new(std::vector<Node> roots, const Deadline& deadline) {
  std::vector<Node> found;
  while (!roots.empty()) {
    const Node node = roots.back();
    roots.pop_back();
    if (literals_[node] != kNone || std::exchange(scratch_[node], 1) != 0) continue;
    deadline.poll();
    found.push_back(node);
    roots.insert(roots.end(), formula_.operands(node).begin(), formula_.operands(node).end());
  }
  constexpr std::size_t kFew = 16;
  if (found.size() * kFew < scratch_.size()) {
    std::ranges::sort(found);
  } else {
    found.clear();
    for (Node node = kFirstNode; node < scratch_.size(); ++node) {
      if (scratch_[node] != 0) found.push_back(node);
    }
  }
  for (const Node node : found) scratch_[node] = 0;
  return found;
}

// Marks the atoms that are *choices*, by setting their scratch value to kSeveral. It first counts
// the atoms that each or-gate offers, up to kSeveral. It then passes the mark down from each gate
// that offers several, and from each weighted gate.
void Clausifier::mark_choices(std::span<const Node> nodes, std::span<const Node> clauses) {
  const auto count_atoms = [&](Node gate) {
    int atoms = 0;
    for (const Node operand : formula_.operands(gate))
      atoms += formula_.is_atom(operand) ? 1 : scratch_[operand];
    return static_cast<std::uint8_t>(std::min<int>(atoms, kSeveral));
  };
  const auto mark_operands = [&](Node gate) {
    for (const Node operand : formula_.operands(gate)) {
      if (literals_[operand] == kNone &&
          (formula_.is_atom(operand) || formula_.kind(operand) == Kind::kOr))
        scratch_[operand] = kSeveral;
    }
  };
  for (const Node node : nodes) {
    if (formula_.kind(node) == Kind::kOr) scratch_[node] = count_atoms(node);
  }
  for (const Node clause : clauses) {
    if (count_atoms(clause) == kSeveral) mark_operands(clause);
  }
  for (std::size_t at = nodes.size(); at-- > 0;) {
    if (scratch_[nodes[at]] == kSeveral || formula_.is_weighted(nodes[at]))
      mark_operands(nodes[at]);
  }
}

void Clausifier::admit_atoms(std::span<const Node> nodes, std::span<const Node> clauses,
                             const Deadline& deadline) {
  mark_choices(nodes, clauses);
  std::vector<AtomVariables::Hole> holes;
  for (const Node clause : clauses) {
    const std::span<const Node> sides = formula_.operands(clause);
    if (is_hole(formula_, clause) && literals_[sides[0]] == kNone && literals_[sides[1]] == kNone)
      holes.emplace_back(formula_.as_atom(sides[0]), formula_.as_atom(sides[1]));
  }
  std::vector<AtomVariables::Request> requests;
  for (const Node node : nodes) {
    const bool is_choice = std::exchange(scratch_[node], 0) == kSeveral || !has_passives_;
    if (formula_.is_atom(node)) requests.push_back({formula_.as_atom(node), is_choice});
  }
  atoms_.number(requests, holes, deadline);
  for (auto request = requests.begin(); const Node node : nodes) {
    if (formula_.is_atom(node)) bind(leaves_.emplace_back(node), request++->literal);
  }
  for (const auto& [one, other] : holes) {
    if (one.gap == 1 && other.gap == 1)
      target_.constraints.equations.push_back({kNever, one.upper, one.lower});
  }
}

Lit Clausifier::admit_leaf(Node leaf) {
  if (formula_.is_comparison(leaf)) throw InternalError("numbers came to the native search");
  if (formula_.is_distinct(leaf)) {
    const Lit guard = positive(target_.cdcl.add_variable());
    target_.cdcl.freeze(variable_of(guard));
    const std::span<const Symbol> members = formula_.members(leaf);
    target_.constraints.distincts.push_back({guard, {members.begin(), members.end()}});
    target_.constraints.is_stale = true;
    return guard;
  }
  const auto [variable, is_true] = formula_.as_literal(leaves_.emplace_back(leaf));
  if (boolean_literals_.size() <= variable) boolean_literals_.resize(variable + 1, kNone);
  if (boolean_literals_[variable] == kNone)
    boolean_literals_[variable] = positive(target_.cdcl.add_variable());
  return with_sign(boolean_literals_[variable], is_true);
}

// The IR merges nested gates of one kind, so an equation may stand among other operands. Its two
// atoms have neighbouring variables, and get their own gate back, which all its uses then share.
void Clausifier::gather_operands(Node gate) {
  operands_.clear();
  for (const Node operand : formula_.operands(gate))
    operands_.push_back(with_sign(literals_[operand], formula_.kind(gate) == Kind::kAnd));
  if (target_.tracer != nullptr) return;
  std::ranges::sort(operands_);
  for (std::size_t at = 1; at < operands_.size(); ++at) {
    // Of two atoms on one pair, a conjunction needs only the stronger.
    if (atoms_.implies(operands_[at - 1], operands_[at]))
      std::swap(operands_[at - 1], operands_[at]);
    if (atoms_.implies(operands_[at], operands_[at - 1])) operands_[at - 1] = kAlways;
    Atom atom{};
    if (!atoms_.is_equation(operands_[at - 1], operands_[at], atom)) continue;
    pair_ = {std::exchange(operands_[at - 1], kAlways), operands_[at]};
    const Lit equation = operands_[at] = gates_.conjunction(pair_);
    gates_.note_asked(with_sign(equation, formula_.kind(gate) == Kind::kAnd));
    is_listed_.resize(target_.cdcl.trail().variables());
    if (atom.gap != 0 || is_listed_[variable_of(equation)]) continue;
    is_listed_[variable_of(equation)] = true;
    target_.cdcl.freeze(variable_of(equation));
    target_.constraints.equations.push_back({equation, atom.upper, atom.lower});
  }
}

// A gate of a proof only implies its operands, so there no two nodes can share a variable.
Lit Clausifier::admit_gate(Node gate) {
  if (formula_.is_weighted(gate)) {
    if (target_.tracer != nullptr)
      throw InternalError("a sum came to a search that writes a proof");
    operands_.clear();
    for (const Node operand : formula_.operands(gate)) {
      gates_.note_use(operands_.emplace_back(literals_[operand]));
      gates_.note_use(operands_.back());  // So that no user spells it out in place of its variable.
      gates_.define(operands_.back());
    }
    return add_weighted_gate(target_, gate, operands_);
  }
  gather_operands(gate);
  return with_sign(target_.tracer != nullptr ? gates_.plain_conjunction(operands_)
                                             : gates_.conjunction(operands_),
                   formula_.kind(gate) == Kind::kAnd);
}

void Clausifier::admit(std::vector<Node> roots, std::span<const Node> clauses,
                       const Deadline& deadline) {
  for (const Node clause : clauses)
    roots.insert(roots.end(), formula_.operands(clause).begin(), formula_.operands(clause).end());
  const std::vector<Node> nodes = find_new(std::move(roots), deadline);
  if (!nodes.empty()) target_.cdcl.undo_decisions();
  admit_atoms(nodes, clauses, deadline);
  for (const Node node : nodes) {
    deadline.poll();
    if (formula_.is_atom(node)) continue;
    const Lit literal = bind(node, formula_.is_gate(node) ? admit_gate(node) : admit_leaf(node));
    gates_.note_asked(literal);
    if (target_.tracer != nullptr)
      target_.tracer->name(literal, target_.tracer->log().literal_of(node));
  }
}

void Clausifier::require(std::span<const Node> nodes, const Deadline& deadline) {
  if (nodes.empty()) return;
  literals_.resize(formula_.node_count(), kNone);
  scratch_.resize(formula_.node_count());
  target_.cdcl.undo_decisions();
  std::vector<Node> units;
  std::vector<Node> clauses;
  for (const Node node : nodes) {
    // A lemma must name the facts that it rests on.
    if (formula_.is_atom(node) && literals_[node] == kNone && target_.tracer == nullptr) {
      literals_[leaves_.emplace_back(node)] = kAlways;
      target_.constraints.facts.push_back(formula_.as_atom(node));
      target_.constraints.is_stale = true;
    } else {
      (formula_.kind(node) == Kind::kOr ? clauses : units).push_back(node);
    }
  }
  admit(units, clauses, deadline);

  // All uses are counted before the first clause is written.
  std::vector<Lit> literals;
  for (const Node unit : units) literals.insert(literals.end(), {literals_[unit], kNone});
  for (const Node clause : clauses) {
    deadline.poll();
    if (literals_[clause] != kNone) literals.insert(literals.end(), {literals_[clause], kNone});
    gather_operands(clause);
    for (const Lit operand : operands_) literals.push_back(negated(operand));
    literals.push_back(kNone);
  }
  for (const Lit literal : literals) {
    if (literal != kNone) gates_.note_use(literal);
  }
  for (auto start = literals.begin(); start != literals.end();) {
    deadline.poll();
    const auto end = std::find(start, literals.end(), kNone);
    gates_.assert_clause({start, end});
    start = end + 1;
  }
  gates_.flush(deadline);
}

void Clausifier::translate(std::span<const Node> nodes, std::vector<Lit>& literals,
                           const Deadline& deadline) {
  literals_.resize(formula_.node_count(), kNone);
  scratch_.resize(formula_.node_count());
  admit({nodes.begin(), nodes.end()}, {}, deadline);
  for (const Node node : nodes) gates_.define(literals.emplace_back(literals_[node]));
  gates_.flush(deadline);
}

Lit Clausifier::none_of(std::span<const Node> leaves, const Deadline& deadline) {
  operands_.clear();
  for (const Node leaf : leaves) operands_.push_back(negated(literals_[leaf]));
  const Lit literal = gates_.conjunction(operands_);
  target_.cdcl.freeze(variable_of(literal));
  gates_.define(literal);
  gates_.define(negated(literal));
  gates_.flush(deadline);
  return literal;
}

void Clausifier::steer(std::span<const Gap> heights, const std::vector<bool>& booleans) {
  for (const Node leaf : leaves_) {
    const bool holds = formula_.is_atom(leaf) ? formula_.as_atom(leaf).holds(heights)
                                              : booleans[formula_.as_literal(leaf).variable] ==
                                                    formula_.as_literal(leaf).positive;
    target_.cdcl.set_phase(with_sign(literals_[leaf], holds));
  }
}

Witness Clausifier::witness() const {
  const std::vector<bool> values = target_.cdcl.model();
  Witness witness;
  for (const Node leaf : leaves_) {
    if (values[variable_of(literals_[leaf])] != is_positive(literals_[leaf])) continue;
    if (formula_.is_atom(leaf)) witness.atoms.push_back(formula_.as_atom(leaf));
    if (formula_.is_literal(leaf)) witness.literals.push_back(formula_.as_literal(leaf));
  }
  return witness;
}

}  // namespace po::search
