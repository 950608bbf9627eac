#pragma once

#include "backends/best/best.hpp"

namespace po {

/// As find_best(), with the MaxSAT solver of EngineOptions::command.
Best find_best_by_maxsat(const Instance& instance, const EngineCall& call);

}  // namespace po
