// Keeps the classes of equal symbols, and merges the smaller into the larger. The equations that
// merged two classes form a forest, so a reason is the one path in it (Nieuwenhuis and Oliveras,
// 2005). It finds most of the pairs that a merge sets apart; one that it misses fails if assumed.
// Equations are also pairs of edges, so other propagators would find all this, but only once each
// disequation had been given a direction.

#include <algorithm>
#include <bit>

#include "backends/search/propagators/propagators.hpp"
#include "support/groups.hpp"

namespace po::search {
namespace {

class Equality final : public Propagator {
 public:
  explicit Equality(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        pairs_(setting.constraints.equations),
        pairs_at_(setting.constraints.symbols,
                  [&](auto add) {
                    for (Pair pair = 0; pair < pairs_.size(); ++pair) {
                      add(pairs_[pair].one, pair);
                      add(pairs_[pair].other, pair);
                    }
                  }),
        pair_of_(trail().variables(), kNone),
        class_(ids_below(setting.constraints.symbols)),
        next_(class_),
        size_(class_.size(), 1),
        parent_(class_.size(), kNone),
        visited_(class_.size()),
        is_known_(pairs_.size()),
        apart_by_(pairs_.size()),
        unequal_(class_.size()),
        separations_(std::bit_ceil(2 * pairs_.size())) {
    for (Pair pair = 0; pair < pairs_.size(); ++pair) {
      const Lit literal = pairs_[pair].literal;
      if (literal == kNever) {
        assume(pair, false, 0);
        continue;
      }
      pair_of_[variable_of(literal)] = pair;
    }
  }

  bool propagate() override {
    for (const std::uint32_t size = trail().size(); seen_ < size && trail().size() == size;) {
      const Lit literal = trail()[seen_++];
      if (variable_of(literal) >= pair_of_.size()) continue;
      const Pair pair = pair_of_[variable_of(literal)];
      if (pair == kNone) continue;
      implied_.clear();
      assume(pair, literal == pairs_[pair].literal, seen_ - 1);
      spend(4 + 2 * implied_.size());
      for (const std::uint32_t note : implied_) {
        if (!imply(with_sign(pairs_[note / 2].literal, note % 2 == 0), note)) return false;
      }
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    for (; !changes_.empty() && changes_.back().time >= seen_; changes_.pop_back()) {
      const auto [kind, when, pair, absorbed] = changes_.back();
      if (kind == Change::kSeparated) continue;
      const auto [literal, one, other] = pairs_[pair];
      if (kind == Change::kMerged) {
        const Symbol kept = class_[absorbed];
        std::swap(next_[absorbed], next_[kept]);
        size_[kept] -= size_[absorbed];
        for_members(absorbed, [&, id = absorbed](Symbol member) { class_[member] = id; });
        parent_[parent_[one] == pair ? one : other] = kNone;
        continue;
      }
      is_known_[pair] = false;
      if (kind == Change::kImplied) continue;
      unequal_[one].pop_back();
      unequal_[other].pop_back();
    }
  }

  // The note is twice the pair, plus one if it is false.
  void explain(Lit /*literal*/, std::uint32_t note, std::uint32_t /*time*/,
               Reason& reason) override {
    const auto [literal, one, other] = pairs_[note / 2];
    if (note % 2 == 0) return add_path(one, other, reason);
    const auto [cause, first_side] = apart_by_[note / 2];
    reason.add(negated(pairs_[cause].literal));
    add_path(one, first_side, reason);
    add_path(other, across(cause, first_side), reason);
  }

 private:
  /// A position among the equations.
  using Pair = std::uint32_t;
  struct Change {
    enum Kind : std::uint8_t { kMerged, kUnequal, kImplied, kSeparated } kind;
    std::uint32_t time;
    Pair pair;
    Symbol absorbed = kNone;
  };
  /// Why an equation was made false: the false equation `pair` lies between the same two classes.
  /// `first_side` is the end of `pair` that is in the class of the first symbol.
  struct Cause {
    Pair pair;
    Symbol first_side;
  };

  [[nodiscard]] Symbol across(Pair pair, Symbol end) const {
    return pairs_[pair].one ^ pairs_[pair].other ^ end;
  }
  template <class Visit>
  void for_members(Symbol first, Visit visit) const {
    Symbol member = first;
    do visit(member);
    while ((member = next_[member]) != first);
  }
  void remember(Change change) {
    changes_.push_back(change);
    is_known_[change.pair] = true;
  }

  std::uint32_t& separation_slot(Symbol one, Symbol other) {
    const auto [low, high] = std::minmax(class_[one], class_[other]);
    return separations_[hash_step(hash_step(0, low), high) & (separations_.size() - 1)];
  }
  /// The false pair by which the classes of the two have been separated, or kNone.
  Pair separator(Symbol one, Symbol other) {
    const std::uint32_t at = separation_slot(one, other);
    if (at >= changes_.size() || changes_[at].kind != Change::kSeparated) return kNone;
    const Constraints::Equation ends = pairs_[changes_[at].pair];
    const bool fits = std::minmax(class_[ends.one], class_[ends.other]) ==
                      std::minmax(class_[one], class_[other]);
    return fits ? changes_[at].pair : kNone;
  }

  void imply_apart(Pair pair, Pair cause, std::uint32_t time) {
    remember({Change::kImplied, time, pair});
    const Symbol end = pairs_[cause].one;
    apart_by_[pair] = {cause, class_[end] == class_[pairs_[pair].one] ? end : across(cause, end)};
    implied_.push_back(2 * pair + 1);
  }

  /// Implies that no member of the class of `near` equals one of that of `far`.
  void separate(Symbol near, Symbol far, Pair cause, std::uint32_t time) {
    separation_slot(near, far) = size32(changes_);
    changes_.push_back({Change::kSeparated, time, cause});
    if (size_[class_[near]] > size_[class_[far]]) std::swap(near, far);
    if (size_[class_[far]] == 1) return;
    for_members(near, [&](Symbol member) {
      for (const Pair pair : pairs_at_[member]) {
        if (class_[across(pair, member)] == class_[far] && !is_known_[pair])
          imply_apart(pair, cause, time);
      }
    });
  }

  /// After a merge, `member` differs from all that its new class differs from, and the class
  /// differs from all that `member` does.
  void share_separations(Symbol member, std::uint32_t time) {
    for (const Pair pair : pairs_at_[member]) {
      const Symbol other = across(pair, member);
      if (is_known_[pair] || class_[other] == class_[member]) continue;
      if (const Pair cause = separator(member, other); cause != kNone)
        imply_apart(pair, cause, time);
    }
    for (const Pair pair : unequal_[member]) {
      const Symbol other = across(pair, member);
      if (class_[other] != class_[member] && separator(member, other) == kNone)
        separate(member, other, pair, time);
    }
  }

  void merge(Symbol near, Symbol far, Pair cause, std::uint32_t time) {
    const Symbol absorbed = class_[near];
    const Symbol kept = class_[far];
    members_.clear();
    for_members(absorbed, [&](Symbol member) {
      members_.push_back(member);
      for (const Pair pair : pairs_at_[member]) {
        if (class_[across(pair, member)] == kept) implied_.push_back(2 * pair);
      }
    });
    changes_.push_back({Change::kMerged, time, cause, absorbed});
    for (const Symbol member : members_) class_[member] = kept;
    std::swap(next_[absorbed], next_[kept]);
    size_[kept] += size_[absorbed];
    // Makes `near` the root of its tree, and hangs that tree from the new equation.
    for (Symbol at = near; cause != kNone;) {
      std::swap(cause, parent_[at]);
      if (cause != kNone) at = across(cause, at);
    }
    for (const Symbol member : members_) share_separations(member, time);
  }

  void assume(Pair pair, bool is_equal, std::uint32_t time) {
    Symbol near = pairs_[pair].one;
    Symbol far = pairs_[pair].other;
    if (size_[class_[near]] > size_[class_[far]]) std::swap(near, far);
    // An equation within a class, and each of its consequences, has been implied already.
    if (class_[near] == class_[far] || (!is_equal && is_known_[pair])) return;
    spend(size_[class_[near]] * pairs_at_[near].size());
    if (is_equal) return merge(near, far, pair, time);
    remember({Change::kUnequal, time, pair});
    unequal_[near].push_back(pair);
    unequal_[far].push_back(pair);
    separate(near, far, pair, time);
  }

  void add_path(Symbol from, Symbol to, Reason& reason) {
    const auto up = [&](Symbol at) { return across(parent_[at], at); };
    visited_[from] = ++searches_;
    for (Symbol at = from; parent_[at] != kNone; at = up(at)) visited_[up(at)] = searches_;
    for (; visited_[to] != searches_; to = up(to)) reason.add(pairs_[parent_[to]].literal);
    for (; from != to; from = up(from)) reason.add(pairs_[parent_[from]].literal);
  }

  std::vector<Constraints::Equation> pairs_;
  Groups pairs_at_;
  std::vector<Pair> pair_of_;  ///< By variable.
  std::vector<Symbol> class_;
  std::vector<Symbol> next_;  ///< Each class is a ring.
  std::vector<std::uint32_t> size_;
  std::vector<Pair> parent_;  ///< The equation that leads towards the root of its tree.
  std::vector<std::uint64_t> visited_;
  std::uint64_t searches_ = 0;

  std::vector<bool> is_known_;  ///< By pair: whether it is known to be false.
  std::vector<Cause> apart_by_;
  std::vector<std::vector<Pair>> unequal_;  ///< By symbol: its false pairs not implied here.
  /// Places in `changes_`, by a hash of two classes. They are checked when read, and never undone.
  std::vector<std::uint32_t> separations_;
  std::vector<Change> changes_;
  std::vector<Symbol> members_;
  std::vector<std::uint32_t> implied_;
  std::uint32_t seen_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_equality(Setting& setting) {
  const auto open = std::ranges::count_if(setting.constraints.equations, [&](const auto& equation) {
    return setting.cdcl.trail().is_open(equation.literal);
  });
  // An equation is two variables, and so four edges. Half of all edges must be of this kind.
  if (setting.writes_proof || open == 0 || 8 * static_cast<std::size_t>(open) < setting.open_edges)
    return nullptr;
  return std::make_unique<Equality>(setting);
}

}  // namespace po::search
