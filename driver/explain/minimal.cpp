// Starts from the pairs that the checker looks at under the total precedence. A pair is dropped if
// the items that looked at it hold without it; no other item needs to be checked again.

#include <algorithm>
#include <queue>

#include "driver/check/checker.hpp"
#include "driver/explain/explain.hpp"
#include "driver/explain/partial_precedence.hpp"

namespace po {
namespace {

class Minimiser {
 public:
  Minimiser(const Problem& problem, Order order, const Model& model, const Deadline& deadline)
      : problem_(problem),
        order_(order),
        model_(model),
        deadline_(deadline),
        partial_(model.ranks, deadline) {}

  std::vector<Link> run() {
    const std::vector<std::uint32_t> items = ids_below(problem_.item_count());
    hold_and_record(items, total_precedence(model_.ranks));
    // Near pairs first. Then a pair that others imply stays implied, since those are settled.
    while (!pending_.empty()) {
      const auto pair = static_cast<std::uint32_t>(pending_.top());
      pending_.pop();
      partial_.set_included(pair, false);
      const bool needed =
          is_implied(pair) || !hold_and_record(std::vector(users_[pair]), current());
      partial_.set_included(pair, needed);
    }
    drop_each_if([&](std::uint32_t pair) { return is_implied(pair); });
    // Through a tie, two pairs can imply each other, and both escape the first loop.
    if (std::ranges::any_of(included(), &Link::tied))
      drop_each_if([&](std::uint32_t) { return hold(items); });
    if (!hold(items)) throw InternalError("the checker rejected the minimal precedence");
    return included();
  }

 private:
  Precedence current() {
    return [this](Symbol f, Symbol g) { return partial_.standing(f, g); };
  }
  bool hold(std::span<const std::uint32_t> items) {
    return items_hold(problem_, items, order_, model_, current(), deadline_);
  }
  bool is_implied(std::uint32_t pair) {
    const Link link = partial_.pairs()[pair];
    return partial_.standing(link.upper, link.lower) != Standing::kUnrelated;
  }

  /// If all `items` hold, includes the pairs that each of them looked at.
  bool hold_and_record(std::span<const std::uint32_t> items, const Precedence& precedence) {
    struct Use {
      std::uint32_t item;
      Symbol f;
      Symbol g;
    };
    std::vector<Use> uses;
    for (const std::uint32_t item : items) {
      const Precedence recording = [&](Symbol f, Symbol g) {
        const Standing standing = precedence(f, g);
        if (standing != Standing::kUnrelated) uses.push_back({item, f, g});
        return standing;
      };
      if (!items_hold(problem_, {&item, 1}, order_, model_, recording, deadline_)) return false;
    }
    for (const auto& [item, f, g] : uses) {
      const std::uint32_t pair = partial_.include(f, g);
      if (pair == users_.size()) {
        users_.emplace_back();
        const Link link = partial_.pairs()[pair];
        pending_.push(pack(model_.ranks[link.upper] - model_.ranks[link.lower], pair));
      }
      if (recorded_.find(pair, item) != kNone) continue;
      recorded_.set(pair, item, 0);
      users_[pair].push_back(item);
    }
    return true;
  }

  template <class Needless>
  void drop_each_if(Needless needless) {
    for (std::uint32_t pair = size32(partial_.pairs()); pair-- > 0;) {
      if (!partial_.is_included(pair)) continue;
      partial_.set_included(pair, false);
      partial_.set_included(pair, !needless(pair));
    }
  }

  [[nodiscard]] std::vector<Link> included() const {
    std::vector<Link> links;
    for (std::uint32_t pair = 0; pair < partial_.pairs().size(); ++pair) {
      if (partial_.is_included(pair)) links.push_back(partial_.pairs()[pair]);
    }
    return links;
  }

  const Problem& problem_;
  Order order_;
  const Model& model_;
  const Deadline& deadline_;
  PartialPrecedence partial_;
  std::vector<std::vector<std::uint32_t>> users_;
  PairMap recorded_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> pending_;
};

}  // namespace

std::vector<Link> minimal_precedence(const Problem& problem, Order order, const Model& model,
                                     const Deadline& deadline) {
  return Minimiser(problem, order, model, deadline).run();
}

}  // namespace po
