// Refuses the settings that do not suit a problem, before any work is done.

#include "driver/parts.hpp"
#include "driver/proof/refute.hpp"
#include "driver/solve.hpp"
#include "orders/families.hpp"

namespace po {
namespace {

void check_consumer(const Problem& problem, const Settings& settings) {
  const Family& family = family_of(settings.order);
  if (settings.certificate)
    throw InputError("--answer-for and --cpf each ask for the whole answer");
  if (settings.answer_for == Consumer::kDimacs) {
    if (problem.variables) return;
    problem.source.fail(
        "--answer-for dimacs gives the variables of a DIMACS file, and this is none");
  }
  if (settings.answer_for != Consumer::kEprover) {
    if (problem.system() == nullptr || family.has(Family::kPrecedence)) return;
    throw InputError("--answer-for " +
                     std::string(settings.answer_for == Consumer::kDot ? "dot" : "svg") +
                     " draws a precedence, and --order " + std::string(family.name) + " has none");
  }
  if (problem.system() == nullptr)
    problem.source.fail("--answer-for eprover needs rules or equations, and this is a constraint");
  if (family.kind != OrderKind::kLpo && family.kind != OrderKind::kKbo)
    throw InputError("E has no order like --order " + std::string(family.name) +
                     "; use lpo or kbo");
}

}  // namespace

void check_settings(const Problem& problem, const Settings& settings) {
  const Family& family = family_of(settings.order);
  check_parts(problem, settings);
  if (settings.refutes) check_refutable(problem, settings);
  if (settings.minimal && problem.system() != nullptr && !family.has(Family::kPrecedence)) {
    throw InputError("--minimal does not fit --order " + std::string(family.name) +
                     ", which has no precedence");
  }
  if (settings.minimal && problem.system() == nullptr && !problem.constraint()->differences.empty())
    problem.source.fail("--minimal gives a partial order, which cannot say offsets or bounds");
  if (settings.certificate && family.methods.certify == nullptr)
    throw InputError("--cpf does not fit --order " + std::string(family.name) +
                     ", which CPF lacks");
  if (settings.answer_for) check_consumer(problem, settings);
  if (settings.certificate && (settings.relaxes_rules() || problem.equations))
    throw InputError(
        "--cpf certifies termination, which --most-rules and --equations do not ask about");
  if (settings.certificate && problem.system() == nullptr) {
    problem.source.fail("--cpf needs a rewrite system, and this is a constraint");
  }
}

}  // namespace po
