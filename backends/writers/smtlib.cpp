// Names are generated: r for a symbol's rank, b for a Boolean, g for a gate, each with its number.

#include <fmt/format.h>

#include "backends/shape.hpp"
#include "backends/writers/writers.hpp"

namespace po {
namespace {

class SmtWriter {
 public:
  SmtWriter(const Instance& instance, const std::optional<std::vector<int>>& widths,
            const Deadline& deadline)
      : instance_(instance),
        formula_(instance.formula()),
        widths_(widths),
        deadline_(deadline),
        named_(named_gates(instance)) {}

  std::string write(std::string header) {
    text_ = std::move(header);
    print("(set-option :produce-models true)\n(set-logic {})\n", !widths_ ? "QF_IDL" : "QF_BV");
    const std::string unknowns = declare_unknowns();
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (!named_[node]) continue;
      print("(declare-const g{0} Bool)\n(assert (=> g{0} ", node);
      spell_out(node);
      text_ += "))\n";
    }
    for (const Node conjunct : instance_.conjuncts()) {
      text_ += "(assert ";
      mention(conjunct);
      text_ += ")\n";
    }
    text_ += "(check-sat)\n";
    // Solvers refuse an empty list.
    if (!unknowns.empty()) print("(get-value ({}))\n", unknowns.substr(1));
    return std::move(text_);
  }

 private:
  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
  }

  /// Returns their names, each behind a space.
  std::string declare_unknowns() {
    std::string names;
    const auto declare = [&](char prefix, std::uint32_t id, std::vector<bool>& declared) {
      if (declared[id]) return;
      declared[id] = true;
      names += fmt::format(" {}{}", prefix, id);
      const std::string sort = prefix == 'b' ? "Bool"
                               : !widths_    ? "Int"
                                             : fmt::format("(_ BitVec {})", (*widths_)[id]);
      print("(declare-const {}{} {})\n", prefix, id, sort);
    };
    std::vector<bool> ranks(instance_.symbol_count());
    std::vector<bool> booleans(instance_.boolean_count());
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (formula_.is_literal(node)) declare('b', formula_.as_literal(node).variable, booleans);
      if (!formula_.is_atom(node)) continue;
      declare('r', formula_.as_atom(node).upper, ranks);
      declare('r', formula_.as_atom(node).lower, ranks);
    }
    return names;
  }

  void mention(Node node) {
    deadline_.poll();
    if (node == kFalse) {
      text_ += "false";
    } else if (formula_.is_atom(node)) {
      const Atom atom = formula_.as_atom(node);
      const char* relation =
          !widths_ ? (atom.strict ? ">" : ">=") : (atom.strict ? "bvugt" : "bvuge");
      print("({} r{} r{})", relation, atom.upper, atom.lower);
    } else if (formula_.is_literal(node)) {
      const Literal literal = formula_.as_literal(node);
      literal.positive ? print("b{}", literal.variable) : print("(not b{})", literal.variable);
    } else {
      named_[node] ? print("g{}", node) : spell_out(node);
    }
  }

  void spell_out(Node gate) {
    text_ += formula_.kind(gate) == Kind::kAnd ? "(and" : "(or";
    for (const Node operand : formula_.operands(gate)) {
      text_ += ' ';
      mention(operand);
    }
    text_ += ')';
  }

  const Instance& instance_;
  const Formula& formula_;
  const std::optional<std::vector<int>>& widths_;
  const Deadline& deadline_;
  std::vector<bool> named_;
  std::string text_;
};

}  // namespace

std::string write_smtlib(const Instance& instance, const std::optional<std::vector<int>>& widths,
                         const Map& map, const Deadline& deadline) {
  return SmtWriter(instance, widths, deadline)
      .write(write_map(map, ';') + decided_note(map.decided, ';'));
}

}  // namespace po
