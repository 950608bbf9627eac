// Every literal on the trail holds in the candidate, and going back leaves the candidate alone. A
// gate becomes clauses only when it must hold and does not; a decision is then the operand that is
// nearest to holding. Most of a large, loose problem thus never reaches the search, as with lemmas
// on demand (de Moura and Rueß, 2002). Since the formula is monotone, a false atom asserts nothing.

#include "backends/search/translation/lazy_gates.hpp"

#include <algorithm>
#include <limits>

#include "backends/search/proof_tracer.hpp"
#include "support/error.hpp"

namespace po::search {

class LazyGates::Follower final : public Propagator {
 public:
  explicit Follower(LazyGates& gates)
      : Propagator(gates.target_.cdcl.trail(), gates.target_.cdcl.propagator_count()),
        gates_(gates) {}

  bool propagate() override {
    while (seen_ < trail().size()) gates_.follow(trail()[seen_++]);
    return true;
  }
  void backtrack() override { seen_ = std::min(seen_, trail().size()); }
  void explain(Lit /*literal*/, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& /*reason*/) override {}

  [[nodiscard]] Lit prefer(Lit saved) const override {
    const std::uint32_t meaning = gates_.meaning_of(saved);
    if (meaning == kNone || gates_.formula_.is_literal(meaning / 2)) return saved;
    return gates_.holds(meaning / 2) ? saved : saved | 1;
  }
  Lit demand(const Deadline& deadline) override {
    const Lit demanded = gates_.mend(deadline);
    spend(std::exchange(gates_.ticks_, 0));
    return demanded;
  }

