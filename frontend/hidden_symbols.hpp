#pragma once

#include <string>
#include <string_view>

#include "support/names.hpp"

namespace po {

/// How the name of a symbol starts that a reader made up to stand for a term. No SMT-LIB text can
/// hold a NUL, and the name carries the mark through compiled files, so every answer can leave such
/// symbols out.
inline constexpr std::string_view kHiddenPrefix{"\0ite.", 5};

inline bool is_hidden(std::string_view name) { return name.starts_with(kHiddenPrefix); }

inline std::uint32_t add_hidden_symbol(Names& symbols) {
  const std::uint32_t symbol = symbols.size();
  // A .poc that po-compile wrote may have such names already.
  for (std::size_t number = symbol; symbols.size() == symbol; ++number)
    symbols.intern(std::string(kHiddenPrefix) + std::to_string(number));
  return symbol;
}

}  // namespace po
