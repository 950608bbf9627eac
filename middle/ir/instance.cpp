#include "middle/ir/instance.hpp"

#include <algorithm>

namespace po {
namespace {

/// Copies what some roots reach into a fresh formula. On the way it applies replacements, folds
/// constants, splits conjunctions at the top, and merges a gate into its only user of equal kind.
class Copier {
 public:
  Copier(const Formula& from, std::vector<Node> replacements, const Deadline& deadline)
      : from_(from), alias_(std::move(replacements)), deadline_(deadline) {
    alias_.resize(from.node_count(), kNone);
    fold_constants();
  }

  std::vector<Node> copy(std::span<const Node> roots, std::span<const Node> verbatim, Formula& to) {
    std::vector<Node> conjuncts = split_conjunctions(roots);
    conjuncts.insert(conjuncts.end(), verbatim.begin(), verbatim.end());
    std::erase(conjuncts, kTrue);
    if (std::ranges::count(conjuncts, kFalse) > 0) return {kFalse};
    const std::size_t gates = find_uses(conjuncts);
    to.reserve(static_cast<std::size_t>(std::ranges::count(uses_, Use::kKept)), gates);
    to.share_numbers_of(from_);
    const std::vector<Node> image = copy_used(to);
    for (Node& conjunct : conjuncts) conjunct = image[conjunct];
    std::vector<bool> is_conjunct(to.node_count());
    for (const Node conjunct : std::exchange(conjuncts, {})) is_conjunct[conjunct] = true;
    for (Node node = 0; node < to.node_count(); ++node) {
      if (is_conjunct[node]) conjuncts.push_back(node);
    }
    return conjuncts;
  }

 private:
  /// Finds what each node stands for. Doing so first keeps dead operands out of the copy.
  void fold_constants() {
    for (Node node = 0; node < from_.node_count(); ++node) {
      if (alias_[node] == kNone) alias_[node] = from_.is_gate(node) ? fold_gate(node) : node;
    }
  }

  [[nodiscard]] Node fold_gate(Node gate) const {
    if (from_.is_weighted(gate)) return from_.fold_weighted(gate, alias_);
    const Node neutral = constant(from_.kind(gate) == Kind::kAnd);
    Node result = neutral;
    for (const Node operand : from_.operands(gate)) {
      const Node value = alias_[operand];
      if (value == neutral || value == result) continue;
      if (value < kFirstNode) return value;
      result = result == neutral ? value : gate;
    }
    return result;
  }

  [[nodiscard]] std::vector<Node> split_conjunctions(std::span<const Node> roots) const {
    std::vector<Node> conjuncts;
    std::vector<bool> seen(from_.node_count());
    std::vector<Node> pending(roots.begin(), roots.end());
    while (!pending.empty()) {
      const Node node = alias_[pending.back()];
      pending.pop_back();
      if (seen[node]) continue;
      seen[node] = true;
      if (from_.kind(node) != Kind::kAnd) {
        conjuncts.push_back(node);
      } else {
        for (const Node operand : from_.operands(node)) pending.push_back(operand);
      }
    }
    return conjuncts;
  }

  enum class Use : std::uint8_t { kUnused, kMerged, kKept };

  /// Returns how many gates the copy will have at most.
  std::size_t find_uses(std::span<const Node> conjuncts) {
    std::size_t gates = 0;
    uses_.assign(from_.node_count(), Use::kUnused);
    for (const Node conjunct : conjuncts) uses_[conjunct] = Use::kKept;
    for (Node node = from_.node_count(); node-- > kFirstNode;) {
      if (uses_[node] == Use::kUnused || !from_.is_gate(node)) continue;
      ++gates;
      for (const Node operand : from_.operands(node)) {
        const Node used = alias_[operand];
        const bool merges = uses_[used] == Use::kUnused && from_.kind(used) == from_.kind(node) &&
                            !from_.is_weighted(node);
        uses_[used] = merges ? Use::kMerged : Use::kKept;
      }
    }
    return gates;
  }

  std::vector<Node> copy_used(Formula& to) const {
    std::vector<Node> image(from_.node_count(), kFalse);
    image[kTrue] = kTrue;
    // Leaves come first, since a replacement can be younger than the gates that come to use it.
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      if (uses_[node] != Use::kKept || from_.is_gate(node)) continue;
      deadline_.poll();
      image[node] = to.copy_leaf(from_, node);
    }
    std::vector<Node> pending;
    std::vector<Node> operands;
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      if (uses_[node] != Use::kKept || !from_.is_gate(node)) continue;
      deadline_.poll();
      operands.clear();
      for (pending = {node}; !pending.empty();) {
        const Node gate = pending.back();
        pending.pop_back();
        for (const Node operand : from_.operands(gate)) {
          const Node used = alias_[operand];
          uses_[used] == Use::kMerged ? pending.push_back(used) : operands.push_back(image[used]);
        }
      }
      image[node] = to.copy_gate(from_, node, operands);
    }
    return image;
  }

