#pragma once

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/given.hpp"
#include "orders/precedence.hpp"

namespace po {

/// Whether the fact holds, by the checker. Under a partial precedence, it must hold in every
/// extension.
bool meets(const Precedence& precedence, const GivenFact& fact);
/// Whether all that is given for `system` holds.
bool meets_given(const Precedence& precedence, const System& system);

/// Like explain_failure(), for a system with given facts. It names those that take part.
void explain_failure_with_given(const Problem& problem, Conflict& conflict, const Run& run);

}  // namespace po
