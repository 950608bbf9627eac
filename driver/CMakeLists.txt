potools_layer(driver USES frontend backends SOURCES
  answer.cpp compile.cpp decode.cpp model.cpp outside.cpp race.cpp search.cpp solve.cpp
  check/checker.cpp check/path_comparer.cpp
  explain/core.cpp explain/cycle.cpp explain/derivation.cpp explain/minimal.cpp
  explain/partial_precedence.cpp
  orders/families.cpp orders/path.cpp
  report/cpf.cpp report/json.cpp report/text.cpp)
if(TARGET potools_z3)
  add_dependencies(potools_driver potools_z3)
endif()
target_link_libraries(potools_driver PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
