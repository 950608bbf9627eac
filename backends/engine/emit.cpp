#include "backends/engine/emit.hpp"

#include "backends/encodings/sums.hpp"
#include "backends/engine/hint.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "backends/writers/shape.hpp"
#include "backends/writers/writers.hpp"
#include "middle/ir/spell_out_sums.hpp"

namespace po {
namespace {

void spell_out_for_difference_logic(Instance& instance, const Deadline& deadline) {
  const auto respell = [&](Formula& formula, Node gate) {
    constexpr std::size_t kMostBranches = 1'000'000;
    if (const auto gates = spell_out_sum(formula, formula.as_sum(gate), kMostBranches, deadline))
      return *gates;
    throw InputError(formula.symbols_of(gate).size() > 2
                         ? "difference logic cannot say a sum of constants; use --emit smtlib-int"
                         : "a sum is too large for difference logic; use --emit smtlib-int");
  };
  instance = respell_weighted_gates(instance, respell, deadline);
}

void prepare_sums(Instance& instance, Emit emit, const EngineCall& call) {
  const Stats::Phase phase(call.stats, "spell out");
  if (emit != Emit::kSmtlib && needs_bounds(emit))
    return prepare_sums_for_clauses(instance, call.options.number_encoding, call.deadline);
  if (emit == Emit::kSmtlib) state_bounds(instance, call.deadline);
  spell_out_capacities(instance, call.deadline);
  if (emit == Emit::kSmtlibIdl) spell_out_for_difference_logic(instance, call.deadline);
}

std::string write_prepared(const Instance& instance, Map& map, Emit emit, const EngineCall& call,
                           const Numbering& numbering) {
  const EngineOptions& options = call.options;
  if (emit == Emit::kDimacs || is_wcnf(emit)) {
    EncodingPlan plan = plan_encoding(instance, options.encoding, options.number_encoding,
                                      options.splits(), call.deadline, call.stats);
    // A wish, a cube or a user's clause is likely to rule out the model of a hint.
    if (emit == Emit::kDimacs && !numbering.is_shown && numbering.proxies == 0)
      add_hint(instance, plan, call);
    const Encoded encoded = encode(instance, plan, call.deadline, call.stats, numbering);
    const Stats::Phase phase(call.stats, "write");
    if (is_wcnf(emit))
      return write_wcnf(instance, encoded, numbering, emit == Emit::kWcnfClassic, map,
                        call.deadline);
    return write_dimacs(instance, encoded, numbering, map, call.deadline);
  }
  const Stats::Phase phase(call.stats, "write");
  if (emit == Emit::kPoc) return write_poc(instance, map, call.deadline);
  map.pins = pins_of(instance);
  if (emit == Emit::kSmtlib) {
    const TermWidths widths = term_widths(instance, options.splits());
    return write_smtlib(instance, &widths, "QF_BV", map, call.deadline);
  }
  if (emit == Emit::kSmtlibIdl && instance.has_numbers()) {
    throw InternalError("numbers came to be written in difference logic");
  }
  const char* logic = emit == Emit::kSmtlibIdl          ? "QF_IDL"
                      : Ranges(instance).is_nonlinear() ? "QF_NIA"
                                                        : "QF_LIA";
  return write_smtlib(instance, nullptr, logic, map, call.deadline);
}

}  // namespace

std::string write_formula(const Instance& instance, Map& map, Emit emit, const EngineCall& call,
                          const Numbering& numbering) {
  if (!instance.has_sums() || emit == Emit::kPoc)
    return write_prepared(instance, map, emit, call, numbering);
  Instance prepared = instance;
  prepare_sums(prepared, emit, call);
  return write_prepared(prepared, map, emit, call, numbering);
}

}  // namespace po
