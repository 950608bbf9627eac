#include "prover/question.hpp"

#include <algorithm>

#include "orders/cpf.hpp"

namespace po::prove {
namespace {

int restriction_count(const Restrictions& restrictions) {
  const auto [innermost, outermost, replacement_map, other] = restrictions;
  return static_cast<int>(std::ranges::count(
      std::initializer_list<bool>{innermost, outermost, replacement_map, other}, true));
}

Restrictions restrictions_under(const Question& question, Restrictions stated) {
  if (stated.innermost || stated.outermost) return stated;
  stated.innermost = question.strategy == Strategy::kInnermost;
  stated.outermost = question.strategy == Strategy::kOutermost;
  return stated;
}

/// Whether one kind of goal says just what these restrictions do.
bool has_exact_goal(const System& system, const Restrictions& restrictions) {
  const bool is_plain =
      !system.has_theories() && !system.is_conditional() && !is_relative(system.rules);
  // Modulo theories, a relative rule is treated as a strict one.
  if (system.has_theories() && is_relative(system.rules)) return false;
  return !restrictions.other && restriction_count(restrictions) <= (is_plain ? 1 : 0);
}

std::string name_of_property(const System& system, verify::Rewriting rewriting) {
  if (system.is_conditional()) return "operational termination";
  switch (rewriting) {
    case verify::Rewriting::kInnermost: return "innermost termination";
    case verify::Rewriting::kOutermost: return "outermost termination";
    case verify::Rewriting::kContextSensitive: return "context-sensitive termination";
    case verify::Rewriting::kEquational: return "termination modulo the equations of the theories";
    default: return is_relative(system.rules) ? "relative termination" : "termination";
  }
}

}  // namespace

void apply(const Question& question, System& system) {
  // A proof that cannot use the replacement map shows more without it.
  if (rewriting_of(system) != verify::Rewriting::kContextSensitive) system.frozen.clear();
  system.restrictions = restrictions_under(question, system.restrictions);
}

verify::Rewriting rewriting_of(const System& system) {
  using enum verify::Rewriting;
  if (system.has_theories()) return kEquational;
  if (system.is_conditional() || is_relative(system.rules)) return kFull;
  if (!system.frozen.empty()) return kContextSensitive;
  if (system.restrictions == Restrictions{.innermost = true}) return kInnermost;
  return system.restrictions == Restrictions{.outermost = true} ? kOutermost : kFull;
}

bool can_disprove(const System& system) { return has_exact_goal(system, system.restrictions); }

bool has_certificate(const System& system) {
  if (system.has_theories())
    return !is_relative(system.rules) && restriction_count(system.restrictions) == 0;
  return !system.restrictions.need_own_certificate() ||
         rewriting_of(system) == verify::Rewriting::kOutermost;
}

std::string describe_question(const System& read, const Question& question,
                              verify::Rewriting proved) {
  const Restrictions asked = restrictions_under(question, read.restrictions);
  const std::string property = name_of_property(read, proved);
  const bool is_overruled = (asked.innermost && question.strategy != Strategy::kInnermost) ||
                            (asked.outermost && question.strategy != Strategy::kOutermost);
  const bool file_asks = question.origin.empty() || is_overruled;
  if (file_asks && restriction_count(asked) == 0 && !read.states_strategy &&
      property == "termination")
    return "termination, the default question";
  return property + (has_exact_goal(read, asked) ? ", as " : ", which implies what ") +
         (file_asks ? "the file" : question.origin) + " asks";
}

}  // namespace po::prove
