potools_layer(driver USES frontend backends SOURCES
  answer.cpp bounds.cpp compile.cpp decode.cpp incremental.cpp model.cpp outside.cpp race.cpp
  search.cpp smt_queries.cpp smt_session.cpp solve.cpp
  check/branch_comparer.cpp check/checker.cpp check/kbo_comparer.cpp check/linear_comparer.cpp
  check/path_comparer.cpp check/running_check.cpp check/wpo_comparer.cpp
  explain/core.cpp explain/cycle.cpp explain/derivation.cpp explain/minimal.cpp
  explain/partial_precedence.cpp
  orders/families.cpp orders/kbo.cpp orders/linear.cpp orders/max_sum.cpp orders/path.cpp
  orders/wpo.cpp
  report/cpf.cpp report/functions.cpp report/json.cpp report/text.cpp)
if(TARGET potools_z3)
  add_dependencies(potools_driver potools_z3)
endif()
target_link_libraries(potools_driver PRIVATE
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
