#include "backends/native/method.hpp"

#include <algorithm>
#include <array>

#include "backends/encodings/gates.hpp"
#include "backends/native/repair.hpp"

namespace po::native {
namespace {

class RepairMethod final : public Method {
 public:
  RepairMethod(const Instance& instance, std::span<const std::uint32_t> ranks,
               const Deadline& deadline)
      : repair_(instance.formula(), ranks, {}) {
    repair_.require(instance.conjuncts(), deadline);
  }

  std::optional<bool> solve(std::size_t most_conflicts, const Deadline& deadline) override {
    return repair_.solve({}, deadline, most_conflicts);
  }
  [[nodiscard]] Witness witness() const override { return repair_.witness(); }
  [[nodiscard]] std::size_t conflicts() const override { return repair_.conflicts(); }

 private:
  Repair repair_;
};

Lit from_dimacs(int literal) {
  const Lit plain = positive(static_cast<Variable>(std::abs(literal) - 1));
  return literal > 0 ? plain : negated(plain);
}

int to_dimacs(Lit literal) {
  const int variable = static_cast<int>(variable_of(literal)) + 1;
  return literal % 2 == 0 ? variable : -variable;
}

/// Gives all gates to the search at once, as clauses, and the atoms to a theory.
class EagerMethod : public Method {
 public:
  std::optional<bool> solve(std::size_t most_conflicts, const Deadline& deadline) final {
    return search_->solve({}, deadline, most_conflicts);
  }
  [[nodiscard]] Witness witness() const override {
    return true_leaves(instance_.formula(), literals_,
                       [&](int literal) { return search_->holds(from_dimacs(literal)); });
  }
  [[nodiscard]] std::size_t conflicts() const final { return search_->conflicts(); }

 protected:
  explicit EagerMethod(const Instance& instance)
      : instance_(instance), literals_(instance.formula().node_count()) {}

  /// Calls `literal_of` for each atom. Their variables must come first.
  template <class LiteralOf>
  void name_atoms(LiteralOf literal_of) {
    const Formula& formula = instance_.formula();
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      if (formula.is_atom(node)) literals_[node] = to_dimacs(literal_of(formula.as_atom(node)));
    }
  }

  /// `phases` has the value to try first for each variable of the atoms.
  void start(std::unique_ptr<Theory> theory, std::vector<bool> phases, const Deadline& deadline) {
    Cnf cnf(deadline);
    cnf.fresh(static_cast<int>(phases.size()));
    encode_gates(instance_, literals_, cnf);
    theory_ = std::move(theory);
    search_.emplace(*theory_);
    phases.resize(static_cast<std::size_t>(cnf.variables()));
    for (const bool phase : phases) search_->add_variable(phase);
    std::vector<Lit> clause;
    for (const int literal : cnf.literals()) {
      if (literal != 0) clause.push_back(from_dimacs(literal));
      if (literal != 0) continue;
      deadline.poll();
      search_->add_clause(clause);
      clause.clear();
    }
  }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  Cdcl& search() { return *search_; }

 private:
  const Instance& instance_;
  std::vector<int> literals_;
  std::unique_ptr<Theory> theory_;
  std::optional<Cdcl> search_;
};

class ClosureMethod final : public EagerMethod {
 public:
  ClosureMethod(const Instance& instance, std::span<const std::uint32_t> ranks,
                const Closure::Scope& scope, const Deadline& deadline)
      : EagerMethod(instance), atoms_(scope.weak) {
    std::vector<bool> phases;
    name_atoms([&](Atom atom) {
      const Atom compact{scope.row_of[atom.upper], scope.row_of[atom.lower], atom.strict};
      if (const Lit known = atoms_.find(compact); known != kNone) return known;
      phases.push_back(atom.holds(ranks));
      atoms_.define(positive(size32(phases) - 1), compact);
      return positive(size32(phases) - 1);
    });
    start(closure_theory(atoms_, size32(scope.symbols)), std::move(phases), deadline);
  }

  // A ranking or its mirror image has `a >= b`. The pair most in dispute halves the search best.
  void choose_direction() override {
    if (atoms_.end() == 0) return;
    const Lit disputed =
        positive(std::ranges::max(ids_below(variable_of(atoms_.end())), {},
                                  [&](Variable each) { return search().activity(each); }));
    search().add_clause(std::array{atoms_[disputed].strict ? negated(disputed) : disputed});
  }

 private:
  OrderAtoms atoms_;
};

/// Reads a weak atom as `=` and a strict one as `!=`, so no direction is ever chosen.
class EqualityMethod final : public EagerMethod {
 public:
  EqualityMethod(const Instance& instance, const Deadline& deadline) : EagerMethod(instance) {
    PairMap variables;
    name_atoms([&](Atom atom) {
      const auto [low, high] = std::minmax(atom.upper, atom.lower);
      if (variables.find(low, high) == kNone) {
        variables.set(low, high, size32(pairs_));
        pairs_.push_back(atom);
      }
      return positive(variables.find(low, high)) + (atom.strict ? 1 : 0);
    });
    start(equality_theory(pairs_, instance.symbol_count()), std::vector<bool>(pairs_.size()),
          deadline);
  }

  // Any order of the classes will do.
  [[nodiscard]] Witness witness() const override {
    Witness witness = EagerMethod::witness();
    DisjointSets classes(instance().symbol_count());
    for (const Atom& atom : witness.atoms) {
      if (!atom.strict) classes.unite(atom.upper, atom.lower);
    }
    std::erase_if(witness.atoms,
                  [&](Atom atom) { return classes.find(atom.upper) < classes.find(atom.lower); });
    return witness;
  }

 private:
  std::vector<Atom> pairs_;
};

}  // namespace

std::unique_ptr<Method> by_repair(const Instance& instance, std::span<const std::uint32_t> ranks,
                                  const Deadline& deadline) {
  return std::make_unique<RepairMethod>(instance, ranks, deadline);
}

std::unique_ptr<Method> by_closure(const Instance& instance, std::span<const std::uint32_t> ranks,
                                   const Closure::Scope& scope, const Deadline& deadline) {
  return std::make_unique<ClosureMethod>(instance, ranks, scope, deadline);
}

std::unique_ptr<Method> by_equality(const Instance& instance, const Deadline& deadline) {
  return std::make_unique<EqualityMethod>(instance, deadline);
}

bool is_equational(const Instance& instance) {
  const Formula& formula = instance.formula();
  std::vector<std::uint64_t> pairs;
  // No node occurs twice among the operands, so a pair that does has both its directions.
  const auto are_mirrored = [&](std::span<const Node> nodes, Kind kind) {
    pairs.clear();
    for (const Node node : nodes) {
      if (!formula.is_atom(node)) continue;
      if (formula.kind(node) != kind) return false;
      const Atom atom = formula.as_atom(node);
      pairs.push_back(pack(std::min(atom.upper, atom.lower), std::max(atom.upper, atom.lower)));
    }
    std::ranges::sort(pairs);
    return 2 * static_cast<std::size_t>(std::unique(pairs.begin(), pairs.end()) - pairs.begin()) ==
           pairs.size();
  };
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    const Kind kind = formula.kind(node) == Kind::kOr ? Kind::kGreater : Kind::kAtLeast;
    if (formula.is_gate(node) && !are_mirrored(formula.operands(node), kind)) return false;
  }
  return are_mirrored(instance.conjuncts(), Kind::kAtLeast);
}

}  // namespace po::native
