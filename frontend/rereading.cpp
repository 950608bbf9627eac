#include "frontend/rereading.hpp"

#include "frontend/differences/written_terms.hpp"
#include "frontend/readers/constraint_readers.hpp"

namespace po {

void reread_by_cases(Problem& problem, const Deadline& deadline) {
  const Constraint* constraint = problem.constraint();
  if (constraint == nullptr || !constraint->terms) return;
  if (!constraint->terms->has_ite && constraint->terms->resources.empty()) return;
  std::vector<Diagnostic> known_warnings;
  const readers::Input input{problem.source, known_warnings, deadline};
  problem.content = constraint->terms->is_smtlib ? readers::read_smtlib(input, Lifting::kCases)
                                                 : readers::read_poc(input, Lifting::kCases);
}

}  // namespace po
