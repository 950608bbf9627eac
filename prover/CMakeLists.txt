potools_layer(prover USES driver SOURCES
  order_search.cpp pair_replacement.cpp prove.cpp root_graph.cpp rule_set.cpp strategy.cpp
  unifier.cpp workspace.cpp
  steps/dependency_graph.cpp steps/dependency_pairs.cpp steps/instantiation.cpp steps/narrowing.cpp
  steps/nothing_left.cpp steps/reduction_pair.cpp steps/rule_removal.cpp steps/size_change.cpp
  steps/string_reversal.cpp steps/subterm_criterion.cpp)