 private:
  LazyGates& gates_;
  std::uint32_t seen_ = 0;
};

LazyGates::LazyGates(const Target& target, Potential& potential, std::vector<bool> booleans)
    : target_(target),
      formula_(target.formula),
      trail_(target.cdcl.trail()),
      potential_(potential),
      booleans_(std::move(booleans)),
      flags_{0, kClaimed} {
  potential.risen = &risen_;
  potential.sunk = &sunk_;
  for (Symbol symbol = 0; symbol < potential.heights().size(); ++symbol)
    changed_symbols.insert(symbol);
  for (Boolean variable = 0; variable < booleans_.size(); ++variable)
    changed_booleans.insert(variable);
}

std::unique_ptr<Propagator> LazyGates::make_propagator() {
  return std::make_unique<Follower>(*this);
}

void LazyGates::admit_new_nodes(const Deadline& deadline) {
  if (formula_.has_comparisons() || formula_.has_weighted_symbols())
    throw InternalError("numbers came to the lazy search");
  literals_.resize(formula_.node_count(), kNone);
  for (Node node = size32(flags_); node < formula_.node_count(); ++node) {
    deadline.poll();
    Symbol last = 0;
    if (formula_.is_atom(node))
      last = std::max(formula_.as_atom(node).upper, formula_.as_atom(node).lower);
    if (formula_.is_distinct(node)) last = std::ranges::max(formula_.members(node));
    while (last > 0 && potential_.heights().size() <= last)
      changed_symbols.insert(potential_.add_symbol());
    while (formula_.is_literal(node) && booleans_.size() <= formula_.as_literal(node).variable) {
      changed_booleans.insert(size32(booleans_));
      booleans_.push_back(false);
    }
    flags_.push_back(formula_.is_gate(node) && is_met(node) ? kClaimed : 0);
  }
  boolean_literals_.resize(booleans_.size(), kNone);
}

Lit LazyGates::literal_for(Node node) {
  if (literals_[node] != kNone) return literals_[node];
  const auto fresh = [&] { return positive(target_.cdcl.add_variable(Cdcl::Role::kOnDemand)); };
  Lit literal = kNone;
  if (formula_.is_literal(node)) {
    Lit& shared = boolean_literals_[formula_.as_literal(node).variable];
    if (shared == kNone) shared = fresh();
    literal = with_sign(shared, formula_.as_literal(node).positive);
  } else {
    literal = fresh();
  }
  if (formula_.is_atom(node)) target_.constraints.set_edge(literal, formula_.as_atom(node));
  if (formula_.is_distinct(node)) {
    const std::span<const Symbol> members = formula_.members(distincts_.emplace_back(node));
    target_.constraints.distincts.push_back({literal, {members.begin(), members.end()}});
  }
  if (target_.tracer != nullptr)
    target_.tracer->name(literal, target_.tracer->log().literal_of(node));
  return bind(node, literal);
}

void LazyGates::encode(Node gate) {
  flags_[gate] |= kEncoded;
  const bool is_or = formula_.kind(gate) == Kind::kOr;
  clause_.assign(1, negated(literals_[gate]));
  for (const Node operand : formula_.operands(gate)) {
    clause_.push_back(literal_for(operand));
    if (!is_or) target_.cdcl.add_clause(std::array{clause_.front(), clause_.back()});
  }
  if (is_or) target_.cdcl.add_clause(clause_);
}

// A lemma must name the facts that it rests on, so in a proof they have literals like all atoms.
void LazyGates::take_facts(std::span<const Node> nodes, const Deadline& deadline) {
  admit_new_nodes(deadline);
  for (const Node node : nodes) {
    if (!formula_.is_atom(node) || target_.tracer != nullptr) continue;
    literals_[node] = kAlways;
    target_.constraints.facts.push_back(formula_.as_atom(node));
  }
}

void LazyGates::require(std::span<const Node> nodes, const Deadline& deadline) {
  admit_new_nodes(deadline);
  if (!nodes.empty()) target_.cdcl.undo_decisions();
  for (const Node node : nodes) {
    if (formula_.is_gate(node) && literals_[node] == kNone) {
      literals_[node] = kAlways;
      claim(node);
    } else if (literals_[node] != kAlways) {
      target_.cdcl.add_clause({literal_for(node)});
    }
  }
}

void LazyGates::translate(std::span<const Node> nodes, std::vector<Lit>& literals,
                          const Deadline& deadline) {
  admit_new_nodes(deadline);
  for (const Node node : nodes) literals.push_back(literal_for(node));
}

Witness LazyGates::witness() const {
  Witness witness;
  for (Node node = kFirstNode; node < flags_.size(); ++node) {
    if (formula_.is_atom(node) && holds(node)) witness.atoms.push_back(formula_.as_atom(node));
    if (formula_.is_literal(node) && holds(node))
      witness.literals.push_back(formula_.as_literal(node));
  }
  return witness;
}

bool LazyGates::holds(Node node) const {
  if (formula_.is_atom(node)) return potential_.shortfall(formula_.as_atom(node)) <= 0;
  if (!formula_.is_literal(node)) return (flags_[node] & kClaimed) != 0;
  return booleans_[formula_.as_literal(node).variable] == formula_.as_literal(node).positive;
}

template <class Counts>
Gap LazyGates::weight_where(Node count, Counts counts) const {
  Gap total = 0;
  for (auto weight = formula_.weights(count).begin();
       const Node operand : formula_.operands(count)) {
    total += counts(operand) ? *weight : 0;
    ++weight;
  }
  return total;
}

bool LazyGates::is_met(Node gate) const {
  ticks_ += 4 + formula_.operands(gate).size();
  if (formula_.is_sum(gate))
    return weight_where(gate, [&](Node each) { return holds(each); }) >= formula_.sides(gate).least;
  const bool decisive = formula_.kind(gate) == Kind::kOr;
  for (const Node operand : formula_.operands(gate)) {
    if (holds(operand) == decisive) return decisive;
  }
  return !decisive;
}

// Estimates how far symbols must move to make `node` hold.
double LazyGates::cost(Node node, int depth) const {
  constexpr double kHopeless = std::numeric_limits<double>::max();
  if (literals_[node] != kNone && trail_.fails(literals_[node])) return kHopeless;
  if (holds(node)) return 0;
  if (formula_.is_atom(node))
    return static_cast<double>(potential_.shortfall(formula_.as_atom(node)));
  if (!formula_.is_gate(node) || formula_.is_sum(node) || depth == 0) return Potential::kGap;
  const bool is_or = formula_.kind(node) == Kind::kOr;
  double total = is_or ? kHopeless : 0;
  for (const Node operand : formula_.operands(node)) {
    const double part = cost(operand, depth - 1);
    total = is_or ? std::min(total, part) : total + part;
  }
  return total;
}

Lit LazyGates::cheapest_operand(Node gate) {
  constexpr int kDepth = 2;
  Lit best = kNone;
  double least = 0;
  for (const Node operand : formula_.operands(gate)) {
    if (trail_.fails(literals_[operand]) || (formula_.is_sum(gate) && holds(operand))) continue;
    const double price = cost(operand, kDepth);
    if (best != kNone && price >= least) continue;
    best = literals_[operand];
    least = price;
  }
  if (best == kNone || trail_.holds(best)) throw InternalError("a broken gate has no open operand");
  return best;
}

// A count gets a clause only for each way in which it has come to fail.
Lit LazyGates::mend_count(Node count) {
  const auto can_hold = [&](Node operand) { return !trail_.fails(literal_for(operand)); };
  ticks_ += 4 * formula_.operands(count).size();
  if (weight_where(count, can_hold) >= formula_.sides(count).least) return cheapest_operand(count);
  clause_.assign(1, negated(literals_[count]));
  for (const Node operand : formula_.operands(count)) {
    if (!can_hold(operand)) clause_.push_back(literals_[operand]);
  }
  target_.cdcl.add_clause(clause_);
  return Propagator::kAskAgain;
}

void LazyGates::claim(Node gate) {
  if ((flags_[gate] & kClaimed) != 0) return;
  flags_[gate] |= kClaimed;
  suspect(gate);
}

void LazyGates::suspect(Node gate) {
  if ((flags_[gate] & (kClaimed | kSuspect)) != kClaimed) return;
  flags_[gate] |= kSuspect;
  suspects_.push_back(gate);
}

// The index of users is built here on first use, since many problems are solved before anything
// needs it.
void LazyGates::suspect_users(const Occurrences& users, std::uint32_t key) {
  for (; indexed_ < flags_.size(); ++indexed_) {
    for (const Node operand : formula_.operands(indexed_)) {
      if (formula_.is_atom(operand)) {
        users_of_bound_.add(upper_bound_of(formula_.as_atom(operand).lower), indexed_);
        users_of_bound_.add(lower_bound_of(formula_.as_atom(operand).upper), indexed_);
      } else if (formula_.is_literal(operand)) {
        users_of_boolean_.add(formula_.as_literal(operand).variable, indexed_);
      } else {
        users_of_gate_.add(operand, indexed_);
      }
    }
  }
  users.for_each(key, [&](Node gate) { suspect(gate); });
}

// Finds the gates that moved symbols may have broken. If many symbols have moved, checking all
// gates in order is faster than using the index.
void LazyGates::suspect_where_moved(const Deadline& deadline) {
  constexpr std::size_t kFew = 16;
  for (const IdSet* moved : {&risen_, &sunk_}) {
    for (const Symbol symbol : moved->ids()) changed_symbols.insert(symbol);
  }
  if ((risen_.ids().size() + sunk_.ids().size()) * kFew > potential_.heights().size()) {
    for (Node node = kFirstNode; node < flags_.size(); ++node) {
      if (flags_[node] == 0 || !formula_.is_gate(node)) continue;
      deadline.poll();
      if (!is_met(node)) suspect(node);
    }
    risen_.clear();
    sunk_.clear();
  }
  while (!risen_.empty()) suspect_users(users_of_bound_, upper_bound_of(risen_.pop()));
  while (!sunk_.empty()) suspect_users(users_of_bound_, lower_bound_of(sunk_.pop()));
}

void LazyGates::follow(Lit literal) {
  const std::uint32_t meaning = meaning_of(literal);
  if (meaning == kNone) return;
  const Node node = meaning / 2;
  if (formula_.is_literal(node)) {
    const Boolean variable = formula_.as_literal(node).variable;
    if (booleans_[variable] == is_positive(literal)) return;
    booleans_[variable] = is_positive(literal);
    changed_booleans.insert(variable);
    suspect_users(users_of_boolean_, variable);
  } else if (is_positive(literal) && formula_.is_gate(node)) {
    claim(node);
  }
}

void LazyGates::encode_suspects() {
  for (const Node gate : suspects_) {
    if ((flags_[gate] & kEncoded) == 0 && literals_[gate] != kNone && !formula_.is_sum(gate) &&
        !is_met(gate))
      encode(gate);
  }
}

Lit LazyGates::mend(const Deadline& deadline) {
  constexpr std::uint32_t kFarBack = 100;
  // A `distinct` holds only while its literal is true, since its propagator looks at no other.
  for (const Node node : distincts_) {
    const std::uint8_t before =
        std::exchange(flags_[node], trail_.holds(literals_[node]) ? kClaimed : 0);
    if (flags_[node] < before) suspect_users(users_of_gate_, node);
  }
  while (!suspects_.empty() || !risen_.empty() || !sunk_.empty()) {
    deadline.poll();
    if (suspects_.empty()) suspect_where_moved(deadline);
    if (suspects_.empty()) break;
    const Node gate = suspects_.back();
    const bool is_broken = !is_met(gate);
    if (is_broken && literals_[gate] != kNone && trail_.holds(literals_[gate])) {
      if (formula_.is_sum(gate)) return mend_count(gate);
      if ((flags_[gate] & kEncoded) != 0) return cheapest_operand(gate);
      const std::uint32_t level = trail_.level();
      encode(gate);
      // Backtracking far for each of many gates would take quadratic time, so they are encoded
      // together.
      if (trail_.level() + kFarBack < level) encode_suspects();
      return Propagator::kAskAgain;
    }
    suspects_.pop_back();
    flags_[gate] ^= is_broken ? kSuspect | kClaimed : kSuspect;
    if (is_broken) suspect_users(users_of_gate_, gate);
  }
  return kNone;
}

}  // namespace po::search
