// Names are generated: r for a symbol's rank, b for a Boolean, u for an unknown, n for another
// number and g for a gate, each with its id.

#include <fmt/format.h>

#include <bit>

#include "backends/writers/shape.hpp"
#include "backends/writers/writers.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {
namespace {

// In these three functions, a width of 0 bits means an integer.
std::string sort(std::uint32_t bits) {
  return bits == 0 ? "Int" : fmt::format("(_ BitVec {})", bits);
}

std::string numeral(Value value, std::uint32_t bits) {
  return bits == 0 ? std::to_string(value) : fmt::format("(_ bv{} {})", value, bits);
}

std::string resized(std::string term, std::uint32_t from, std::uint32_t to) {
  if (from == to) return term;
  return from < to ? fmt::format("((_ zero_extend {}) {})", to - from, term)
                   : fmt::format("((_ extract {} 0) {})", to - 1, term);
}

class SmtWriter {
 public:
  SmtWriter(const Instance& instance, const TermWidths* widths, const Deadline& deadline)
      : instance_(instance),
        formula_(instance.formula()),
        widths_(widths),
        deadline_(deadline),
        named_(named_gates(instance)),
        numbers_(formula_.numbers()),
        ranges_(instance) {}

  std::string script(std::string header, std::string_view logic) {
    text_ = std::move(header);
    print("(set-option :produce-models true)\n(set-logic {})\n", logic);
    const std::string unknowns = write_assertions();
    for (const auto& [selector, weight] : open_wishes(instance_))
      print("(assert-soft b{} :weight {})\n", selector, weight);
    text_ += "(check-sat)\n";
    // Solvers refuse an empty list.
    if (!unknowns.empty()) print("(get-value ({}))\n", unknowns.substr(1));
    return std::move(text_);
  }

  std::string assertions() {
    write_assertions();
    return std::move(text_);
  }

