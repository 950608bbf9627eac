#include "driver/check/script_check.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <span>
#include <unordered_map>

#include "driver/check/load_profile.hpp"
#include "support/big_rational.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// Thrown for a term whose value this checker cannot tell.
struct Unknowable {};

using Numbers = std::span<const BigRational>;

BigRational number_of_truth(bool truth) { return {truth ? 1 : 0}; }
bool is_nonzero(const BigRational& number) { return number.sign() != 0; }

BigRational whole_part(const BigRational& number) {
  const bool rounds_up = number.sign() < 0 && number.denominator != 1;
  return {number.numerator / number.denominator - (rounds_up ? 1 : 0)};
}
BigRational magnitude(const BigRational& number) { return number.sign() < 0 ? -number : number; }

BigRational divided(const BigRational& a, const BigRational& b) {
  if (b.sign() == 0) throw Unknowable();
  return a / b;
}
/// The Euclidean remainder, which is never negative.
BigRational modulus(const BigRational& a, const BigRational& b) {
  return a - magnitude(b) * whole_part(divided(a, magnitude(b)));
}

template <class Operation>
BigRational folded(Numbers numbers, Operation operation) {
  BigRational result = numbers[0];
  for (const BigRational& next : numbers.subspan(1)) result = operation(result, next);
  return result;
}

template <class Fails>
BigRational chained(Numbers numbers, Fails fails) {
  return number_of_truth(std::ranges::adjacent_find(numbers, fails) == numbers.end());
}

std::optional<BigRational> logic(std::string_view op, Numbers of) {
  if (op == "and") return number_of_truth(std::ranges::all_of(of, is_nonzero));
  if (op == "or") return number_of_truth(std::ranges::any_of(of, is_nonzero));
  if (of.empty()) throw Unknowable();
  if (op == "not") return number_of_truth(!is_nonzero(of[0]));
  if (op == "xor") return number_of_truth(std::ranges::count_if(of, is_nonzero) % 2 == 1);
  if (op == "=>" || op == "implies")
    return number_of_truth(is_nonzero(of.back()) ||
                           !std::ranges::all_of(of.first(of.size() - 1), is_nonzero));
  if ((op == "ite" || op == "if") && of.size() == 3) return of[is_nonzero(of[0]) ? 1 : 2];
  if (op == "=" || op == "iff") return chained(of, [](auto& a, auto& b) { return a != b; });
  if (op == "<") return chained(of, [](auto& a, auto& b) { return !(a < b); });
  if (op == "<=") return chained(of, [](auto& a, auto& b) { return b < a; });
  if (op == ">") return chained(of, [](auto& a, auto& b) { return !(b < a); });
  if (op == ">=") return chained(of, [](auto& a, auto& b) { return a < b; });
  if (op != "distinct") return std::nullopt;
  std::vector<BigRational> sorted(of.begin(), of.end());
  std::ranges::sort(sorted, std::less<>());
  return chained(sorted, [](auto& a, auto& b) { return a == b; });
}

/// Each task is a start, a duration, whether it is present, and with a `width` of 4 a demand.
BigRational sharing(const BigRational& limit, Numbers tasks, std::size_t width) {
  if (tasks.size() % width != 0) throw Unknowable();
  LoadProfile<BigRational> profile;
  for (; !tasks.empty(); tasks = tasks.subspan(width)) {
    if (is_nonzero(tasks[2]))
      profile.add(tasks[0], tasks[1], width == 4 ? tasks[3] : BigRational{1});
  }
  return number_of_truth(profile.stays_within(limit));
}

BigRational arithmetic(std::string_view op, Numbers of) {
  if (op == "potools.no-overlap") return sharing({1}, of, 3);
  if (op == "potools.capacity") return sharing(of[0], of.subspan(1), 4);
  if (op == "+") return folded(of, std::plus<>());
  if (op == "-") return of.size() == 1 ? -of[0] : folded(of, std::minus<>());
  if (op == "*") return folded(of, std::multiplies<>());
  if (op == "/") return folded(of, divided);
  if (op == "mod") return folded(of, modulus);
  if (op == "div") return folded(of, [](auto& a, auto& b) { return (a - modulus(a, b)) / b; });
  if (op == "rem")
    return folded(of, [](auto& a, auto& b) { return modulus(a, b) * BigRational{b.sign()}; });
  if (op == "abs") return magnitude(of[0]);
  if (op == "to_real") return of[0];
  if (op == "to_int") return whole_part(of[0]);
  if (op == "is_int") return number_of_truth(of[0].denominator == 1);
  throw Unknowable();
}

/// `((_ at-most k) ...)` and its kin, whose `indices` are k and then any weights.
BigRational counting(std::string_view op, Numbers indices, Numbers truths) {
  if (indices.size() != (op.starts_with("pb") ? truths.size() + 1 : 1)) throw Unknowable();
  BigRational total;
  for (std::size_t at = 0; at < truths.size(); ++at)
    total = total + (indices.size() > 1 ? truths[at] * indices[at + 1] : truths[at]);
  if (op == "at-most" || op == "pble") return number_of_truth(!(indices[0] < total));
  if (op == "at-least" || op == "pbge") return number_of_truth(!(total < indices[0]));
  if (op == "pbeq") return number_of_truth(total == indices[0]);
  throw Unknowable();
}

}  // namespace

/// A Bool is 0 or 1, and an element of a declared sort is its number.
class ScriptCheck::Evaluator {
 public:
  explicit Evaluator(const Deadline& deadline) : deadline_(deadline) {}

