#include "checker/check.hpp"

#include "checker/formula_file.hpp"
#include "checker/steps.hpp"

namespace po::checker {

std::optional<Diagnostic> find_fault(const Problem& problem, PathOrder order, Text formula,
                                     Text steps, const Deadline& deadline) {
  try {
    Lines formula_lines(std::move(formula), deadline);
    FormulaFile file(problem, order, formula_lines, deadline);
    const std::size_t variables = file.read_meanings();
    Clauses clauses(variables, deadline);
    file.read_clauses(clauses);
    check_steps(std::move(steps), variables, clauses, deadline);
    return std::nullopt;
  } catch (const Fault& fault) {
    return fault.diagnostic;
  }
}

}  // namespace po::checker
