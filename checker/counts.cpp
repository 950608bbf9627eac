#include "checker/counts.hpp"

#include <algorithm>
#include <map>

#include "support/stack.hpp"

namespace po::checker {
namespace {

/// `form` says that some votes weigh at least a needed amount. Only certain totals can occur, so
/// the same form serves every need that is greater than `missed` and at most `met`.
struct Threshold {
  WideInteger missed;
  WideInteger met;
  Form form;
};

class Tally {
 public:
  Tally(const std::vector<Vote>& votes, Forms& forms, const Deadline& deadline)
      : votes_(votes), forms_(forms), deadline_(deadline), totals_(votes.size() + 1) {
    for (std::size_t at = votes.size(); at-- > 0;) totals_[at] = totals_[at + 1] + votes[at].weight;
  }

  /// That the votes from `first` on weigh at least `needed`.
  Threshold threshold(std::size_t first, WideInteger needed) {
    constexpr WideInteger kEndless = WideInteger{1} << 100;
    if (needed <= 0) return {-kEndless, 0, Forms::kVerum};
    if (needed > totals_[first]) return {totals_[first], kEndless, Forms::kFalsum};
    const auto next = known_.lower_bound({first, needed});
    if (next != known_.end() && next->first.first == first && next->second.missed < needed)
      return next->second;
    deadline_.poll();
    if (known_.size() > limits::kFormulaSize / 16) throw LimitError("a sum is too large to check");
    return with_stack([&] { return split(first, needed); });
  }

 private:
  Threshold split(std::size_t first, WideInteger needed) {
    const auto [vote, weight] = votes_[first];
    const Threshold if_cast = threshold(first + 1, needed - weight);
    const Threshold if_not = threshold(first + 1, needed);
    const Threshold result{std::max(if_cast.missed + weight, if_not.missed),
                           std::min(if_cast.met + weight, if_not.met),
                           forms_.all({if_cast.form, forms_.any({vote, if_not.form})})};
    known_.emplace(std::pair(first, result.met), result);
    return result;
  }

  const std::vector<Vote>& votes_;
  Forms& forms_;
  const Deadline& deadline_;
  std::vector<WideInteger> totals_;  ///< Of the votes from each on.
  std::map<std::pair<std::size_t, WideInteger>, Threshold> known_;
};

}  // namespace

Form form_of_count(std::vector<Vote> votes, std::int64_t needed, Forms& forms,
                   const Deadline& deadline) {
  std::ranges::stable_sort(votes, [](Vote a, Vote b) { return a.weight > b.weight; });
  return Tally(votes, forms, deadline).threshold(0, needed).form;
}

}  // namespace po::checker
