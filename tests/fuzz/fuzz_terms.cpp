// The library's reader of scripts. What it writes of a script, it must be able to read.

#include <cstddef>
#include <cstdint>

#include "potools/potools.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  potools::Context terms;
  potools::Script script;
  try {
    script = terms.parse(std::string(data, data + size));
    for (const auto& assertion : script.assertions) terms.simplify(assertion.formula);
  } catch (const potools::Error&) {
    return 0;
  } catch (const potools::LimitReached&) {
    return 0;
  }
  script.options.clear();
  terms.parse(script.to_smtlib());
  return 0;
}
