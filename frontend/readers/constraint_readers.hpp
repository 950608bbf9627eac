#pragma once

#include "frontend/differences/lifting.hpp"
#include "frontend/readers/readers.hpp"
#include "frontend/smtlib/transcript.hpp"

// The readers of constraints, with a choice of how they lift `ite`. Each throws InputError.
namespace po::readers {

Constraint read_poc(const Input& input, Lifting lifting);
Constraint read_smtlib(const Input& input, Lifting lifting);

/// The problem of a script as text, for another solver.
struct ScriptText {
  smtlib::Transcript transcript;
  std::vector<StoredSexpr> assumptions;
  bool optimises_apart;
};
/// It takes numbers that read_smtlib() finds too large. If it meets none, it gives nothing and
/// throws nothing, unless the text `is_wanted` anyway.
std::optional<ScriptText> transcribe_smtlib(const Input& input, bool is_wanted);

}  // namespace po::readers
