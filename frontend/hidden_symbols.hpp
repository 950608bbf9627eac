#pragma once

#include <string_view>

namespace po {

/// How the name of a symbol starts that a reader made up to stand for an `ite`. No SMT-LIB text can
/// hold a NUL, and the name carries the mark through compiled files, so every answer can leave such
/// symbols out.
inline constexpr std::string_view kHiddenPrefix{"\0ite.", 5};

inline bool is_hidden(std::string_view name) { return name.starts_with(kHiddenPrefix); }

}  // namespace po
