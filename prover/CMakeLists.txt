potools_layer(prover USES driver SOURCES
  bank.cpp order_search.cpp pair_replacement.cpp prove.cpp rewriting.cpp root_graph.cpp
  rule_set.cpp strategy.cpp techniques.cpp two_valued_model.cpp unfolding.cpp unifier.cpp
  workspace.cpp steps/boolean_labelling.cpp
  steps/dependency_graph.cpp steps/dependency_pairs.cpp steps/innermost_switch.cpp
  steps/instantiation.cpp steps/loop.cpp steps/match_bounds.cpp steps/monotone_pair.cpp
  steps/narrowing.cpp steps/nothing_left.cpp steps/pair_rewriting.cpp steps/reduction_pair.cpp
  steps/root_labelling.cpp steps/rule_removal.cpp steps/size_change.cpp steps/string_reversal.cpp
  steps/subterm_criterion.cpp steps/uncurrying.cpp steps/usable_rules_only.cpp)
