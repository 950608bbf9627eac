potools_layer(driver USES frontend backends SOURCES
  answer.cpp compile.cpp decode.cpp model.cpp outside.cpp race.cpp search.cpp solve.cpp
  check/checker.cpp check/term_order.cpp
  explain/core.cpp explain/cycle.cpp explain/derivation.cpp explain/minimal.cpp
  explain/partial_precedence.cpp
  prove/order_search.cpp prove/pair_replacement.cpp prove/prove.cpp prove/root_graph.cpp
  prove/rule_set.cpp prove/strategy.cpp prove/unifier.cpp prove/workspace.cpp
  prove/steps/dependency_graph.cpp prove/steps/dependency_pairs.cpp prove/steps/instantiation.cpp
  prove/steps/narrowing.cpp prove/steps/nothing_left.cpp prove/steps/reduction_pair.cpp
  prove/steps/rule_removal.cpp prove/steps/size_change.cpp prove/steps/string_reversal.cpp
  prove/steps/subterm_criterion.cpp
  report/cpf.cpp report/json.cpp report/text.cpp)
if(TARGET potools_z3)
  add_dependencies(potools_driver potools_z3)
endif()
target_link_libraries(potools_driver PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
