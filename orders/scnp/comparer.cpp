// Compares the ranks of caller and callee, measure by measure. What holds in every graph of a
// formula is read off its tree: for a conjunction, what holds in some operand; for a disjunction,
// what holds in each alternative that is still open.

#include "orders/scnp/comparer.hpp"

#include <algorithm>
#include <set>

namespace po::sct {
namespace {

void require_of_ranking(bool holds, const char* otherwise) {
  if (!holds) throw InternalError(std::string("the checker rejected the ranking: ") + otherwise);
}

/// A conjunction is settled with any operand, and a disjunction with all of them.
void spread_upwards(const Call& call, std::vector<bool>& settled) {
  const auto is_settled = [&](std::uint32_t part) -> bool { return settled[part]; };
  for (std::size_t at = 0; at < call.parts.size(); ++at) {
    const Part& part = call.parts[at];
    if (part.kind == Part::Kind::kAny ? std::ranges::all_of(part.operands, is_settled)
                                      : std::ranges::any_of(part.operands, is_settled))
      settled[at] = true;
  }
}

/// One call under one pair of sets. The arguments of one side are *bounded* by those of the other.
class SetComparison {
 public:
  SetComparison(const Call& call, std::uint32_t index, const Measure& before, const Measure& after)
      : call_(call), index_(index), before_(before), after_(after), order_(*before.order) {
    require_of_ranking(
        before.tags.size() == call.old_values.size() && after.tags.size() == call.new_values.size(),
        "a set does not fit its function");
    const std::vector<std::uint32_t>& tags = bounds_new_values(order_) ? after.tags : before.tags;
    members_ = tags.size() - static_cast<std::size_t>(std::ranges::count(tags, kNone));
  }

  void run(std::vector<bool>& settled, const Deadline& deadline) {
    std::vector<Facts> facts(call_.parts.size());
    std::vector<bool> falls = settled;
    for (std::uint32_t at = 0; at < facts.size(); ++at) {
      deadline.poll();
      if (settled[at]) continue;
      const Part& part = call_.parts[at];
      if (part.kind == Part::Kind::kArc) facts[at] = facts_of_arc(at);
      bool is_first = true;
      for (const std::uint32_t operand : part.operands) {
        if (settled[operand]) continue;
        Facts own = std::move(facts[operand]);
        if (std::exchange(is_first, false)) {
          facts[at] = std::move(own);
        } else {
          part.kind == Part::Kind::kAll ? conjoin(facts[at], own) : disjoin(facts[at], own);
        }
      }
      const std::size_t needed = counts_values(order_) ? 1 : std::max<std::size_t>(members_, 1);
      falls[at] = facts[at].strictly_bounded.size() >= needed;
    }
    require_of_ranking(facts.back().bounded.size() == members_, "a call may let a set grow");
    settled = std::move(falls);
  }

 private:
  using Arguments = std::set<std::uint32_t>;
  struct Facts {
    Arguments bounded;  ///< This and the next: in every open graph.
    Arguments strictly_bounded;
    Arguments bounding;  ///< This and the next: of the other side, and in some open graph.
    Arguments tied;
  };

  [[nodiscard]] Facts facts_of_arc(std::uint32_t part) const {
    const Arc arc = call_.parts[part].arc;
    const std::uint32_t upper = before_.tags[arc.from];
    const std::uint32_t lower = after_.tags[arc.to];
    if (upper == kNone || lower == kNone || (!arc.strict && upper < lower)) return {};
    if (counts_values(order_) &&
        !std::ranges::binary_search(before_.pairing, std::pair(index_, part)))
      return {};
    const auto [bounded, bound] =
        bounds_new_values(order_) ? std::pair(arc.to, arc.from) : std::pair(arc.from, arc.to);
    if (arc.strict || upper > lower) return {{bounded}, {bounded}, {bound}, {}};
    return {{bounded}, {}, {bound}, {bound}};
  }

  void conjoin(Facts& facts, Facts& other) const {
    // In a multiset, a value that stays cannot also give way to others.
    for (const std::uint32_t bound : other.bounding) {
      require_of_ranking(!counts_values(order_) || !facts.bounding.contains(bound) ||
                             (!facts.tied.contains(bound) && !other.tied.contains(bound)),
                         "a value of a multiset is used twice");
    }
    facts.bounded.merge(other.bounded);
    facts.strictly_bounded.merge(other.strictly_bounded);
    facts.bounding.merge(other.bounding);
    facts.tied.merge(other.tied);
  }

  static void disjoin(Facts& facts, Facts& other) {
    std::erase_if(facts.bounded, [&](auto each) { return !other.bounded.contains(each); });
    std::erase_if(facts.strictly_bounded,
                  [&](auto each) { return !other.strictly_bounded.contains(each); });
    facts.bounding.merge(other.bounding);
    facts.tied.merge(other.tied);
  }

  const Call& call_;
  std::uint32_t index_;
  const Measure& before_;
  const Measure& after_;
  SetOrder order_;
  std::size_t members_ = 0;  ///< Of the set that is bounded.
};

}  // namespace

Settled check_ranking(const Program& program, const Ranking& ranking, const Deadline& deadline) {
  require_of_ranking(ranking.size() == program.functions.size(), "a function has no rank");
  Settled all;
  for (std::uint32_t index = 0; index < program.calls.size(); ++index) {
    const Call& call = program.calls[index];
    const std::vector<Measure>& before = ranking[call.caller];
    const std::vector<Measure>& after = ranking[call.callee];
    std::vector<bool>& settled = all.emplace_back(call.parts.size());
    spread_upwards(call, settled);
    for (std::size_t at = 0; !settled.back() && at < std::max(before.size(), after.size()); ++at) {
      require_of_ranking(
          at < std::min(before.size(), after.size()) && before[at].order == after[at].order,
          "two ranks cannot be compared");
      if (before[at].order) {
        SetComparison(call, index, before[at], after[at]).run(settled, deadline);
        spread_upwards(call, settled);
      } else {
        require_of_ranking(before[at].number >= after[at].number, "a call lets a number grow");
        settled.back() = before[at].number > after[at].number;
      }
    }
  }
  return all;
}

}  // namespace po::sct
