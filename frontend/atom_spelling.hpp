#pragma once

#include <string>

#include "frontend/constraint.hpp"

namespace po {

/// `expression` as a statement of .poc, if it is an atom. Empty for a constant, a Boolean, a
/// gate, a count, and an atom of a hidden symbol. Throws LimitError if its numbers, which may share
/// their parts, are too long to write out.
std::string spell_atom(const Constraint& constraint, Constraint::Expression expression);

}  // namespace po
