#pragma once

#include <string>
#include <string_view>

#include "support/source.hpp"

namespace po::readers {

/// The name that `text`, a view into `source`, spells in .poc or .scg. If it stands in quotes, the
/// result is a view into `buffer`.
std::string_view name_spelt_by(std::string_view text, const Source& source, std::string& buffer);

}  // namespace po::readers
