#pragma once

#include <optional>

#include "driver/answer.hpp"

namespace po {

/// `answer` without the symbols that a reader made up, or nothing if it mentions none.
std::optional<Answer> without_hidden_symbols(const Answer& answer);

}  // namespace po
