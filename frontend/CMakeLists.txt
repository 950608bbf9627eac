potools_layer(frontend USES middle SOURCES
  lower_rules.cpp lower_statements.cpp problem.cpp system.cpp terms.cpp
  orders/kbo_encoding.cpp orders/linear_encoding.cpp orders/max_sum_encoding.cpp
  orders/path_encoding.cpp orders/path_order.cpp orders/status_unknowns.cpp orders/wpo_encoding.cpp
  readers/ari.cpp readers/constraint_builder.cpp readers/number_builder.cpp readers/poc.cpp
  readers/smtlib.cpp readers/system_builder.cpp readers/wst.cpp readers/wst_sections.cpp readers/xtc.cpp
  smtlib/scope.cpp smtlib/script.cpp smtlib/syntax.cpp smtlib/terms.cpp smtlib/values.cpp)
target_link_libraries(potools_frontend PRIVATE $<BUILD_INTERFACE:Boost::headers> potools::link_expat)
