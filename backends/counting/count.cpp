// Each independent part is counted in two ways by turns, since neither is always the faster. The
// Decomposer suits parts with many models, and the Enumerator those whose models are hard to find.

#include "backends/counting/count.hpp"

#include <algorithm>

#include "backends/counting/decomposer.hpp"
#include "backends/counting/enumerator.hpp"
#include "backends/engine/engine.hpp"
#include "middle/ir/blocks.hpp"
#include "middle/objectives/extension.hpp"

namespace po {
namespace counting {
namespace {

class Counter {
 public:
  Counter(Projection::Ranking ranking, std::optional<std::uint64_t> most, const EngineCall& call)
      : ranking_(ranking), most_(most), call_(call), decomposer_(ranking, call) {}

  ModelCount count(Residue whole) {
    try {
      if (!decide(whole.instance, call_).model) return {"0"};
      finished_ = 1;
      const Stats::Phase phase(call_.stats, "count");
      if (ranking_ == Projection::Ranking::kIgnored)
        whole.instance = separate_blocks(whole.instance, call_.deadline);
      finished_ = decomposer_
                      .multiply(std::move(whole),
                                [&](const Residue& part) {
                                  Tally tally = count_part(part);
                                  phase.count("parts");
                                  phase.count("models listed", std::exchange(listed_, 0));
                                  finished_ *= tally.total();
                                  return tally;
                                })
                      .total();
      stop_if_enough();
      return {finished_.str()};
    } catch (const Enough&) {
      return {std::to_string(most_.value_or(0)), false};
    } catch (const LimitError& error) {
      return {at_least().str(), false, error.what()};
    }
  }

 private:
  struct Enough : std::exception {};

  /// Every part has a model, so those that are still to come can only add to it.
  [[nodiscard]] BigInteger at_least() const {
    return finished_ * std::max<std::size_t>(listed_, 1);
  }
  void stop_if_enough() const {
    if (most_ && at_least() > *most_) throw Enough();
  }

  /// Where the order is counted, it gets a Boolean for each pair.
  [[nodiscard]] std::unique_ptr<Enumerator> enumerator_of(const Residue& part) const {
    std::vector<Boolean> kept = ids_below(part.is_kept.size());
    std::erase_if(kept, [&](Boolean boolean) { return !part.is_kept[boolean]; });
    Extension extension(part.instance);
    Formula& formula = extension.formula;
    for (Symbol later = 1; later < part.unranked; ++later) {
      for (Symbol earlier = 0; earlier < later; ++earlier) {
        const Node falls = formula.atom({earlier, later, true});
        const Node rises = formula.atom({later, earlier, true});
        if (ranking_ == Projection::Ranking::kStrict) {
          kept.push_back(extension.add_proxy(falls, rises));
          continue;
        }
        for (const Node atom : {falls, rises})
          kept.push_back(extension.add_proxy(atom, formula.negate_leaf(atom)));
      }
    }
    return std::make_unique<Enumerator>(extension.finish(call_.deadline), std::move(kept), call_);
  }

  [[nodiscard]] std::size_t ranks_in(const Enumerator& enumerator, const Residue& part) const {
    if (ranking_ != Projection::Ranking::kWithTies || part.unranked == 0) return part.unranked;
    std::vector<Gap> heights = enumerator.model().heights;
    std::ranges::sort(heights);
    return static_cast<std::size_t>(std::unique(heights.begin(), heights.end()) - heights.begin());
  }

  Tally count_part(const Residue& part) {
    constexpr std::size_t kTicksPerModel = 300;
    constexpr std::uint32_t kMostSymbolsToList = 500;
    std::unique_ptr<Enumerator> enumerator;
    Tally tally;
    for (std::size_t turn = 20 * call_.options.thresholds.ticks_per_turn;; turn += turn / 2) {
      stop_if_enough();
      if (std::optional<Tally> counted = decomposer_.count_within(part, turn)) return *counted;
      if (part.unranked > kMostSymbolsToList) continue;
      if (!enumerator) enumerator = enumerator_of(part);
      const auto spent = [&] { return enumerator->ticks() + kTicksPerModel * listed_; };
      for (const std::size_t end = spent() + turn; spent() < end; ++listed_) {
        stop_if_enough();
        if (!enumerator->next()) return tally;
        tally.add_one(ranks_in(*enumerator, part));
      }
    }
  }

  Projection::Ranking ranking_;
  std::optional<std::uint64_t> most_;
  const EngineCall& call_;
  Decomposer decomposer_;
  BigInteger finished_ = 0;  ///< The product over the parts that have been counted.
  std::size_t listed_ = 0;   ///< Of the part in hand.
};

}  // namespace
}  // namespace counting

ModelCount count_models(Instance instance, const Projection& projection,
                        std::optional<std::uint64_t> most, const EngineCall& call) {
  std::vector<bool> is_kept(instance.boolean_count());
  for (const Boolean boolean : projection.booleans) is_kept[boolean] = true;
  const bool counts_order = projection.ranking != Projection::Ranking::kIgnored;
  const std::uint32_t unranked = counts_order ? instance.symbol_count() : 0;
  return counting::Counter(projection.ranking, most, call)
      .count({std::move(instance), std::move(is_kept), unranked});
}

}  // namespace po
