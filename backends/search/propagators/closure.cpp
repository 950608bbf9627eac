// Keeps the transitive Closure of the true edges, and makes each atom false that contradicts it.
// Its space is quadratic, so it is for dense orders. It sees only whether an edge leads upwards, so
// with offsets it misses some cycles. A reason is a path with the fewest literals, which is sought
// only when a conflict needs it.

#include "middle/graph/closure.hpp"

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "support/error.hpp"

namespace po::search {
namespace {

Closure::Scope scope_of(const Setting& setting) {
  std::vector<Atom> atoms = atoms_of(setting.fixed);
  for (Lit literal = 0; literal < setting.constraints.edges.size(); ++literal) {
    const Atom* edge = setting.constraints.edge_of(literal);
    if (edge != nullptr && setting.cdcl.trail().is_open(literal)) atoms.push_back(*edge);
  }
  std::erase_if(atoms, [](Atom atom) { return atom.gap < 0; });
  return Closure::Scope::of(setting.constraints.symbols, atoms);
}

class ClosurePropagator final : public Propagator {
 public:
  ClosurePropagator(const Setting& setting, const Closure::Scope& scope)
      : Propagator(setting.cdcl.trail(), setting.id()),
        symbols_(size32(scope.symbols)),
        closure_(Closure::Scope::everything(symbols_, scope.weak)),
        edges_(setting.constraints.edges.size(), {kNone, kNone, false}),
        leaving_(symbols_),
        reached_(std::size_t{2} * symbols_),
        seen_(trail().size()) {
    const auto compact = [&](Atom atom) {
      return Atom{scope.row_of[atom.upper], scope.row_of[atom.lower], atom.strict()};
    };
    std::vector<Atom> fixed;
    for (const auto& [atom, literal] : setting.fixed) {
      if (atom.gap < 0) continue;
      const Atom edge = fixed.emplace_back(compact(atom));
      // A proof must name each fact that it uses.
      leaving_[edge.upper].push_back(
          {edge.lower, edge.strict(), setting.writes_proof ? literal : kAlways, 0});
    }
    closure_.assign(fixed, {});
    for (Lit literal = 0; literal < edges_.size(); ++literal) {
      const Atom* edge = setting.constraints.edge_of(literal);
      if (edge == nullptr || edge->gap < 0 || !trail().is_open(literal)) continue;
      const Atom fatal = refutation_of(edges_[literal] = compact(*edge));
      closure_.watch(fatal);
      // Of several edges on one pair, only the weakest is refuted here. Clauses then refute the
      // stronger ones.
      const Lit rival = refuted_by_.find(fatal.upper, key_of(fatal));
      if (rival == kNone || edge->gap < setting.constraints.edges[rival].gap)
        refuted_by_.set(fatal.upper, key_of(fatal), literal);
      if (closure_.entails(fatal)) refuted_.push_back(literal);
    }
  }

  bool propagate() override {
    for (const Lit literal : std::exchange(refuted_, {})) {
      if (!imply(negated(literal))) return false;
    }
    const std::size_t work = closure_.work();
    bool is_consistent = true;
    for (const std::uint32_t size = trail().size();
         is_consistent && seen_ < size && trail().size() == size; ++seen_) {
      const Lit literal = trail()[seen_];
      if (literal < edges_.size() && edges_[literal].upper != kNone) is_consistent = add(literal);
    }
    spend(3 * (closure_.work() - work));
    return is_consistent;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    std::optional<Closure::Checkpoint> earliest;
    for (; !added_.empty() && added_.back().time >= seen_; added_.pop_back()) {
      earliest = added_.back().before;
      leaving_[added_.back().upper].pop_back();
    }
    if (earliest) closure_.rollback(*earliest);
  }

