#include "prover/strategy/techniques.hpp"

#include <array>

#include "prover/processors/processors.hpp"

namespace po::prove {
namespace {

using enum Technique::Role;
using enum OrderKind;
using namespace sorts;

constexpr Order monotone(OrderKind kind, Shape shape = {}, unsigned dimension = 1) {
  return {kind, true, Filter::kNothing, std::nullopt, dimension, shape};
}
constexpr Order collapsing(OrderKind kind) { return {kind, true, Filter::kUnarySymbols}; }
constexpr Order filtered(OrderKind kind, Shape shape = {}, unsigned dimension = 1) {
  return {kind, true, Filter::kArguments, std::nullopt, dimension, shape};
}

constexpr Order kWeights = monotone(kPoly, kPlainWeights);
// The entries of matrices.
constexpr Shape kBits{.most_weight = 1, .most_factor = 1, .cap = 3};
constexpr Shape kTrits{.most_weight = 2, .most_factor = 2, .cap = 5};
constexpr Shape kWideEntries{.most_weight = 3, .most_factor = 2, .cap = 7};
constexpr Shape kSums{.most_weight = 3, .most_factor = 1, .cap = 7};
constexpr Shape kMaxima{.most_weight = 3, .most_factor = 1, .cap = 7, .combine = Combine::kMax};
constexpr Shape kLowMaxima{.most_weight = 2, .most_factor = 1, .cap = 7, .combine = Combine::kMax};

constexpr unsigned kOtherPairs = kWeakPairs | kSensitivePairs;

// clang-format off
constexpr auto kTechniques = std::to_array<Technique>({
  {.name = "empty", .run = nothing_left, .on = ~kConditional, .role = kPrepares, .routine = true},

  // Systems: what is cheap. A path order that exists often removes all at once, so it has a lead.
  // The converter to CPF 3 loses track of the rules after this step.
  {.name = "identities", .run = identity_removal, .on = kRelative, .routine = true,
   .certifiable = false},
  {.name = "weights", .run = rule_removal, .on = kSystems | kEquational, .order = kWeights,
   .routine = true},
  {.name = "rfc-rough", .run = rough_closure_bounds, .on = kStrings, .lead = 2,
   .certifiable = false},
  {.name = "rfc", .run = closure_bounds, .on = kStrings, .certifiable = false},
  {.name = "rr-path", .run = rule_removal, .on = kSystems, .order = collapsing(kLpos), .lead = 1},
  {.name = "rr-lpo", .run = rule_removal_by_lpo, .on = kSystems, .level = 1,
   .order = monotone(kLpos), .routine = true},
  {.name = "rr-rpo", .run = rule_removal, .on = kTerms | kRelative, .level = 1,
   .order = collapsing(kRpo)},
  {.name = "bounds", .run = match_bounds, .on = kStrings},

  // Relative systems.
  {.name = "emitting-loop", .run = emitting_loop, .on = kRelative, .role = kRefutes},
  {.name = "strict-loop", .run = strict_loop, .on = kRelative, .level = 1, .role = kRefutes},
  {.name = "rfc-strict", .run = strict_closure_bounds, .on = kRelative, .role = kGambles, .lead = 2,
   .certifiable = false},
  {.name = "relative-bounds", .run = relative_bounds, .on = kRelative, .certifiable = false},
  {.name = "relative-pairs", .run = relative_pairs, .on = kRelative, .role = kGambles,
   .routine = true, .certifiable = false},

  // Systems modulo theories.
  {.name = "ac-rpo", .run = rule_removal, .on = kEquational, .order = monotone(kAcRpo),
   .certifiable = false},
  {.name = "ac-pairs", .run = equational_pairs, .on = kEquational, .role = kBranches,
   .routine = true},

  // Systems: transformations.
  {.name = "direct-sum", .run = direct_sum, .on = kTerms, .routine = true, .certifiable = false},
  {.name = "uncurry", .run = applicative_uncurrying, .on = kTerms, .role = kGambles,
   .routine = true},
  {.name = "pairs", .run = dependency_pairs, .on = kSystems, .role = kBranches, .routine = true},
  {.name = "closure-loop", .run = looping_closure, .on = kStrings, .role = kRefutes},
  {.name = "word-loop", .run = word_cycle, .on = kStrings, .level = 1, .role = kRefutes,
   .lead = 2},
  {.name = "long-word-loop", .run = word_cycle, .on = kStrings, .level = 2, .role = kRefutes,
   .lead = 5},
  {.name = "transport", .run = transport_system, .on = kStrings, .role = kRefutes,
   .certifiable = false},
  {.name = "labelling", .run = root_labelling, .on = kStrings | kRelative, .level = 1,
   .role = kGambles, .routine = true},
  {.name = "reversal", .run = string_reversal, .on = kStrings | kRelative, .level = 1,
   .role = kGambles, .routine = true},

  // Systems: costlier orders.
  {.name = "rr-poly", .run = rule_removal, .on = kSystems | kEquational, .level = 1,
   .order = monotone(kPoly, {.most_weight = 3, .most_factor = 3, .cap = 15})},
  {.name = "rr-kbo", .run = rule_removal, .on = kSystems, .level = 1,
   .order = monotone(kKbo, {.most_weight = 63})},
  {.name = "rr-matrix-2", .run = rule_removal, .on = kSystems | kEquational, .level = 1,
   .order = monotone(kMatrix, {.most_weight = 1, .most_factor = 1, .cap = 5}, 2)},
  {.name = "pair-models", .run = boolean_labelling, .on = kTerms, .level = 1,
   .order = filtered(kPoly, kSums), .lead = 2},
  {.name = "long-pair-models", .run = boolean_labelling, .on = kTerms, .level = 2,
   .order = filtered(kPoly, kSums), .lead = 3},
  {.name = "models", .run = boolean_labelling, .on = kRelative, .level = 2, .order = kWeights},
  {.name = "rr-matrix-2-wide", .run = rule_removal, .on = kStrings | kRelative, .level = 2,
   .order = monotone(kMatrix, {.most_weight = 3, .most_factor = 3, .cap = 11}, 2)},
  {.name = "rr-matrix-3", .run = rule_removal, .on = kStrings | kRelative, .level = 2,
   .order = monotone(kMatrix, kBits, 3)},
  {.name = "rr-arctic-3", .run = rule_removal, .on = kStrings, .level = 2,
   .order = monotone(kArctic, kTrits, 3)},
  {.name = "rr-wpo", .run = rule_removal, .on = kTerms | kRelative, .level = 2,
   .order = monotone(kWpo, {.most_weight = 3, .most_factor = 1, .cap = 15})},
  {.name = "rr-poly-wide", .run = rule_removal, .on = kSystems, .level = 3,
   .order = monotone(kPoly, {.most_weight = 31, .most_factor = 3, .cap = 255})},
  {.name = "rr-matrix-3-wide", .run = rule_removal, .on = kStrings | kRelative, .level = 3,
   .order = monotone(kMatrix, {.most_weight = 3, .most_factor = 3, .cap = 7}, 3)},
  {.name = "rr-matrix-4", .run = rule_removal, .on = kStrings | kRelative, .level = 3,
   .order = monotone(kMatrix, kBits, 4)},
  {.name = "rr-matrix-5", .run = rule_removal, .on = kStrings | kRelative, .level = 4,
   .order = monotone(kMatrix, kBits, 5)},
  {.name = "uncurry-part", .run = uncurrying, .on = kTerms, .level = 2, .role = kGambles,
   .routine = true},

  // Under a strategy, a replacement map or conditions.
  {.name = "cs-rr-sums", .run = rule_removal, .on = kSensitive, .order = filtered(kPoly, kSums),
   .certifiable = false},
  {.name = "cs-rr-path", .run = rule_removal, .on = kSensitive, .order = filtered(kLpos),
   .lead = 1, .certifiable = false},
  {.name = "cs-pairs", .run = context_sensitive_pairs, .on = kSensitive, .role = kBranches,
   .routine = true, .certifiable = false},
  {.name = "cs-rr-poly", .run = rule_removal, .on = kSensitive, .level = 1,
   .order = filtered(kPoly, {.most_weight = 3, .most_factor = 3, .cap = 15}), .certifiable = false},
  {.name = "strategy-loop", .run = loop, .on = kOutermost | kSensitive, .role = kRefutes,
   .heeds_strategy = true},
  {.name = "any-strategy", .run = any_strategy, .on = kOutermost | kSensitive, .role = kGambles,
   .routine = true, .certifiable = false},
  {.name = "extension", .run = context_extension, .on = kOutermost, .level = 1, .role = kGambles,
   .routine = true, .certifiable = false},
  {.name = "condition-loop", .run = loop, .on = kConditional, .role = kRefutes,
   .certifiable = false},
  {.name = "unravel", .run = unravelling, .on = kConditional, .role = kBranches, .routine = true},
  {.name = "cs-unravel", .run = context_sensitive_unravelling, .on = kConditional, .level = 1,
   .role = kGambles, .routine = true, .certifiable = false},

  // DP problems: what is cheap.
  {.name = "replace", .run = next_replacement, .on = kPairs | kSensitivePairs, .role = kPrepares, .routine = true},
  {.name = "graph", .run = dependency_graph, .on = kPairs | kOtherPairs, .role = kPrepares, .routine = true},
  {.name = "subterm", .run = subterm_criterion, .on = kPairs | kSensitivePairs, .routine = true},
  {.name = "usable", .run = usable_rules_only, .on = kPairs, .routine = true},
  {.name = "size", .run = size_change, .on = kTermPairs},
  {.name = "path", .run = reduction_pair, .on = kTermPairs | kOtherPairs, .order = filtered(kLpos), .lead = 2},
  {.name = "sums", .run = reduction_pair, .on = kPairs | kOtherPairs, .order = filtered(kPoly, kSums)},
  {.name = "innermost", .run = innermost_switch, .on = kPairs, .routine = true},
  {.name = "monotone", .run = monotone_pair, .on = kPairs, .order = kWeights, .routine = true},
  {.name = "string-path", .run = reduction_pair, .on = kStringPairs, .order = filtered(kLpos)},
  {.name = "loop", .run = loop, .on = kPairs | kRelative, .role = kRefutes,
   .heeds_strategy = true},
  {.name = "ac-loop", .run = loop, .on = kEquationalPairs, .level = 1, .role = kRefutes,
   .certifiable = false},

  // DP problems: costlier orders, and rounds of narrowing, rewriting and instantiation.
  {.name = "aliens", .run = alien_rules, .on = kTermPairs, .level = 1, .routine = true,
   .certifiable = false},
  {.name = "maxima", .run = reduction_pair, .on = kTermPairs | kOtherPairs,
   .order = filtered(kMaxSum, kMaxima)},
  {.name = "negative", .run = reduction_pair, .on = kPairs | kOtherPairs,
   .order = filtered(kPoly, {.most_weight = 2, .most_factor = 1, .cap = 9, .most_debit = 1})},
  {.name = "increase", .run = bounded_increase, .on = kTermPairs, .level = 1,
   .order = filtered(kPoly, {.most_weight = 1, .most_factor = 1})},
  {.name = "induction", .run = induction, .on = kTermPairs, .level = 1,
   .order = filtered(kPoly, kSums), .certifiable = false},
  {.name = "usable-sums", .run = usable_rule_removal, .on = kTermPairs, .level = 1,
   .order = filtered(kPoly, kSums), .certifiable = false},
  {.name = "recurrence", .run = recurrence, .on = kTermPairs, .level = 1, .role = kRefutes},
  {.name = "transform", .run = first_replacement, .on = kPairs | kSensitivePairs, .level = 1, .role = kGambles,
   .routine = true},
  {.name = "arctic", .run = reduction_pair, .on = kPairs | kOtherPairs, .level = 1,
   .order = filtered(kArctic, {.most_weight = 2, .most_factor = 2, .cap = 5, .most_debit = 2})},
  {.name = "wpo-max", .run = reduction_pair, .on = kTermPairs | kWeakPairs, .level = 1,
   .order = filtered(kWpo, kLowMaxima)},
  {.name = "string-arctic-2", .run = reduction_pair, .on = kStringPairs, .level = 1,
   .order = filtered(kArctic, kTrits, 2)},
  {.name = "matrix-2", .run = reduction_pair, .on = kPairs | kOtherPairs, .level = 1,
   .order = filtered(kMatrix, kBits, 2)},
  {.name = "poly", .run = reduction_pair, .on = kPairs | kOtherPairs, .level = 1,
   .order = filtered(kPoly, {.most_weight = 5, .most_factor = 3, .cap = 15})},
  {.name = "transform-more", .run = later_replacement, .on = kPairs | kSensitivePairs, .role = kGambles,
   .routine = true},
  {.name = "max-sum", .run = reduction_pair, .on = kTermPairs | kOtherPairs, .level = 1,
   .order = filtered(kMaxSum, kSums)},
  {.name = "ac-products", .run = reduction_pair, .on = kEquationalPairs, .level = 1,
   .order = filtered(kQuadratic, {.most_weight = 2, .most_factor = 2, .cap = 15,
                                  .products = Products::kOfTheories})},
  {.name = "usable-path", .run = usable_rule_removal, .on = kTermPairs, .level = 2,
   .order = filtered(kLpos), .certifiable = false},
  {.name = "usable-poly", .run = usable_rule_removal, .on = kTermPairs, .level = 2,
   .order = filtered(kPoly, {.most_weight = 3, .most_factor = 3, .cap = 15}), .certifiable = false},
  {.name = "increase-forward", .run = forward_bounded_increase, .on = kTermPairs, .level = 2,
   .order = filtered(kPoly, {.most_weight = 2, .most_factor = 2}), .certifiable = false},
  {.name = "increase-deep", .run = deep_bounded_increase, .on = kTermPairs, .level = 2,
   .order = filtered(kPoly, {.most_weight = 2, .most_factor = 2})},
  {.name = "rpo", .run = reduction_pair, .on = kTermPairs | kWeakPairs, .level = 2, .order = filtered(kRpo)},
  {.name = "kbo", .run = reduction_pair, .on = kTermPairs, .level = 2,
   .order = monotone(kKbo, {.most_weight = 15})},
  {.name = "arctic-2", .run = reduction_pair, .on = kTermPairs | kOtherPairs, .level = 2,
   .order = filtered(kArctic, kBits, 2)},
  {.name = "string-arctic-3", .run = reduction_pair, .on = kStringPairs, .level = 2,
   .order = filtered(kArctic, kBits, 3)},
  {.name = "matrix-3", .run = reduction_pair, .on = kPairs | kOtherPairs, .level = 2,
   .order = filtered(kMatrix, kBits, 3)},
  {.name = "matrix-2-wide", .run = reduction_pair, .on = kPairs | kOtherPairs, .level = 2,
   .order = filtered(kMatrix, kWideEntries, 2)},
  {.name = "wpo", .run = reduction_pair, .on = kTermPairs, .level = 3,
   .order = filtered(kWpo, kSums)},
  {.name = "products", .run = reduction_pair, .on = kTermPairs | kWeakPairs, .level = 3,
   .order = filtered(kQuadratic, {.most_weight = 3, .most_factor = 2, .cap = 31})},
  {.name = "negative-wide", .run = reduction_pair, .on = kTermPairs, .level = 3,
   .order = filtered(kPoly, {.most_weight = 4, .most_factor = 2, .cap = 23, .most_debit = 3})},
  {.name = "string-arctic-4", .run = reduction_pair, .on = kStringPairs, .level = 3,
   .order = filtered(kArctic, kBits, 4)},
  {.name = "matrix-4", .run = reduction_pair, .on = kPairs, .level = 4,
   .order = filtered(kMatrix, kBits, 4)},
  {.name = "arctic-3", .run = reduction_pair, .on = kTermPairs, .level = 4,
   .order = filtered(kArctic, kBits, 3)},
  {.name = "string-arctic-5", .run = reduction_pair, .on = kStringPairs, .level = 4,
   .order = filtered(kArctic, kTrits, 5)},
});
// clang-format on

}  // namespace

unsigned sorts::of(const Goal& goal) {
  if (goal.kind == Goal::Kind::kConditional) return kConditional;
  const bool has_pairs = goal.kind == Goal::Kind::kPairs;
  switch (goal.rewriting()) {
    case Rewriting::kOutermost: return kOutermost;
    case Rewriting::kContextSensitive: return has_pairs ? kSensitivePairs : kSensitive;
    case Rewriting::kEquational: return has_pairs ? kEquationalPairs : kEquational;
    default: break;
  }
  const bool strings = goal.rule_set->has_only_strings() && !goal.rules().empty();
  if (has_pairs) return !goal.minimal ? kRelativePairs : strings ? kStringPairs : kTermPairs;
  return (strings ? kStrings : kTerms) | (is_relative(goal.rules()) ? kRelative : 0);
}

std::span<const Technique> all_techniques() { return kTechniques; }

}  // namespace po::prove
