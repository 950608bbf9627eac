#pragma once

#include <span>

#include "frontend/lowered.hpp"
#include "frontend/problem.hpp"

namespace po {

/// A conjunct for each given statement, in negation normal form, with no unknown above `most`.
/// An InputError has the place of a Difference as its offset.
Lowered lower_statements(const Constraint& constraint, std::span<const std::uint32_t> statements,
                         Value most, const Deadline& deadline);
/// All statements, which have no numbers, just as they were written.
Lowered lower_literally(const Constraint& constraint, const Deadline& deadline);
Lowered lower_expressions(const Constraint& constraint,
                          std::span<const Constraint::Expression> expressions, Value most,
                          const Deadline& deadline);
/// The same, and the constraint's wishes and objectives.
Lowered lower_with_preferences(const Constraint& constraint,
                               std::span<const Constraint::Expression> expressions, Value most,
                               const Deadline& deadline);

}  // namespace po
