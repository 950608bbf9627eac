// A short search shows which leaves are in dispute. Each of those is then tried both ways. The best
// is much in dispute, and much follows from it on both sides. No work is measured by the clock.

#include "backends/cubes/lookahead.hpp"

#include <algorithm>
#include <array>

#include "backends/search/search.hpp"
#include "middle/resources/no_overlaps.hpp"

namespace po {
namespace {

class Lookahead {
 public:
  Lookahead(const Instance& instance, std::vector<Node> leaves, const Deadline& deadline)
      : deadline_(deadline),
        search_(instance.formula(), {.mode = search::Strategy::Mode::kFocused, .eliminates = false},
                {std::vector<Gap>(instance.symbol_count()), {}}),
        leaves_(std::move(leaves)),
        heat_(leaves_.size()) {
    search_.require(instance.conjuncts(), deadline);
    if (instance.has_offsets()) {
      std::size_t budget = thresholds::kResourcesEffort * instance.formula().size();
      search_.set_no_overlaps(find_no_overlaps(instance.formula(), instance.conjuncts(),
                                               instance.symbol_count(), {}, budget, deadline),
                              deadline);
    }
    literals_ = search_.literals_of(leaves_, deadline);
  }

  Outlook look() {
    if (!warm_up() || !search_.probe({}, deadline_)) return {true};
    std::vector<std::uint32_t> hottest = ids_below(leaves_.size());
    std::ranges::stable_sort(hottest, std::greater(), [&](std::uint32_t at) { return heat_[at]; });
    std::vector<bool> is_tried(search_.trail().variables());
    Outlook best{.work = work_left()};
    double best_score = 0;
    std::size_t tried = 0;
    for (const std::uint32_t at : hottest) {
      if (!search_.probe({}, deadline_)) return {true};
      const search::Variable variable = search::variable_of(literals_[at]);
      if (!search_.trail().is_open(literals_[at]) || is_tried[variable]) continue;
      is_tried[variable] = true;
      const double score = gain_of(literals_[at]) * (heat_[at] + kLeastHeat);
      if (score > best_score) best.leaf = leaves_[at];
      best_score = std::max(best_score, score);
      if (++tried == kCandidates) break;
    }
    return best;
  }

 private:
  static constexpr std::size_t kSlices = 10;
  static constexpr search::Effort kSlice{.ticks = 2'000'000, .conflicts = 10};
  static constexpr std::size_t kCandidates = 100;
  static constexpr double kLeastHeat = 1e-12;

  /// False if it refutes the instance.
  bool warm_up() {
    std::optional<bool> verdict;
    std::size_t first_conflicts = 0;
    std::size_t first_glue = 0;
    for (std::size_t slice = 0; slice < kSlices && !verdict; ++slice) {
      // The first conflicts say little, since the search has yet to find its way.
      if (slice == kSlices / 4) {
        first_conflicts = search_.conflicts();
        first_glue = search_.glue();
      }
      verdict = search_.solve(kSlice, deadline_);
      double total = 1e-30;
      for (const search::Lit literal : literals_) total += search_.activity(literal);
      for (std::size_t at = 0; at < heat_.size(); ++at)
        heat_[at] += search_.activity(literals_[at]) / total;
    }
    if (!verdict) {
      mean_glue_ = static_cast<double>(search_.glue() - first_glue) /
                   static_cast<double>(search_.conflicts() - first_conflicts + 1);
    }
    return verdict != false;
  }

  /// By a fit on job shops, the time of a part grows about as e^(glue / 8) and as the fifth power
  /// of its open leaves. This uses no library function, since those round differently.
  [[nodiscard]] double work_left() const {
    const auto open = std::ranges::count_if(
        literals_, [&](search::Lit literal) { return search_.trail().is_open(literal); });
    double work = 1 + std::min(mean_glue_, 1000.0) / 128;
    for (int squarings = 0; squarings < 4; ++squarings) work *= work;
    for (int power = 0; power < 5; ++power) work *= static_cast<double>(open + 1);
    return work;
  }

  /// The product of how many literals follow on each side; 0 if one side fails.
  double gain_of(search::Lit literal) {
    const std::uint32_t before = search_.trail().size();
    double product = 1;
    for (const search::Lit side : {literal, search::negated(literal)}) {
      if (!search_.probe(std::array{side}, deadline_)) return 0;
      product *= search_.trail().size() - before;
    }
    return product;
  }

  const Deadline& deadline_;
  search::Search search_;
  std::vector<Node> leaves_;
  std::vector<search::Lit> literals_;
  std::vector<double> heat_;  ///< By leaf: its share of the activity, summed over the slices.
  double mean_glue_ = 0;
};

}  // namespace

Outlook look_ahead(const Instance& instance, const std::function<bool(Node)>& may_branch,
                   const Deadline& deadline) {
  const Formula& formula = instance.formula();
  std::vector<Node> leaves;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if ((formula.is_atom(node) || formula.is_literal(node)) && may_branch(node))
      leaves.push_back(node);
  }
  return Lookahead(instance, std::move(leaves), deadline).look();
}

}  // namespace po
