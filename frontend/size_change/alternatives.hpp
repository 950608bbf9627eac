#pragma once

#include <span>

#include "frontend/size_change/program.hpp"

namespace po::sct {

/// The formula `root` of `parts`, in the form of Call::parts. An alternative that stands for few
/// graphs is spelled out as those, and any other keeps its disjunctions.
std::vector<Part> as_alternatives(std::span<const Part> parts, std::uint32_t root,
                                  const Deadline& deadline);

}  // namespace po::sct
