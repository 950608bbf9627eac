// Evaluates a script that write_smtlib() wrote. It knows no more of SMT-LIB than that takes.

#include "backends/readers/reply.hpp"
#include "support/big_integer.hpp"
#include "support/parse_number.hpp"
#include "support/sexpr.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

class ScriptEvaluator {
 public:
  ScriptEvaluator(const Source& script, const Map& map, const Reply& reply)
      : script_(script), map_(map), reply_(reply) {}

  void run(Sexpr command) {
    if (!command.is_list()) unexpected(command);
    if (command.is("declare-const", 3)) declare(command[1], command[2]);
    if (command.is("define-fun", 5)) define(command[1], value(command[4]));
    if (command.is("check-sat", 1)) complete_ = true;
    if (!command.is("assert", 2)) return;
    const Sexpr term = command[1];
    if (term.is("=>", 3)) {
      values_[find(term[1])] = holds(term[2]) ? 1 : 0;
    } else if (!holds(term)) {
      reject_model("it falsifies the assertion on line " +
                   std::to_string(script_.line_of(script_.span(term.text()).begin)));
    }
  }

  Witness finish() {
    if (!complete_)
      script_.fail(script_.text().size(), "there is no (check-sat); is the file cut short?");
    for (std::uint32_t id = 0; id < reply_.names.size(); ++id) {
      if (declared_.find(reply_.names[id]) == kNone)
        reject_model("there is no " + cited(reply_.names[id]));
    }
    std::vector<Gap> heights;
    for (const Pin& each : map_.pins) {
      const std::string name = 'r' + std::to_string(each.symbol);
      const std::uint32_t id = reply_.names.find(name);
      if (id == kNone) reject_model(cited(name) + " has no value");
      heights.push_back(reply_.values[id].number);
    }
    append_pins(map_.pins, heights, witness_.atoms);
    return std::move(witness_);
  }

 private:
  [[noreturn]] static void unexpected(Sexpr term) {
    term.refuse("po-compile did not write " + cited(term.text()));
  }

  /// The number in a name like r12.
  static std::uint32_t index(Sexpr name, char prefix, std::uint32_t count) {
    const auto number = name.text().starts_with(prefix)
                            ? to_number<std::uint32_t>(name.text().substr(1))
                            : std::nullopt;
    if (!number || *number >= count) unexpected(name);
    return *number;
  }
  [[nodiscard]] std::uint32_t find(Sexpr name) const {
    const std::uint32_t id = declared_.find(name.text());
    if (id == kNone) unexpected(name);
    return id;
  }

  void define(Sexpr name, BigInteger value) {
    if (declared_.intern(name.text()) != values_.size()) unexpected(name);
    values_.push_back(within_limit(std::move(value)));
  }

  /// The widths leave no bit-vector room to wrap, so they are read as integers too.
  BigInteger value(Sexpr term) {
    if (term.size() == 0) {
      const std::optional<Value> numeral = to_number<Value>(term.text());
      return numeral ? BigInteger(*numeral) : values_[find(term)];
    }
    if (term.is("_", 3) && term[1].text().starts_with("bv")) {
      if (const auto numeral = to_number<Value>(term[1].text().substr(2))) return *numeral;
    }
    if (term.size() == 2 && term[0].is_list()) return value(term[1]);  // A change of width.
    if (term.head() == "+" || term.head() == "bvadd") {
      BigInteger total;
      term.for_each(1, [&](Sexpr summand) { total += value(summand); });
      return total;
    }
    if (term.is("-", 2)) return -value(term[1]);
    if (term.is("-", 3)) return value(term[1]) - value(term[2]);
    if (term.is("*", 3) || term.is("bvmul", 3))
      return within_limit(value(term[1]) * value(term[2]));
    if (!term.is("ite", 4)) unexpected(term);
    return value(term[holds(term[1]) ? 2 : 3]);
  }

  void declare(Sexpr name, Sexpr sort) {
    define(name, 0);
    if (name.text().starts_with('g')) return;  // A gate's value follows from its definition.
    const std::uint32_t id = reply_.names.find(name.text());
    if (id == kNone) reject_model(cited(name.text()) + " has no value");
    const Reply::Value value = reply_.values[id];
    bool fits = value.sort == (sort.text() == "Bool" ? Reply::Sort::kBool : Reply::Sort::kInteger);
    if (sort.is("_", 3)) {
      const unsigned width = to_number<unsigned>(sort[2].text()).value_or(0);
      fits = value.sort == Reply::Sort::kBitVector && width < 63 && value.number >> width == 0;
    }
    if (!fits) reject_model("the value of " + cited(name.text()) + " has the wrong sort");
    values_.back() = value.number;
    if (name.text().starts_with('u')) {
      if (value.number < 0 || static_cast<Value>(value.number) > kLargestValue) {
        reject_model("the value of " + cited(name.text()) + " is negative or too large");
      }
      witness_.values.push_back(
          {index(name, 'u', map_.extent().unknowns), static_cast<Value>(value.number)});
    } else if (sort.text() == "Bool") {
      witness_.literals.push_back({index(name, 'b', map_.extent().booleans), value.number != 0});
    }
  }

  bool holds(Sexpr term) {
    if (term.size() == 0) return term.text() != "false" && values_[find(term)] != 0;
    const std::string_view head = term[0].text();
    if (term.is("not", 2)) return values_[find(term[1])] == 0;
    if (head == "and" || head == "or") {
      Sexpr operand = term[0];
      for (std::uint32_t left = term.size() - 1; left > 0; --left) {
        if (holds(operand = operand.next()) == (head == "or")) return head == "or";
      }
      return head == "and";
    }
    const bool strict = term.is("bvugt", 3) || term.is(">", 3);
    if (!strict && !term.is("bvuge", 3) && !term.is(">=", 3)) unexpected(term);
    const BigInteger upper = value(term[1]);
    const BigInteger lower = value(term[2]);
    if (strict ? upper <= lower : upper < lower) return false;
    note_atom(term, upper - lower - (strict ? 1 : 0));
    return true;
  }

  /// The first constant of `term`, under any sum and change of width.
  static Sexpr first_constant(Sexpr term) {
    while (term.size() >= 2) term = term[1];
    return term;
  }

  /// If `term` compares ranks: its gap is their distance, less the `slack` with which it holds. A
  /// sum starts with a numeral.
  void note_atom(Sexpr term, const BigInteger& slack) {
    const Sexpr upper = first_constant(term[1]);
    if (!upper.text().starts_with('r')) return;
    const Sexpr lower = first_constant(term[1].is("-", 3) ? term[1][2] : term[2]);
    const BigInteger gap = value(upper) - value(lower) - slack;
    if (abs(gap) > kLongestPath) unexpected(term);
    const std::uint32_t symbols = map_.extent().symbols;
    witness_.atoms.emplace_back(index(upper, 'r', symbols), index(lower, 'r', symbols),
                                static_cast<Gap>(gap));
  }

  const Source& script_;
  const Map& map_;
  const Reply& reply_;
  Names declared_;
  std::vector<BigInteger> values_;
  Witness witness_;
  bool complete_ = false;
};

}  // namespace

Witness fit_smtlib(const Source& compiled, const Map& map, const Reply& reply,
                   const Deadline& deadline) {
  ScriptEvaluator evaluator(compiled, map, reply);
  constexpr std::size_t kDeepest = 100;  // The evaluator recurses.
  read_sexprs(compiled, {kDeepest}, 0, deadline, [&](Sexpr command) {
    evaluator.run(command);
    return true;
  });
  return evaluator.finish();
}

}  // namespace po
