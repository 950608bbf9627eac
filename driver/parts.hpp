#pragma once

#include "driver/keep.hpp"

// --part, the same for every command.
namespace po {

/// Throws InputError if the settings ask for what a part cannot answer.
void check_parts(const Problem& problem, const Settings& settings);

/// The problem, or the part of it that the settings name, with the variables that they keep.
Translation translate_part(const Problem& problem, const Run& run, Kept& kept);

/// What all parts have in common. `cubes` gets what each part adds.
Translation translate_all_parts(const Problem& problem, const Run& run, Kept& kept,
                                std::vector<std::vector<int>>& cubes);

}  // namespace po
