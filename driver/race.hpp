#pragma once

#include <functional>

#include "driver/search.hpp"

namespace po {

using Contestant = std::function<Outcome(const Deadline&)>;

/// Runs `first` on this thread. If that is not done within a moment, `second` joins in on another,
/// and whichever answers stops the other. If neither does, `first`'s exception is thrown.
Outcome race(const Contestant& first, const Contestant& second, const Deadline& deadline,
             Stats* stats);

}  // namespace po
