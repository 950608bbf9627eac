#pragma once

#include "middle/ir/formula.hpp"
#include "support/deadline.hpp"

namespace po {

/// A sum without terms as and-gates and or-gates: its decision diagram, with the heaviest condition
/// first. docs/proofs.md defines it, and stored proofs rest on it. Throws LimitError if po-check
/// would find it too large.
Node count_diagram(Sum count, Formula& formula, const Deadline& deadline);

}  // namespace po