  const Formula& from_;
  std::vector<Node> alias_;
  std::vector<Use> uses_;
  const Deadline& deadline_;
};

/// Two gates can turn out equal in the copy, and so make an or-gate collapse to an and-gate.
bool has_conjunction(const Formula& formula, std::span<const Node> conjuncts) {
  return std::ranges::any_of(conjuncts,
                             [&](Node node) { return formula.kind(node) == Kind::kAnd; });
}

void copy_into(Formula& to, std::vector<Node>& conjuncts, Copier copier,
               std::span<const Node> verbatim, const Deadline& deadline) {
  Formula copy;
  conjuncts = copier.copy(conjuncts, verbatim, copy);
  while (has_conjunction(copy, conjuncts)) {
    const Formula previous = std::exchange(copy, Formula());
    conjuncts = Copier(previous, {}, deadline).copy(conjuncts, {}, copy);
  }
  to = std::move(copy);
}

}  // namespace

void Witness::append(const Witness& more) {
  atoms.insert(atoms.end(), more.atoms.begin(), more.atoms.end());
  literals.insert(literals.end(), more.literals.begin(), more.literals.end());
  values.insert(values.end(), more.values.begin(), more.values.end());
}

Instance::Instance(const Formula& formula, std::span<const Node> conjuncts,
                   std::uint32_t symbol_count, std::uint32_t boolean_count,
                   std::vector<Range> unknowns, const Deadline& deadline)
    : conjuncts_(conjuncts.begin(), conjuncts.end()),
      symbol_count_(symbol_count),
      boolean_count_(boolean_count),
      unknowns_(std::move(unknowns)) {
  if (std::ranges::count(conjuncts, kFalse) > 0) {
    conjuncts_ = {kFalse};
  } else {
    copy_into(formula_, conjuncts_, Copier(formula, {}, deadline), {}, deadline);
  }
}

void Instance::replace_formula(const Formula& formula, std::span<const Node> conjuncts,
                               const Deadline& deadline, std::vector<Node> replacements) {
  no_overlaps_.clear();
  conjuncts_.assign(conjuncts.begin(), conjuncts.end());
  copy_into(formula_, conjuncts_, Copier(formula, std::move(replacements), deadline), {}, deadline);
}

void Instance::decide(bool value) {
  formula_ = Formula();
  no_overlaps_.clear();
  conjuncts_.assign(value ? 0 : 1, kFalse);
}

std::vector<Atom> Instance::atoms() const {
  std::vector<Atom> atoms;
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_atom(node)) atoms.push_back(formula_.as_atom(node));
  }
  return atoms;
}

std::vector<Node> Instance::comparisons() const {
  std::vector<Node> leaves;
  for (Node node = kFirstNode; has_numbers() && node < formula_.node_count(); ++node) {
    if (formula_.is_comparison(node)) leaves.push_back(node);
  }
  return leaves;
}

std::vector<Atom> Instance::facts() const {
  std::vector<Atom> facts;
  for (const Node conjunct : conjuncts_) {
    if (formula_.is_atom(conjunct)) facts.push_back(formula_.as_atom(conjunct));
  }
  return facts;
}

Groups Instance::parents() const {
  return {formula_.node_count(), [&](auto add) {
            for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
              for (const Node operand : formula_.operands(node)) add(operand, node);
            }
          }};
}

std::vector<std::uint32_t> Instance::use_counts() const {
  std::vector<std::uint32_t> uses(formula_.node_count());
  for (const Node conjunct : conjuncts_) ++uses[conjunct];
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    for (const Node operand : formula_.operands(node)) ++uses[operand];
  }
  return uses;
}

std::vector<bool> Instance::conjunct_flags() const {
  std::vector<bool> flags(formula_.node_count());
  for (const Node conjunct : conjuncts_) flags[conjunct] = true;
  return flags;
}

std::vector<bool> Instance::selector_flags() const {
  std::vector<bool> flags(objectives_.empty() ? 0 : boolean_count_);
  for (const Objective& objective : objectives_) {
    for (const Wish& wish : objective.wishes) flags[wish.selector] = true;
  }
  return flags;
}

void Rewrite::replace(Node node, Node by) {
  if (replacements_.empty()) replacements_.assign(instance_.formula_.node_count(), kNone);
  replacements_[node] = by;
}

bool Rewrite::apply(const Deadline& deadline) {
  if (replacements_.empty() && added_.empty()) return false;
  instance_.no_overlaps_.clear();
  copy_into(instance_.formula_, instance_.conjuncts_,
            Copier(instance_.formula_, std::move(replacements_), deadline), added_, deadline);
  return true;
}

}  // namespace po
