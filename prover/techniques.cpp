#include "prover/techniques.hpp"

#include <array>

namespace po::prove {
namespace {

using enum Technique::Role;
using enum OrderKind;

constexpr unsigned kTerms = Technique::kTermSystems;
constexpr unsigned kStrings = Technique::kStringSystems;
constexpr unsigned kRelative = Technique::kRelativeSystems;
constexpr unsigned kSystems = kTerms | kStrings | kRelative;
constexpr unsigned kTermPairs = Technique::kTermPairs;
constexpr unsigned kStringPairs = Technique::kStringPairs;
constexpr unsigned kPairs = kTermPairs | kStringPairs;

constexpr Order monotone(OrderKind kind, unsigned dimension, Shape shape) {
  return {kind, true, Filter::kNothing, std::nullopt, dimension, shape};
}
constexpr Order filtered(OrderKind kind, unsigned dimension, Shape shape) {
  return {kind, true, Filter::kArguments, std::nullopt, dimension, shape};
}

// A shape is the largest weight, the largest factor, the cap, and how arguments combine.
// Plain weights are found by linear programming, so they can be large.
constexpr Order kWeights = monotone(kPoly, 1, {1U << 20, 1});
constexpr Order kFilteredPath = filtered(kLpos, 1, {});

constexpr Technique routine(std::string_view name, unsigned goals, Apply* apply,
                            Technique::Role role, int level = 0, std::optional<Order> order = {}) {
  return {name, goals, apply, role, level, order, true};
}
constexpr Technique removal(std::string_view name, unsigned goals, int level, Order order,
                            int lead = 0) {
  return {name, goals, rule_removal, kShrinks, level, order, false, lead};
}
constexpr Technique reduction(std::string_view name, unsigned goals, int level, Order order,
                              int lead = 0) {
  return {name, goals, reduction_pair, kShrinks, level, order, false, lead};
}

// A path order that exists often removes all at once, so it is given a lead. The measured share
// of each row is in docs/prover.md.
constexpr std::array kTechniques{
    routine("empty", kSystems | kPairs, nothing_left, kPrepares),
    routine("weights", kSystems, rule_removal, kShrinks, 0, kWeights),
    removal("rr-path", kSystems, 0, {kLpos, true, Filter::kUnarySymbols}, 1),
    routine("rr-lpo", kSystems, rule_removal_by_lpo, kShrinks, 1, monotone(kLpos, 1, {})),
    removal("rr-rpo", kTerms | kRelative, 1, {kRpo, true, Filter::kUnarySymbols}),
    Technique{"bounds", kStrings, match_bounds, kShrinks, 0},
    routine("uncurry", kTerms, applicative_uncurrying, kGambles),
    routine("pairs", kSystems, dependency_pairs, kBranches),
    routine("labelling", kStrings | kRelative, root_labelling, kGambles, 1),
    routine("reversal", kStrings | kRelative, string_reversal, kGambles, 1),
    removal("rr-poly", kSystems, 1, monotone(kPoly, 1, {3, 3, 15})),
    removal("rr-kbo", kSystems, 1, monotone(kKbo, 1, {63})),
    removal("rr-matrix", kSystems, 1, monotone(kMatrix, 2, {1, 1, 5})),
    Technique{"models", kRelative, boolean_labelling, kShrinks, 2, kWeights},
    removal("rr-matrix", kStrings | kRelative, 2, monotone(kMatrix, 2, {3, 3, 11})),
    removal("rr-matrix", kStrings | kRelative, 2, monotone(kMatrix, 3, {1, 1, 3})),
    removal("rr-arctic", kStrings, 2, monotone(kArctic, 3, {2, 2, 5})),
    removal("rr-wpo", kTerms | kRelative, 2, monotone(kWpo, 1, {3, 1, 15})),
    removal("rr-poly", kSystems, 3, monotone(kPoly, 1, {31, 3, 255})),
    removal("rr-matrix", kStrings | kRelative, 3, monotone(kMatrix, 3, {3, 3, 7})),
    removal("rr-matrix", kStrings | kRelative, 3, monotone(kMatrix, 4, {1, 1, 3})),
    removal("rr-matrix", kStrings | kRelative, 4, monotone(kMatrix, 5, {1, 1, 3})),
    routine("uncurry", kTerms, uncurrying, kGambles, 2),

    routine("replace", kPairs, next_replacement, kPrepares),
    routine("graph", kPairs, dependency_graph, kPrepares),
    routine("subterm", kPairs, subterm_criterion, kShrinks),
    routine("usable", kPairs, usable_rules_only, kShrinks),
    Technique{"size", kTermPairs, size_change, kShrinks, 0},
    reduction("path", kTermPairs, 0, kFilteredPath, 2),
    reduction("sums", kPairs, 0, filtered(kPoly, 1, {3, 1, 7})),
    routine("innermost", kPairs, innermost_switch, kShrinks),
    routine("monotone", kPairs, monotone_pair, kShrinks, 0, kWeights),
    reduction("path", kStringPairs, 0, kFilteredPath),
    Technique{"loop", kPairs | kRelative, loop, kRefutes, 0},
    reduction("maxima", kTermPairs, 0, filtered(kMaxSum, 1, {3, 1, 7, Combine::kMax})),
    reduction("negative", kPairs, 0, filtered(kPoly, 1, {2, 1, 9, Combine::kEither, 1})),
    routine("transform", kPairs, first_replacement, kGambles, 1),
    reduction("arctic", kPairs, 1, filtered(kArctic, 1, {2, 2, 5, Combine::kEither, 2})),
    reduction("wpo", kTermPairs, 1, filtered(kWpo, 1, {2, 1, 7, Combine::kMax})),
    reduction("arctic", kStringPairs, 1, filtered(kArctic, 2, {2, 2, 5})),
    reduction("matrix", kPairs, 1, filtered(kMatrix, 2, {1, 1, 3})),
    reduction("poly", kPairs, 1, filtered(kPoly, 1, {5, 3, 15})),
    routine("transform", kPairs, later_replacement, kGambles),
    reduction("max-sum", kTermPairs, 1, filtered(kMaxSum, 1, {3, 1, 7})),
    reduction("rpo", kTermPairs, 2, filtered(kRpo, 1, {})),
    reduction("kbo", kTermPairs, 2, monotone(kKbo, 1, {15})),
    reduction("arctic", kTermPairs, 2, filtered(kArctic, 2, {1, 1, 3})),
    reduction("arctic", kStringPairs, 2, filtered(kArctic, 3, {1, 1, 3})),
    reduction("matrix", kPairs, 2, filtered(kMatrix, 3, {1, 1, 3})),
    reduction("matrix", kPairs, 2, filtered(kMatrix, 2, {3, 2, 7})),
    reduction("wpo", kTermPairs, 3, filtered(kWpo, 1, {3, 1, 7})),
    reduction("negative", kTermPairs, 3, filtered(kPoly, 1, {4, 2, 23, Combine::kEither, 3})),
    reduction("arctic", kStringPairs, 3, filtered(kArctic, 4, {1, 1, 3})),
    reduction("matrix", kPairs, 4, filtered(kMatrix, 4, {1, 1, 3})),
    reduction("arctic", kTermPairs, 4, filtered(kArctic, 3, {1, 1, 3})),
    reduction("arctic", kStringPairs, 4, filtered(kArctic, 5, {2, 2, 5})),
};

}  // namespace

std::span<const Technique> all_techniques() { return kTechniques; }

}  // namespace po::prove
