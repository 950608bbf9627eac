#include "backends/engine/outside.hpp"

#include <fmt/core.h>

#include "backends/engine/emit.hpp"
#include "backends/readers/reply.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "support/platform.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// The solver needs no names, only as many of them as there are.
Map nameless_map(const Instance& instance) {
  const auto numbered = [](std::uint32_t count) {
    Names names;
    for (std::uint32_t id = 0; id < count; ++id) names.intern(std::to_string(id));
    return names;
  };
  Map map;
  map.vocabulary = {numbered(instance.symbol_count()), numbered(instance.boolean_count()),
                    numbered(size32(instance.unknowns()))};
  map.arities.resize(instance.symbol_count());
  return map;
}

void check_ending(const UserCommand::Finished& finished) {
  constexpr int kCannotRun = 126;
  constexpr int kSignalled = 128;
  if (finished.flooded) {
    throw InputError(fmt::format("it printed more than {} MiB", limits::kSolverBytes >> 20));
  }
  const char* signal = platform::signal_name(finished.status - kSignalled);
  if (signal != nullptr) throw InputError(fmt::format("it was killed by SIG{}", signal));
  if (finished.status >= kCannotRun) throw InputError("it gave no answer");
}

std::string quote_errors(std::string_view text) {
  std::string quoted;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    quoted += "  " + printable(line) + '\n';
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return quoted;
}

std::string_view trimmed(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// The last line goes into the message itself, which is all that JSON carries.
std::string last_words(std::string_view errors) {
  errors = trimmed(errors);
  if (errors.empty()) return "";
  return "; its standard error ends: " + printable(errors.substr(errors.rfind('\n') + 1));
}

bool mentions_error(std::string_view errors) {
  return errors.find("ERROR") != std::string_view::npos &&
         errors.find("bad_alloc") == std::string_view::npos;
}

OutsideAnswer ask_command(const Instance& instance, const EngineCall& call) {
  const UserCommand& command = call.options.command.value();
  const std::string solver = "the solver " + cited(command.words().front());
  const Emit emit = call.options.emit;
  Map map = nameless_map(instance);
  const Source formula("the formula", write_formula(instance, map, emit, call), SIZE_MAX,
                       call.deadline);

  const Stats::Phase phase(call.stats, "command");
  const char* suffix = is_wcnf(emit) ? ".wcnf" : emit == Emit::kDimacs ? ".cnf" : ".smt2";
  UserCommand::Finished finished =
      command.run(formula.text(), suffix, call.deadline, !instance.objectives().empty());
  const Deadline deadline = finished.is_cut_short ? Deadline() : call.deadline;
  try {
    check_ending(finished);
    const Reply reply = read_reply(
        {"its output", std::move(finished.output), limits::kCompiledBytes, deadline}, deadline);
    if (reply.status == Reply::Status::kUnknown) call.deadline.check();
    if (reply.status == Reply::Status::kUnknown) {
      // clasp calls the answer unknown when it refuses its input.
      if (mentions_error(finished.last_errors)) throw InputError("it gave no answer");
      throw LimitError(solver + " gave up" + last_words(finished.last_errors));
    }
    if (reply.status == Reply::Status::kSat) {
      Fitted fitted = fit(formula, map, reply, deadline);
      return {std::move(fitted.witness), fitted.is_optimal};
    }
    constexpr int kSaysSatisfiable = 10;
    if (finished.status != kSaysSatisfiable) return {};
    throw InputError("it says unsatisfiable, and its exit status says the opposite");
  } catch (const InputError& error) {
    if (finished.is_cut_short) call.deadline.report_expiry();
    std::string message = fmt::format("{} failed: {}", solver, error.what());
    if (finished.status != 0) message += fmt::format(" (exit status {})", finished.status);
    const std::string_view errors = trimmed(finished.last_errors);
    const bool has_lines = errors.find('\n') != std::string_view::npos;
    throw InputError(
        Diagnostic{"", message + last_words(errors), has_lines ? quote_errors(errors) : ""});
  }
}

}  // namespace

OutsideAnswer ask_outside(const Instance& instance, const EngineCall& call) {
  if (!needs_bounds(call.options.emit)) return ask_command(instance, call);
  OutsideAnswer answer;
  const auto solve = [&](const Instance& bounded, bool is_exact) {
    OutsideAnswer own = ask_command(bounded, call);
    answer.is_optimal = own.is_optimal && is_exact;
    return std::move(own.witness);
  };
  answer.witness = solve_within_bounds(instance, solve, call.deadline);
  return answer;
}

}  // namespace po
