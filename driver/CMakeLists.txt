potools_layer(driver USES frontend backends SOURCES
  answer.cpp compile.cpp decode.cpp model.cpp search.cpp solve.cpp
  check/checker.cpp check/term_order.cpp
  explain/core.cpp explain/derivation.cpp explain/minimal.cpp explain/partial_precedence.cpp
  report/cpf.cpp report/json.cpp report/text.cpp)
target_link_libraries(potools_driver PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
