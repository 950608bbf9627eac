#include "driver/decode.hpp"

#include <algorithm>

#include "driver/compile.hpp"
#include "driver/orders/families.hpp"
#include "driver/solve.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

Order order_of(const Map& map, const Source& compiled) {
  for (const Family& family : all_families()) {
    if (family.name == map.order) return {family.kind, map.quasi};
  }
  compiled.fail("the order " + cited(map.order) + " is unknown to this release");
}

/// What the solver must have been given. So `--emit` need not be repeated.
Emit emit_for(const Reply& reply) {
  if (!reply.is_smt) return Emit::kDimacs;
  const auto is_integer = [](const Reply::Value& value) {
    return value.sort == Reply::Sort::kInteger;
  };
  return std::ranges::any_of(reply.values, is_integer) ? Emit::kSmtlibIdl : Emit::kSmtlib;
}

}  // namespace

Answer decode_compiled(const Source& compiled, const Reply& reply, const Deadline& deadline) {
  Map map = read_map(compiled, deadline);
  Answer answer;
  answer.is_system = !map.order.empty();
  if (answer.is_system) answer.order = order_of(map, compiled);
  answer.used_solver = !map.decided;
  if (reply.status == Reply::Status::kUnknown) {
    answer.outcome = Failure{true, {"", "the solver gave up", ""}};
    return answer;
  }
  if (reply.status == Reply::Status::kUnsat) {
    if (map.decided == true) {
      throw InputError(
          "the solver says unsatisfiable, but the formula is true; is its answer for another "
          "problem?");
    }
    answer.outcome = Conflict{map.reason};
    return answer;
  }
  Witness witness = fit(compiled, map, reply, deadline);
  witness.append(map.assumed);
  const auto& [symbols, booleans] = map.vocabulary;
  std::optional<Model> model = make_model(witness, symbols.size(), booleans.size());
  if (!model || map.decided == false) reject_model("it contradicts the map");
  if (answer.is_system) {
    family_of(answer.order).methods.decode({answer.order, symbols, map.arities, booleans}, *model);
  }
  answer.outcome = Solution{std::move(map.vocabulary), std::move(*model)};
  return answer;
}

Answer decode(const Problem& problem, const Reply& reply, const Run& run) {
  check_settings(problem, run.settings);
  // Without a model, only the map is of use, and SMT-LIB is the cheapest way to one.
  const Emit emit = reply.status == Reply::Status::kSat ? emit_for(reply) : Emit::kSmtlibIdl;
  const Source compiled("the compiled formula", compile(problem, emit, run), SIZE_MAX,
                        run.deadline);
  Answer answer = decode_compiled(compiled, reply, run.deadline);
  if (answer.verdict() != Verdict::kUnknown) confirm(answer, problem, run);
  return answer;
}

}  // namespace po
