#pragma once

#include "backends/readers/reply.hpp"
#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// Both throw InputError if the reply does not fit.
namespace po {

/// Decodes with the compiled file alone. The model is checked against its formula.
Answer decode_compiled(const Source& compiled, const Reply& reply, const Deadline& deadline);

/// Compiles again, decodes, and checks the result against the problem itself.
Answer decode(const Problem& problem, const Reply& reply, const Run& run);

}  // namespace po
