// What each operator takes and gives, and the shorthands for applying them.

#include <algorithm>
#include <array>

#include "api/terms/nodes.hpp"

namespace potools {
namespace {

/// The sort of the arguments. The first three have the values of their Sort. kNumber is Int, or
/// Real if any argument is. With kAlike they share any one sort, and with kDeclared a declared one.
enum class Domain : std::uint8_t { kBool, kInt, kReal, kNumber, kAlike, kDeclared, kTasks };

struct Signature {
  std::string_view name;
  Domain domain = Domain::kBool;
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  std::optional<Sort> result{};  ///< By default, that of the arguments.
};

/// In the order of Op.
constexpr auto kSignatures = [] {
  using enum Domain;
  constexpr std::uint32_t kAny = po::kNone;
  constexpr Sort kFormula = Sort::kBool;
  return std::to_array<Signature>({
      {""},
      {""},
      {"true"},
      {"false"},
      {"not", kBool, 1, 1},
      {"and", kBool, 0, kAny},
      {"or", kBool, 0, kAny},
      {"=>", kBool, 2, 2},
      {"xor", kBool, 2, 2},
      {"ite", kAlike, 3, 3},
      {"=", kAlike, 2, 2, kFormula},
      {"distinct", kAlike, 1, kAny, kFormula},
      {"<", kNumber, 2, 2, kFormula},
      {"<=", kNumber, 2, 2, kFormula},
      {">", kNumber, 2, 2, kFormula},
      {">=", kNumber, 2, 2, kFormula},
      {"+", kNumber, 1, kAny},
      {"-", kNumber, 1, kAny},
      {"-", kNumber, 1, 1},
      {"*", kNumber, 1, kAny},
      {"/", kReal, 2, 2},
      {"div", kInt, 2, 2},
      {"mod", kInt, 2, 2},
      {"rem", kInt, 2, 2},
      {"abs", kNumber, 1, 1},
      {"to_real", kInt, 1, 1, Sort::kReal},
      {"to_int", kReal, 1, 1, Sort::kInt},
      {"is_int", kReal, 1, 1, kFormula},
      {"linear-order", kDeclared, 2, 2, kFormula},
      {"at-most", kBool, 0, kAny},
      {"at-least", kBool, 0, kAny},
      {"pble", kBool, 0, kAny},
      {"pbge", kBool, 0, kAny},
      {"pbeq", kBool, 0, kAny},
      {"potools.no-overlap", kTasks, 0, kAny, kFormula},
      {"potools.capacity", kTasks, 1, kAny, kFormula},
  });
}();
static_assert(kSignatures.size() == static_cast<std::size_t>(Op::kCapacity) + 1);

const Signature& signature_of(Op op) {
  if (op > Op::kCapacity) throw Error("there is no such operator");
  return kSignatures[static_cast<std::size_t>(op)];
}

[[noreturn]] void refuse_use(Op op, const std::string& need) {
  throw Error("'" + std::string(name_of(op)) + "' needs " + need);
}

void check_counts(Op op, std::size_t arguments, std::size_t parameters) {
  const Signature& signature = signature_of(op);
  if (signature.name.empty()) throw Error("a constant or a numeral is not an operator");
  if (arguments < signature.least || arguments > signature.most) {
    refuse_use(op, (signature.least == signature.most ? "" : "at least ") +
                       std::to_string(signature.least) +
                       (signature.least == 1 ? " argument" : " arguments"));
  }
  const std::size_t wanted = !is_count(op) ? 0 : op < Op::kPbLe ? 1 : 1 + arguments;
  if (parameters == wanted) return;
  refuse_use(op, wanted == 0      ? "no parameters"
                 : op < Op::kPbLe ? "a bound"
                                  : "a bound, and a weight for each argument");
}

void check_tasks(Context::Data& data, Op op, std::span<const Expr> arguments) {
  const std::size_t first = op == Op::kCapacity ? 1 : 0;
  const std::size_t stride = 3 + first;
  if ((arguments.size() - first) % stride != 0)
    refuse_use(op, std::to_string(stride) + " arguments for each task");
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const bool is_presence = at >= first && (at - first) % stride == 2;
    data.expect(arguments[at], is_presence ? Sort::kBool : Sort::kInt);
  }
}

/// The sort that all operands must have, or be converted to.
Sort meeting_sort(Op op, Domain domain, std::span<const Expr> operands) {
  if (domain <= Domain::kReal) return static_cast<Sort>(domain);
  const Sort first = operands.front().sort();
  if (domain == Domain::kNumber && !is_number(first)) refuse_use(op, "numbers");
  if (domain == Domain::kDeclared && first <= Sort::kReal)
    refuse_use(op, "terms of a declared sort");
  const bool has_real = std::ranges::count(operands, Sort::kReal, &Expr::sort) > 0;
  return first == Sort::kInt && has_real ? Sort::kReal : first;
}

void add_tasks(const Context& context, std::span<const Task> tasks, bool with_demands,
               std::vector<Expr>& arguments) {
  for (const Task& task : tasks) {
    arguments.insert(arguments.end(),
                     {task.start, task.length, task.present.value_or(context.truth(true))});
    if (with_demands) arguments.push_back(task.demand.value_or(context.integer(1)));
  }
}

}  // namespace