  // A state of the search is a symbol, and whether a strict edge is still needed.
  void explain(Lit literal, std::uint32_t /*note*/, std::uint32_t time, Reason& reason) override {
    const Atom goal = refutation_of(edges_[negated(literal)]);
    const std::uint32_t start = key_of({goal.lower, goal.upper, goal.gap});
    const std::uint32_t end = 2 * goal.lower;
    reached_[start].search = ++searches_;
    queue_.assign(1, start);
    for (std::size_t next = 0; reached_[end].search != searches_; ++next) {
      if (next == queue_.size()) throw InternalError("an implied atom has no path");
      const std::uint32_t from = queue_[next];
      spend(2 + leaving_[from / 2].size());
      for (const Step& step : leaving_[from / 2]) {
        if (step.time >= time) break;
        const bool needs_strict = from % 2 == 1 && !step.strict;
        const std::uint32_t to = 2 * step.lower + (needs_strict ? 1 : 0);
        if (reached_[to].search == searches_ ||
            (to != end && !closure_.entails({step.lower, goal.lower, needs_strict})))
          continue;
        reached_[to] = {searches_, from, step.literal};
        queue_.push_back(to);
        // A fact costs the reason nothing, so it goes to the front.
        if (step.literal == kAlways) std::swap(queue_.back(), queue_[next + 1]);
      }
    }
    for (std::uint32_t at = end; at != start; at = reached_[at].from) reason.add(reached_[at].by);
  }

 private:
  struct Step {
    Symbol lower;
    bool strict;
    Lit literal;
    std::uint32_t time;
  };
  struct Added {
    std::uint32_t time;
    Symbol upper;
    Closure::Checkpoint before;
  };
  struct Visit {
    std::uint64_t search = 0;
    std::uint32_t from = 0;
    Lit by = 0;
  };

  static std::uint32_t key_of(Atom atom) { return 2 * atom.lower + (atom.strict() ? 1 : 0); }
  /// Without weak edges, every path is strict.
  [[nodiscard]] Atom refutation_of(Atom edge) const {
    return {edge.lower, edge.upper, !closure_.allows_ties() || !edge.strict()};
  }

  bool add(Lit literal) {
    const Atom edge = edges_[literal];
    spend(4);
    if (closure_.entails(refutation_of(edge))) return imply(negated(literal));
    const Closure::Checkpoint before = closure_.checkpoint();
    added_.push_back({seen_, edge.upper, before});
    leaving_[edge.upper].push_back({edge.lower, edge.strict(), literal, seen_});
    if (closure_.entails(edge)) return true;
    grown_.clear();
    closure_.add(edge, grown_);
    bool is_consistent = true;
    closure_.for_each_gain(before, [&](Atom gain) {
      spend(2);
      is_consistent = is_consistent && imply(negated(refuted_by_.find(gain.upper, key_of(gain))));
    });
    return is_consistent;
  }

  std::uint32_t symbols_;
  Closure closure_;
  std::vector<Atom> edges_;  ///< By literal, between rows of the closure.
  PairMap refuted_by_;
  std::vector<Lit> refuted_;                ///< By the fixed edges, and not yet implied.
  std::vector<std::vector<Step>> leaving_;  ///< Implied edges too, since they shorten reasons.
  std::vector<Visit> reached_;
  std::uint32_t seen_;
  std::vector<Added> added_;
  std::vector<Symbol> grown_;
  std::vector<std::uint32_t> queue_;
  std::uint64_t searches_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_closure(Setting& setting) {
  const Thresholds& thresholds = setting.strategy.thresholds;
  if (setting.strategy.is_lazy || setting.open_edges == 0 || !setting.is_mostly_order() ||
      setting.linked_symbols > thresholds.symbols_for_closure)
    return nullptr;
  constexpr std::size_t kDenseDegree = 12;
  const bool is_dense = setting.linked_symbols <= thresholds.few_symbols ||
                        2 * setting.two_way_edges >= setting.open_edges ||
                        setting.open_edges >= kDenseDegree * setting.linked_symbols;
  if (!is_dense &&
      (setting.strategy.is_contrary || setting.linked_symbols > thresholds.symbols_for_any_closure))
    return nullptr;
  setting.finds_cycles = !setting.has_offsets;
  return std::make_unique<ClosurePropagator>(setting, scope_of(setting));
}

}  // namespace po::search
