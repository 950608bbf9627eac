#include "middle/resources/separations.hpp"

#include <algorithm>
#include <map>

#include "support/groups.hpp"

namespace po {
namespace {

struct SeparatingClause {
  std::array<Atom, 4> atoms;  ///< For each dimension, an atom and then one that leads back.
  Node conjunct;
  std::vector<Node> excuses;
};

/// Reads conjuncts as clauses, however their gates nest. A guard over a conjunction is a guard over
/// each of its parts.
class ClauseReader {
 public:
  ClauseReader(const Formula& formula, const Scale& scale, const Deadline& deadline)
      : formula_(formula), scale_(scale), deadline_(deadline), budget_(4 * formula.size()) {}

  void read(Node conjunct) {
    conjunct_ = conjunct;
    if (formula_.kind(conjunct) == Kind::kOr) read_below(conjunct);
  }

  std::array<std::vector<SeparatingClause>, 2> found;

 private:
  static constexpr std::size_t kMostLeaves = 8;

  /// Appends the leaves of the clause at `node` to `leaves_`. False if the clause is too long, has
  /// a second conjunction, or has a sum or a capacity, which can hold while none of its operands
  /// does.
  bool gather(Node node, Node& conjunction) {
    if (formula_.is_weighted(node)) return false;
    if (formula_.kind(node) == Kind::kAnd) return std::exchange(conjunction, node) == kNone;
    if (!formula_.is_gate(node)) leaves_.push_back(node);
    return ++steps_ <= 2 * kMostLeaves && leaves_.size() <= kMostLeaves &&
           std::ranges::all_of(formula_.operands(node),
                               [&](Node operand) { return gather(operand, conjunction); });
  }

  void read_below(Node node, std::size_t depth = 0) {
    if (budget_ == 0 || depth > kMostLeaves) return;
    --budget_;
    deadline_.poll();
    const std::size_t outer = leaves_.size();
    Node conjunction = kNone;
    steps_ = 0;
    if (gather(node, conjunction)) {
      if (conjunction == kNone) classify();
      for (const Node part : formula_.operands(conjunction == kNone ? kTrue : conjunction))
        read_below(part, depth + 1);
    }
    leaves_.resize(outer);
  }

  [[nodiscard]] Atom atom_of(Node leaf) const { return scale_.weakened(formula_.as_atom(leaf)); }
  [[nodiscard]] bool separates(Node leaf) const {
    return formula_.is_atom(leaf) && atom_of(leaf).gap > 0 && atom_of(leaf).lower != scale_.zero;
  }

  void classify() {
    SeparatingClause clause{{}, conjunct_, {}};
    std::size_t atoms = 0;
    unsigned paired = 0;
    for (std::size_t later = 1; later < leaves_.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later && separates(leaves_[later]); ++earlier) {
        if (!separates(leaves_[earlier]) || (paired >> earlier & 1) != 0) continue;
        const Atom one = atom_of(leaves_[earlier]);
        const Atom other = atom_of(leaves_[later]);
        if (one.upper != other.lower || one.lower != other.upper) continue;
        if (atoms == clause.atoms.size()) return;
        clause.atoms[atoms++] = one;
        clause.atoms[atoms++] = other;
        paired |= 1U << earlier | 1U << later;
        break;
      }
    }
    if (atoms == 0) return;
    for (std::size_t at = 0; at < leaves_.size(); ++at) {
      if ((paired >> at & 1) == 0) clause.excuses.push_back(leaves_[at]);
    }
    std::ranges::sort(clause.excuses);
    if (atoms == 2 || clause.excuses.empty()) found[atoms / 2 - 1].push_back(std::move(clause));
  }

  const Formula& formula_;
  const Scale& scale_;
  const Deadline& deadline_;
  std::size_t budget_;
  std::size_t steps_ = 0;
  Node conjunct_ = kNone;
  std::vector<Node> leaves_;
};

/// Tracks which symbols have been in every pair that meet() has got.
class CommonEnd {
 public:
  void meet(Symbol one, Symbol other) {
    if (!std::exchange(is_met_, true)) ends_ = {one, other};
    for (Symbol& end : ends_) end = end == one || end == other ? end : kNone;
  }
  [[nodiscard]] Symbol any() const { return std::min(ends_[0], ends_[1]); }
  [[nodiscard]] bool is_only(Symbol symbol) const {
    return any() == symbol && std::max(ends_[0], ends_[1]) == kNone;
  }

