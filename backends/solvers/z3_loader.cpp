#include "backends/solvers/solvers.hpp"
#include "backends/solvers/z3_library.hpp"
#include "backends/solvers/z3_module.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "backends/writers/shape.hpp"
#include "backends/writers/writers.hpp"
#include "middle/numbers/degree.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/stop_poller.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

using Entry = decltype(&potools_z3_solve_3);

/// All that comes back, in one block of plain bytes.
struct Results {
  explicit Results(const Instance& instance)
      : words(kVerdictWords + instance.symbol_count() + instance.boolean_count() +
              instance.unknowns().size()),
        ranks(std::span(words).subspan(kVerdictWords, instance.symbol_count())),
        booleans(ranks.data() + ranks.size(), instance.boolean_count()),
        unknowns(std::span(words).last(instance.unknowns().size())) {}

  Z3Job::Verdict& verdict() { return *reinterpret_cast<Z3Job::Verdict*>(words.data()); }
  std::span<std::byte> bytes() { return std::as_writable_bytes(std::span(words)); }

  static constexpr std::size_t kVerdictWords = sizeof(Z3Job::Verdict) / sizeof(std::int64_t);
  std::vector<std::int64_t> words;
  std::span<std::int64_t> ranks;
  std::span<std::int64_t> booleans;
  std::span<std::int64_t> unknowns;
};

void load_and_solve(Z3Job& job) {
  const Z3Entry entry = find_z3_entry("potools_z3_solve_3");
  if (entry.address != nullptr) return reinterpret_cast<Entry>(entry.address)(job);
  job.end(Z3Job::Result::kMissing, entry.error);
}

// Where memory runs out, Z3 and the dynamic loader end the process, so that had best be a child.
void run_within_memory(Z3Job& job, Results& results) {
  if (memory_is_limited() && may_isolate()) {
    require_free_memory(kLeastMemoryForZ3);
    return run_isolated([&] { load_and_solve(job); }, results.bytes(), job.deadline);
  }
  job.most_bytes = memory_for_z3();
  StopPoller::while_polling([&] { load_and_solve(job); });
}

Witness witness_of(const Instance& instance, const Results& results) {
  const Formula& formula = instance.formula();
  Witness witness;
  const std::vector<Pin> pins = pins_of(instance);
  std::vector<Gap> heights;
  heights.reserve(pins.size());
  for (const Pin& each : pins) heights.push_back(results.ranks[each.symbol]);
  append_pins(pins, heights, witness.atoms);
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node) && formula.as_atom(node).holds(results.ranks))
      witness.atoms.push_back(formula.as_atom(node));
    if (!formula.is_literal(node)) continue;
    const Literal literal = formula.as_literal(node);
    if ((results.booleans[literal.variable] != 0) == literal.positive)
      witness.literals.push_back(literal);
  }
  for (Unknown unknown = 0; unknown < results.unknowns.size(); ++unknown) {
    const auto value = static_cast<Value>(results.unknowns[unknown]);
    if (value > kLargestValue) throw LimitError("Z3 gave up: a number in its model is too large");
    witness.values.push_back({unknown, value});
  }
  return witness;
}

std::optional<Witness> ask_z3(const Instance& instance, const TermWidths* widths,
                              const Deadline& deadline) {
  const char* logic = widths != nullptr                                 ? "QF_BV"
                      : !instance.has_numbers() && !instance.has_sums() ? "QF_IDL"
                      : Ranges(instance).is_nonlinear()                 ? "QF_NIA"
                                                                        : "QF_LIA";
  const std::string assertions = smtlib_assertions(instance, widths, deadline);
  Results results(instance);
  const auto expired = [](const Deadline& own) { return own.expired(); };
  Z3Job job{assertions.c_str(), logic,         SIZE_MAX,         deadline,        expired,
            results.verdict(),  results.ranks, results.booleans, results.unknowns};
  run_within_memory(job, results);

  deadline.check();  // An interrupt can also spoil the reading of a model.
  const std::string reason = printable(job.verdict.reason.data());
  switch (job.verdict.result) {
    case Z3Job::Result::kMissing:
      if (memory_is_limited() && reason.find("No such file") == std::string::npos)
        throw std::bad_alloc();
      throw InputError(
          "--solver z3 needs Z3's library (libz3) and the potools module for it, and they could "
          "not be loaded: " +
          reason);
    case Z3Job::Result::kOutOfMemory: throw std::bad_alloc();
    case Z3Job::Result::kUnknown: throw LimitError("Z3 gave up: " + reason);
    case Z3Job::Result::kUnsat: return std::nullopt;
    case Z3Job::Result::kSat: break;
  }
  return witness_of(instance, results);
}

/// At a high degree Z3 computes with numbers of billions of digits, and hears no interrupt. A value
/// that fits a model is then a power of 0 or 1, so small values are worth a try.
Witness try_small_values(Instance instance, const Deadline& deadline) {
  constexpr Value kSpan = 15;
  for (Unknown unknown = 0; unknown < instance.unknowns().size(); ++unknown) {
    const auto [least, most] = instance.unknowns()[unknown];
    instance.narrow(unknown, {least, std::min({most, least + kSpan, kLargestValue})});
  }
  bound_sums(instance, deadline, kNone, std::bit_width(kSpan));
  const TermWidths widths = term_widths(instance, false);
  if (std::optional<Witness> witness = ask_z3(instance, &widths, deadline)) return *witness;
  throw LimitError("numbers without bounds reach a degree past the limit of " +
                   std::to_string(limits::kDegree) + "; give them ranges, or --bits");
}

}  // namespace

std::optional<Witness> solve_with_z3(const Instance& instance, const TermWidths* widths,
                                     const Deadline& deadline, Stats* stats) {
  const Stats::Phase phase(stats, "z3");
  if (widths == nullptr && instance.has_numbers() && implied_degree(instance) > limits::kDegree)
    return try_small_values(instance, deadline);
  return ask_z3(instance, widths, deadline);
}

}  // namespace po