std::string_view name_of(Op op) { return signature_of(op).name; }

std::optional<Op> op_named(std::string_view name) {
  const auto* found = std::ranges::find(kSignatures, name, &Signature::name);
  if (name.empty() || found == kSignatures.end()) return std::nullopt;
  return static_cast<Op>(found - kSignatures.data());
}

Expr Context::Data::as_real(Expr number) {
  if (number.sort() != Sort::kInt) return number;
  const Expr::Node& node = node_of(number);
  if (node.op != Op::kNumeral) return apply(Op::kToReal, {number});
  return intern({Op::kNumeral, Sort::kReal, {}, node.numbers, node.text});
}

Expr Context::Data::apply(Op op, std::span<const Expr> arguments,
                          std::span<const std::int64_t> parameters) {
  check_counts(op, arguments.size(), parameters.size());
  const Signature& signature = signature_of(op);
  for (const Expr argument : arguments) expect(argument);
  if (signature.domain == Domain::kTasks) {
    check_tasks(*this, op, arguments);
    return intern({op, Sort::kBool, arguments});
  }
  const std::size_t first = op == Op::kIte ? 1 : 0;
  if (op == Op::kIte) expect(arguments[0], Sort::kBool);
  const Sort sort = meeting_sort(op, signature.domain, arguments.subspan(first));
  std::vector<Expr> converted;
  for (std::size_t at = first; at < arguments.size(); ++at) {
    if (arguments[at].sort() == sort) continue;
    if (sort != Sort::kReal || arguments[at].sort() != Sort::kInt) {
      refuse_use(op, "an argument of sort " + sort_name(sort) + ", and not " +
                         sort_name(arguments[at].sort()));
    }
    if (converted.empty()) converted.assign(arguments.begin(), arguments.end());
    converted[at] = as_real(arguments[at]);
  }
  return intern(
      {op, signature.result.value_or(sort), converted.empty() ? arguments : converted, parameters});
}

Expr Context::apply(Op op, std::span<const Expr> arguments,
                    std::span<const std::int64_t> parameters) const {
  return Terms::open(*this).apply(op, arguments, parameters);
}

Expr Context::at_most(std::span<const Expr> formulas, std::int64_t bound) const {
  return apply(Op::kAtMost, formulas, {&bound, 1});
}

Expr Context::at_least(std::span<const Expr> formulas, std::int64_t bound) const {
  return apply(Op::kAtLeast, formulas, {&bound, 1});
}

Expr Context::weighted(Op op, std::span<const Expr> formulas, std::span<const std::int64_t> weights,
                       std::int64_t bound) const {
  if (op < Op::kPbLe || op > Op::kPbEq) throw Error("this operator takes no weights");
  std::vector<std::int64_t> parameters{bound};
  parameters.insert(parameters.end(), weights.begin(), weights.end());
  return apply(op, formulas, parameters);
}

Expr Context::no_overlap(std::span<const Task> tasks) const {
  std::vector<Expr> arguments;
  add_tasks(*this, tasks, false, arguments);
  return apply(Op::kNoOverlap, arguments);
}

Expr Context::capacity(std::span<const Task> tasks, Expr limit) const {
  std::vector<Expr> arguments{limit};
  add_tasks(*this, tasks, true, arguments);
  return apply(Op::kCapacity, arguments);
}

Expr apply(Op op, Expr left, Expr right) { return owner_of(left).apply(op, {left, right}); }

Expr apply(Op op, Expr left, std::int64_t right) {
  return apply(op, left, owner_of(left).numeral(Sort::kInt, {right}));
}

Expr apply(Op op, std::int64_t left, Expr right) {
  return apply(op, owner_of(right).numeral(Sort::kInt, {left}), right);
}

Expr operator!(Expr formula) { return owner_of(formula).apply(Op::kNot, {formula}); }
Expr operator-(Expr number) { return owner_of(number).apply(Op::kNegate, {number}); }

Expr ite(Expr condition, Expr then, Expr otherwise) {
  return owner_of(condition).apply(Op::kIte, {condition, then, otherwise});
}

}  // namespace potools