 private:
  bool is_met_ = false;
  std::array<Symbol, 2> ends_{kNone, kNone};
};

/// Puts the dimensions of all clauses in one order, and the atoms of the second in that of the
/// boxes in the first. A box has the one second symbol that all its clauses share. A wrong guess
/// only gives other boxes, which the clause still keeps apart.
void align(std::vector<SeparatingClause>& clauses, std::uint32_t symbols) {
  DisjointSets axes(symbols);
  for (const SeparatingClause& clause : clauses) {
    axes.unite(clause.atoms[0].upper, clause.atoms[0].lower);
    axes.unite(clause.atoms[2].upper, clause.atoms[2].lower);
  }
  std::vector<CommonEnd> partners(symbols);
  for (auto& [atoms, conjunct, excuses] : clauses) {
    if (axes.find(atoms[0].lower) > axes.find(atoms[2].lower))
      std::rotate(atoms.begin(), atoms.begin() + 2, atoms.end());
    for (const Symbol start : {atoms[0].lower, atoms[1].lower})
      partners[start].meet(atoms[2].lower, atoms[3].lower);
  }
  for (auto& [atoms, conjunct, excuses] : clauses) {
    if (partners[atoms[0].lower].any() != atoms[2].lower) std::swap(atoms[2], atoms[3]);
  }
}

/// An excuse that only ever stands beside one symbol says that its task is absent.
Separations group_into_boxes(std::span<const SeparatingClause> clauses, std::size_t dimensions,
                             const Deadline& deadline) {
  std::map<Node, CommonEnd> owners;
  for (const auto& [atoms, conjunct, excuses] : clauses) {
    for (const Node excuse : excuses) owners[excuse].meet(atoms[0].lower, atoms[1].lower);
  }
  Separations result{dimensions};
  std::map<std::array<std::vector<Node>, 2>, std::uint32_t> conditions;
  PairMap ids;
  const auto box_of = [&](const SeparatingClause& clause, std::size_t end) {
    const std::span<const Atom> atoms = std::span(clause.atoms).subspan(end);
    std::array<std::vector<Node>, 2> condition;
    for (const Node excuse : clause.excuses) {
      if (!owners[excuse].is_only(atoms[0].upper))
        condition[owners[excuse].is_only(atoms[0].lower) ? 0 : 1].push_back(excuse);
    }
    const std::uint32_t key =
        dimensions == 2 ? atoms[2].lower
                        : conditions.try_emplace(condition, size32(conditions)).first->second;
    if (ids.find(atoms[0].lower, key) == kNone) {
      ids.set(atoms[0].lower, key, size32(result.boxes));
      result.boxes.push_back({{}, std::move(condition[0])});
      result.exceptions.push_back(std::move(condition[1]));
    }
    const std::uint32_t id = ids.find(atoms[0].lower, key);
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
      NoOverlap::Side& side = result.boxes[id].sides[axis];
      const Atom atom = atoms[2 * axis];
      side = {atom.lower, std::min(side.size, atom.gap), std::max(side.longest, atom.gap)};
    }
    return id;
  };
  for (const SeparatingClause& clause : clauses) {
    deadline.poll();
    result.pairs.push_back({box_of(clause, 0), box_of(clause, 1), clause.conjunct});
  }
  return result;
}

}  // namespace

std::array<Separations, 2> find_separations(const Formula& formula, std::span<const Node> conjuncts,
                                            std::uint32_t symbols, const Scale& scale,
                                            const Deadline& deadline) {
  ClauseReader reader(formula, scale, deadline);
  for (const Node conjunct : conjuncts) reader.read(conjunct);
  if (!reader.found[1].empty()) align(reader.found[1], symbols);
  return {group_into_boxes(reader.found[0], 1, deadline),
          group_into_boxes(reader.found[1], 2, deadline)};
}

}  // namespace po
