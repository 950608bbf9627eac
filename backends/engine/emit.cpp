#include "backends/engine/emit.hpp"

#include "backends/shape.hpp"
#include "backends/writers/writers.hpp"

namespace po {

std::string write_formula(const Instance& instance, Map& map, Emit emit, const EngineCall& call,
                          const Numbering& numbering) {
  const EngineOptions& options = call.options;
  if (emit == Emit::kDimacs || is_wcnf(emit)) {
    const Encoded encoded =
        encode(instance,
               plan_encoding(instance, options.encoding, options.number_encoding, options.splits(),
                             call.deadline, call.stats),
               call.deadline, call.stats, numbering);
    const Stats::Phase phase(call.stats, "write");
    if (is_wcnf(emit))
      return write_wcnf(instance, encoded, numbering, emit == Emit::kWcnfClassic, map,
                        call.deadline);
    return write_dimacs(instance, encoded, numbering, map, call.deadline);
  }
  const Stats::Phase phase(call.stats, "write");
  if (emit == Emit::kPoc) return write_poc(instance, map, call.deadline);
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

}  // namespace po