  void assign(std::string_view name, std::string_view sort, Sexpr printed) {
    const std::size_t element = printed.text().rfind("!val!");
    const std::optional<BigRational> value =
        !printed.is_list() && element != std::string_view::npos
            ? BigRational::parse(printed.word().substr(printed.word().rfind('!') + 1))
            : try_value(printed);
    if (value && sort == "Int" && value->denominator != 1)
      throw InternalError("the model gives an Int a fraction");
    globals_[std::string(name)] = {value};
  }

  void define(Sexpr command) {
    Global& global = globals_[std::string(command[1].word())] = {std::nullopt, command.back()};
    if (command.size() == 5)
      command[2].for_each(0, [&](Sexpr each) { global.parameters.push_back(each[0].word()); });
  }

  std::optional<BigRational> try_value(Sexpr term) {
    Locals locals;
    try {
      return value(term, locals);
    } catch (const Unknowable&) {
      return std::nullopt;
    }
  }

 private:
  /// The values of each name, with the innermost last.
  using Locals = std::unordered_map<std::string_view, std::vector<BigRational>>;
  struct Global {
    std::optional<BigRational> value;
    std::optional<Sexpr> body{};
    std::vector<std::string_view> parameters{};
    std::map<std::vector<BigRational>, BigRational> calls{};
  };

  BigRational value(Sexpr term, Locals& locals) {
    deadline_.poll();
    BigRational result =
        term.is_list() ? with_stack([&] { return list(term, locals); }) : word(term, locals);
    if (result.is_long()) deadline_.check();
    return result;
  }

  BigRational word(Sexpr term, Locals& locals) {
    const std::string_view text = term.text();
    if (is_decimal(text)) return BigRational::parse(text).value();
    if (const auto local = locals.find(term.word());
        local != locals.end() && !local->second.empty())
      return local->second.back();
    if (const auto global = globals_.find(std::string(term.word())); global != globals_.end())
      return call(global->second, {});
    if (text == "true" || text == "and") return number_of_truth(true);
    if (text == "false" || text == "or") return number_of_truth(false);
    if (const std::optional<BigRational> negative = BigRational::parse(text)) return *negative;
    throw Unknowable();
  }

  BigRational call(Global& global, std::vector<BigRational> arguments) {
    if (arguments.size() != global.parameters.size() || (!global.value && !global.body))
      throw Unknowable();
    if (global.value) return *global.value;
    if (const auto known = global.calls.find(arguments); known != global.calls.end())
      return known->second;
    Locals locals;
    for (std::size_t at = 0; at < arguments.size(); ++at)
      locals[global.parameters[at]].push_back(arguments[at]);
    BigRational result = with_stack([&] { return value(*global.body, locals); });
    return global.calls[std::move(arguments)] = std::move(result);
  }

  BigRational let(Sexpr term, Locals& locals) {
    std::vector<BigRational> bound;
    term[1].for_each(0, [&](Sexpr binding) { bound.push_back(value(binding[1], locals)); });
    auto next = bound.begin();
    term[1].for_each(0, [&](Sexpr binding) { locals[binding[0].word()].push_back(*next++); });
    BigRational result = value(term[2], locals);
    term[1].for_each(0, [&](Sexpr binding) { locals[binding[0].word()].pop_back(); });
    return result;
  }

  BigRational annotated(Sexpr term, Locals& locals) {
    BigRational result = value(term[1], locals);
    bool is_name = false;
    term.for_each(2, [&](Sexpr item) {
      if (is_name) globals_[std::string(item.word())] = {result};
      is_name = item.text() == ":named";
    });
    return result;
  }

  std::vector<BigRational> values(Sexpr list, std::uint32_t first, Locals& locals) {
    std::vector<BigRational> all;
    list.for_each(first, [&](Sexpr item) { all.push_back(value(item, locals)); });
    return all;
  }

  BigRational list(Sexpr term, Locals& locals) {
    if (term.size() == 0) throw Unknowable();
    if (term.is("let", 3)) return let(term, locals);
    if (term.head() == "!" && term.size() > 1) return annotated(term, locals);
    if (term.is("as", 3)) return value(term[1], locals);
    const Sexpr function = term[0].is("as", 3) ? term[0][1] : term[0];
    std::vector<BigRational> arguments = values(term, 1, locals);
    if (function.head() == "_" && function.size() > 2)
      return counting(function[1].text(), values(function, 2, locals), arguments);
    const auto global = globals_.find(std::string(function.word()));
    if (global != globals_.end() && !global->second.parameters.empty())
      return call(global->second, std::move(arguments));
    const std::optional<BigRational> truth = logic(function.word(), arguments);
    return truth ? *truth : arithmetic(function.word(), arguments);
  }

  const Deadline& deadline_;
  std::unordered_map<std::string, Global> globals_;
};

ScriptCheck::ScriptCheck(const Deadline& deadline)
    : evaluator_(std::make_unique<Evaluator>(deadline)) {}
ScriptCheck::~ScriptCheck() = default;

void ScriptCheck::assign(std::string_view name, std::string_view sort, Sexpr value) {
  evaluator_->assign(name, sort, value);
}

void ScriptCheck::define(Sexpr command) { evaluator_->define(command); }

std::optional<std::string> ScriptCheck::value_of(Sexpr term) {
  const std::optional<BigRational> value = evaluator_->try_value(term);
  return value ? std::optional(value->text()) : std::nullopt;
}

}  // namespace po
