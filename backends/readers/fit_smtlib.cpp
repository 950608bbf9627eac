// Evaluates a script that write_smtlib() wrote. It knows no more of SMT-LIB than that takes.

#include "backends/readers/reply.hpp"
#include "backends/readers/sexpr.hpp"
#include "support/big_integer.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

class ScriptEvaluator {
 public:
  ScriptEvaluator(const Source& script, const Map& map, const Reply& reply)
      : script_(script), map_(map), reply_(reply) {}

  void run(const Sexpr& command) {
    if (command.is("declare-const", 3)) declare(command.items[1], command.items[2]);
    if (command.is("define-fun", 5)) define(command.items[1], value(command.items[4]));
    if (command.is("check-sat", 1)) complete_ = true;
    if (!command.is("assert", 2)) return;
    const Sexpr& term = command.items[1];
    if (term.is("=>", 3)) {
      values_[find(term.items[1])] = holds(term.items[2]) ? 1 : 0;
    } else if (!holds(term)) {
      reject_model("it falsifies the assertion on line " +
                   std::to_string(script_.line_of(offset(term))));
    }
  }

  Witness finish() {
    if (!complete_)
      script_.fail(script_.text().size(), "there is no (check-sat); is the file cut short?");
    for (std::uint32_t id = 0; id < reply_.names.size(); ++id) {
      if (declared_.find(reply_.names[id]) == kNone)
        reject_model("there is no " + cited(reply_.names[id]));
    }
    return std::move(witness_);
  }

 private:
  [[nodiscard]] std::size_t offset(const Sexpr& term) const {
    return script_.span(term.text).begin;
  }
  [[noreturn]] void unexpected(const Sexpr& term) const {
    script_.fail(offset(term), "po-compile did not write " + cited(term.text));
  }

  /// The number in a name like r12.
  [[nodiscard]] std::uint32_t index(const Sexpr& name, char prefix, const Names& of) const {
    const auto number = name.text.starts_with(prefix)
                            ? to_number<std::uint32_t>(name.text.substr(1))
                            : std::nullopt;
    if (!number || *number >= of.size()) unexpected(name);
    return *number;
  }
  [[nodiscard]] std::uint32_t find(const Sexpr& name) const {
    const std::uint32_t id = declared_.find(name.text);
    if (id == kNone) unexpected(name);
    return id;
  }

  void define(const Sexpr& name, BigInteger value) {
    if (declared_.intern(name.text) != values_.size()) unexpected(name);
    values_.push_back(within_limit(std::move(value)));
  }

  /// The widths leave no bit-vector room to wrap, so they are read as integers too.
  BigInteger value(const Sexpr& term) {
    if (term.items.empty()) {
      const std::optional<Value> numeral = to_number<Value>(term.text);
      return numeral ? BigInteger(*numeral) : values_[find(term)];
    }
    const std::vector<Sexpr>& items = term.items;
    if (term.is("_", 3) && items[1].text.starts_with("bv"))
      return value({items[1].text.substr(2), {}});
    if (items.size() == 2 && items[0].is_list()) return value(items[1]);  // A change of width.
    if (term.is("+", 3) || term.is("bvadd", 3)) return value(items[1]) + value(items[2]);
    if (term.is("*", 3) || term.is("bvmul", 3))
      return within_limit(value(items[1]) * value(items[2]));
    if (!term.is("ite", 4)) unexpected(term);
    return value(items[holds(items[1]) ? 2 : 3]);
  }

  void declare(const Sexpr& name, const Sexpr& sort) {
    define(name, 0);
    if (name.text.starts_with('g')) return;  // A gate's value follows from its definition.
    const std::uint32_t id = reply_.names.find(name.text);
    if (id == kNone) reject_model(cited(name.text) + " has no value");
    const Reply::Value value = reply_.values[id];
    bool fits = value.sort == (sort.text == "Bool" ? Reply::Sort::kBool : Reply::Sort::kInteger);
    if (sort.is("_", 3)) {
      const unsigned width = to_number<unsigned>(sort.items[2].text).value_or(0);
      fits = value.sort == Reply::Sort::kBitVector && width < 63 && value.number >> width == 0;
    }
    if (!fits) reject_model("the value of " + cited(name.text) + " has the wrong sort");
    values_.back() = value.number;
    if (name.text.starts_with('u')) {
      if (value.number < 0 || static_cast<Value>(value.number) > kLargestValue) {
        reject_model("the value of " + cited(name.text) + " is negative or too large");
      }
      witness_.values.push_back(
          {index(name, 'u', map_.vocabulary.unknowns), static_cast<Value>(value.number)});
    } else if (sort.text == "Bool") {
      witness_.literals.push_back({index(name, 'b', map_.vocabulary.booleans), value.number != 0});
    }
  }

  bool holds(const Sexpr& term) {
    if (term.items.empty()) return term.text != "false" && values_[find(term)] != 0;
    const std::string_view head = term.items[0].text;
    if (term.is("not", 2)) return values_[find(term.items[1])] == 0;
    if (head == "and" || head == "or") {
      for (const Sexpr& operand : std::span(term.items).subspan(1)) {
        if (holds(operand) == (head == "or")) return head == "or";
      }
      return head == "and";
    }
    const bool strict = term.is("bvugt", 3) || term.is(">", 3);
    if (!strict && !term.is("bvuge", 3) && !term.is(">=", 3)) unexpected(term);
    const BigInteger upper = value(term.items[1]);
    const BigInteger lower = value(term.items[2]);
    if (strict ? upper <= lower : upper < lower) return false;
    if (!term.items[1].text.starts_with('r')) return true;
    const Names& symbols = map_.vocabulary.symbols;
    witness_.atoms.push_back(
        {index(term.items[1], 'r', symbols), index(term.items[2], 'r', symbols), strict});
    return true;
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
  read_sexprs(compiled, 0, deadline, [&](const Sexpr& command) { evaluator.run(command); });
  return evaluator.finish();
}

}  // namespace po