 private:
  /// Returns the names that it declares, as declare_unknowns() does.
  std::string write_assertions() {
    std::string unknowns = declare_unknowns();
    for (const Number number : ranges_.used()) {
      deadline_.poll();
      if (numbers_.has_operands(number)) {
        print("(define-fun {} () {} {})\n", name_of(number), sort(width(number)),
              combination(number));
      } else {
        declare_number(number);
        unknowns += ' ' + name_of(number);
      }
    }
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
    return unknowns;
  }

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
      print("(declare-const {}{} {})\n", prefix, id,
            prefix == 'b' ? "Bool" : sort(widths_ != nullptr ? widths_->ranks[id] : 0));
    };
    std::vector<bool> ranks(instance_.symbol_count());
    std::vector<bool> booleans(instance_.boolean_count());
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (formula_.is_literal(node)) declare('b', formula_.as_literal(node).variable, booleans);
      for (const Symbol symbol : formula_.symbols_of(node)) declare('r', symbol, ranks);
      if (!formula_.is_atom(node)) continue;
      declare('r', formula_.as_atom(node).upper, ranks);
      declare('r', formula_.as_atom(node).lower, ranks);
    }
    return names;
  }

  [[nodiscard]] std::uint32_t width(Number number) const {
    return widths_ != nullptr ? widths_->numbers[number] : 0;
  }
  [[nodiscard]] const char* relation(bool strict) const {
    return widths_ == nullptr ? (strict ? ">" : ">=") : (strict ? "bvugt" : "bvuge");
  }
  [[nodiscard]] std::string name_of(Number number) const {
    return numbers_.is_unknown(number) ? fmt::format("u{}", numbers_.as_unknown(number))
                                       : fmt::format("n{}", number);
  }
  [[nodiscard]] std::string term(Number number, std::uint32_t bits) const {
    return ranges_[number].is_fixed() ? numeral(ranges_[number].least, bits)
                                      : resized(name_of(number), width(number), bits);
  }

  void declare_number(Number unknown) {
    const std::string name = name_of(unknown);
    const std::uint32_t bits = width(unknown);
    const auto [least, most] = ranges_[unknown];
    print("(declare-const {} {})\n", name, sort(bits));
    if (bits == 0 || least > 0)
      print("(assert ({} {} {}))\n", relation(false), name, numeral(least, bits));
    if (most != (bits == 0 ? kUnbounded : largest_with(bits))) {
      print("(assert ({} {} {}))\n", relation(false), numeral(most, bits), name);
    }
  }

  [[nodiscard]] std::string combination(Number number) const {
    auto [first, second] = numbers_.operands(number);
    if (ranges_[second].most == 1) std::swap(first, second);
    const std::uint32_t bits = std::max({width(number), width(first), width(second)});
    const std::string a = term(first, bits);
    const std::string b = term(second, bits);
    const auto choice = [&](const std::string& than, const std::string& then,
                            const std::string& otherwise) {
      return fmt::format("(ite ({} {} {}) {} {})", relation(true), a, than, then, otherwise);
    };
    switch (numbers_.operation(number)) {
      case Operation::kSum: return fmt::format("({} {} {})", bits == 0 ? "+" : "bvadd", a, b);
      case Operation::kMax: return choice(b, a, b);
      case Operation::kMin: return resized(choice(b, b, a), bits, width(number));
      default:
        // A factor of 0 or 1 is a choice, which keeps the logic linear.
        if (ranges_[first].most == 1) return choice(numeral(0, bits), b, numeral(0, bits));
        return fmt::format("({} {} {})", bits == 0 ? "*" : "bvmul", a, b);
    }
  }

  void write_atom(Atom atom) {
    if (!atom.has_offset())
      return print("({} r{} r{})", relation(atom.strict()), atom.upper, atom.lower);
    const auto length = static_cast<Value>(std::abs(atom.gap));
    if (widths_ == nullptr) {
      return atom.gap > 0 ? print("(>= (- r{} r{}) {})", atom.upper, atom.lower, length)
                          : print("(>= (- r{} r{}) (- {}))", atom.upper, atom.lower, length);
    }
    // One more bit leaves the sum no room to wrap.
    const std::uint32_t own = widths_->ranks[atom.upper];
    const std::uint32_t bits =
        std::max(own, static_cast<std::uint32_t>(std::bit_width(length))) + 1;
    const auto side = [&](Symbol symbol, bool adds) {
      const std::string rank = resized(fmt::format("r{}", symbol), own, bits);
      return adds ? fmt::format("(bvadd {} {})", rank, numeral(length, bits)) : rank;
    };
    print("(bvuge {} {})", side(atom.upper, atom.gap < 0), side(atom.lower, atom.gap > 0));
  }

  void mention(Node node) {
    deadline_.poll();
    if (node == kFalse) {
      text_ += "false";
    } else if (formula_.is_atom(node)) {
      write_atom(formula_.as_atom(node));
    } else if (formula_.is_comparison(node)) {
      const auto [left, right, strict] = formula_.as_comparison(node);
      const std::uint32_t bits = std::max(width(left), width(right));
      print("({} {} {})", relation(strict), term(left, bits), term(right, bits));
    } else if (formula_.is_literal(node)) {
      const Literal literal = formula_.as_literal(node);
      literal.positive ? print("b{}", literal.variable) : print("(not b{})", literal.variable);
    } else {
      named_[node] ? print("g{}", node) : spell_out(node);
    }
  }

  /// The bits that hold either side of `sum`; none for integers.
  [[nodiscard]] std::uint32_t width_of(const Sum& sum) const {
    if (widths_ == nullptr) return 0;
    WideInteger most = std::abs(sum.least);
    for (const auto& [condition, weight] : sum.conditions) most += weight;
    for (const auto& [symbol, factor] : sum.terms)
      most += WideInteger{std::abs(factor)} << widths_->ranks[symbol];
    std::uint32_t bits = 1;
    while (most >> bits != 0) ++bits;
    return bits;
  }

  /// Each summand goes to the side on which it is positive. A numeral comes first, which tells a
  /// sum from an atom.
  void write_sum(const Sum& sum) {
    const std::uint32_t bits = width_of(sum);
    const auto size = [&](Gap value) { return numeral(static_cast<Value>(std::abs(value)), bits); };
    print("({}", relation(false));
    for (const Gap sign : {1, -1}) {
      const std::string constant = size(std::min<Gap>(0, sign * sum.least));
      if (sign < 0 && sum.terms.empty()) {
        print(" {}", constant);
        continue;
      }
      print(" ({} {}", bits == 0 ? "+" : "bvadd", constant);
      for (std::size_t at = 0; sign > 0 && at < sum.conditions.size(); ++at) {
        text_ += " (ite ";
        mention(sum.conditions[at].node);
        print(" {} {})", size(sum.conditions[at].weight), size(0));
      }
      for (const auto& [symbol, factor] : sum.terms) {
        if (sign * factor < 0) continue;
        const std::string rank =
            resized(fmt::format("r{}", symbol), bits == 0 ? 0 : widths_->ranks[symbol], bits);
        sign* factor == 1 ? print(" {}", rank)
                          : print(" ({} {} {})", bits == 0 ? "*" : "bvmul", size(factor), rank);
      }
      text_ += ')';
    }
    text_ += ')';
  }

  void spell_out(Node gate) {
    if (formula_.is_capacity(gate)) throw InternalError("a capacity came to be written in SMT-LIB");
    if (formula_.is_sum(gate)) return write_sum(formula_.as_sum(gate));
    text_ += formula_.kind(gate) == Kind::kAnd ? "(and" : "(or";
    for (const Node operand : formula_.operands(gate)) {
      text_ += ' ';
      mention(operand);
    }
    text_ += ')';
  }

  const Instance& instance_;
  const Formula& formula_;
  const TermWidths* widths_;
  const Deadline& deadline_;
  std::vector<bool> named_;
  const Arithmetic& numbers_;
  Ranges ranges_;
  std::string text_;
};

}  // namespace

std::string smtlib_assertions(const Instance& instance, const TermWidths* widths,
                              const Deadline& deadline) {
  return SmtWriter(instance, widths, deadline).assertions();
}

std::string write_smtlib(const Instance& instance, const TermWidths* widths, std::string_view logic,
                         const Map& map, const Deadline& deadline) {
  return SmtWriter(instance, widths, deadline)
      .script(write_map(map, ';') + decided_note(map.decided, ';'), logic);
}

}  // namespace po
