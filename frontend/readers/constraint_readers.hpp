#pragma once

#include "frontend/differences/lifting.hpp"
#include "frontend/readers/readers.hpp"

// The readers of constraints, with a choice of how they lift `ite`. Each throws InputError.
namespace po::readers {

Constraint read_poc(const Input& input, Lifting lifting);
Constraint read_smtlib(const Input& input, Lifting lifting);

}  // namespace po::readers
