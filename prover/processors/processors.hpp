#pragma once

#include "prover/inference.hpp"

// Each processor has a file of its name, or stands in that of the one before it.
namespace po::prove {

/// Plain weights are found by linear programming, so they can be large.
inline constexpr Shape kPlainWeights{.most_weight = 1U << 20, .most_factor = 1};

Processor nothing_left;

// systems/
Processor rule_removal, rule_removal_by_lpo;
Processor boolean_labelling;
Processor uncurrying, applicative_uncurrying;
Processor dependency_pairs;
Processor direct_sum;
Processor identity_removal;
Processor relative_pairs;
Processor equational_pairs;
Processor any_strategy;
Processor context_sensitive_pairs;
Processor context_extension;
Processor unravelling, context_sensitive_unravelling;

// strings/
Processor string_reversal;
Processor root_labelling;
Processor match_bounds;
Processor relative_bounds, closure_bounds, rough_closure_bounds, strict_closure_bounds;
Processor looping_closure, word_cycle, transport_system;  // string_loops.cpp

// pairs/
Processor dependency_graph;
Processor subterm_criterion;
Processor size_change;
Processor reduction_pair;
Processor monotone_pair;
Processor innermost_switch;
Processor usable_rules_only;
Processor usable_rule_removal;
Processor alien_rules;
Processor first_replacement, later_replacement, next_replacement;

// increase/
Processor bounded_increase, deep_bounded_increase, forward_bounded_increase;

// induction/
Processor induction;

// disproofs/
Processor loop, strict_loop, unbound_variable;
Processor emitting_loop;
Processor recurrence;

}  // namespace po::prove
