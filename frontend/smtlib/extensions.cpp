// The operators that the standard lacks: z3's counts and linear order, and our own for resources.

#include <algorithm>

#include "frontend/smtlib/scope.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {

TermValue Scope::count(Sexpr function, Arguments arguments, Sexpr term) {
  const std::string_view name = function[1].text();
  const bool has_weights = name.starts_with("pb");
  if (function.size() != 3 + (has_weights ? arguments.size() : 0)) {
    function.refuse(cited(name) + " takes a bound" +
                    (has_weights ? ", and then a weight for each argument" : " as its only index"));
  }
  std::vector<Expression> conditions;
  for (const TermValue& argument : arguments) {
    if (argument.sort != kBool) term.refuse(cited(name) + " needs arguments of sort Bool");
    conditions.push_back(argument.plus);
  }
  // From here on `arguments` may move.
  std::vector<Rational> indices;
  function.for_each(2, [&](Sexpr index) {
    const TermValue value = evaluate(index);
    if (!value.is_number() || !value.is_numeral()) index.refuse("expected a number as an index");
    indices.push_back(value.offset);
  });
  indices.resize(conditions.size() + 1, {1});
  if (name == "at-most" || name == "pble") {
    for (Rational& index : indices) index = -index;
  }
  return {kBool, values_.count(name == "pbeq" ? Operator::kEqual : Operator::kAtLeast, conditions,
                               std::span(indices).subspan(1), indices[0], term)};
}

TermValue Scope::apply_indexed(Sexpr function, Arguments arguments, Sexpr term) {
  function.expect(3, kNone, "(_ NAME INDEX...)");
  const std::string_view name = function[1].text();
  if (name == "at-most" || name == "at-least" || name == "pble" || name == "pbge" || name == "pbeq")
    return count(function, arguments, term);
  if (name != "linear-order")
    term.refuse(cited(term.head()) + " is neither defined nor a supported operator");
  // The elements of a declared sort have one order, and those of Int are ordered already.
  if (function.size() != 3 || function[2].text() != "0")
    function.refuse("the only linear order that is supported is (_ linear-order 0)");
  if (arguments.size() != 2 || arguments[0].sort <= kReal)
    term.refuse("'linear-order' needs two arguments of a declared sort");
  return {kBool, values_.compare(Operator::kAtLeast, arguments[1], arguments[0], term)};
}

TermValue Scope::share_resource(Builtin builtin, Arguments arguments, Sexpr term) {
  const bool has_demands = builtin == Builtin::kCapacity;
  const std::size_t first = has_demands ? 1 : 0;
  const std::size_t width = has_demands ? 4 : 3;
  const char* form = has_demands
                         ? "expected (potools.capacity LIMIT {START DURATION BOOL DEMAND}...)"
                         : "expected (potools.no-overlap {START DURATION BOOL}...)";
  if (arguments.size() % width != first) term.refuse(form);
  std::vector<differences::Task> tasks;
  for (std::size_t at = first; at < arguments.size(); at += width) {
    if (arguments[at + 2].sort != kBool) term.refuse(form);
    tasks.push_back(
        {.start = arguments[at], .duration = arguments[at + 1], .present = arguments[at + 2].plus});
    if (!has_demands) continue;
    const TermValue& demand = tasks.back().demand = arguments[at + 3];
    // In get-value, every argument has become a numeral.
    if (valuation_ == nullptr && demand.is_numeral() && demand.offset.numerator < 0)
      term.refuse("in " + cited(term.text()) + ", a demand is negative");
  }
  return {kBool, has_demands ? values_.capacity(tasks, arguments[0], term)
                             : values_.no_overlap(tasks, term)};
}

}  // namespace po::smtlib
