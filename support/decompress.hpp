#pragma once

#include <string>

#include "support/deadline.hpp"

namespace po {

/// Unpacks gzip and xz, told by their first bytes, and returns anything else as it is. It stops
/// soon after the result passes `most_bytes`. Throws InputError if the data is damaged.
std::string decompress(std::string bytes, std::size_t most_bytes, const Deadline& deadline);

}  // namespace po
