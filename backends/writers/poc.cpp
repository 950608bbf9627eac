#include "backends/shape.hpp"
#include "backends/writers/writers.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

bool needs_quotes(std::string_view name) {
  constexpr std::u32string_view kReserved = U" ()<>=!&|;?:\"¬∧∨→↔≥≤≠";
  if (name.empty() || name.front() == '#') return true;
  while (!name.empty()) {
    const char32_t c = take_character(name);
    if (is_invisible(c) || kReserved.find(c) != std::u32string_view::npos) return true;
  }
  return false;
}

class PocWriter {
 public:
  PocWriter(const Instance& instance, const Map& map, const Deadline& deadline)
      : instance_(instance),
        formula_(instance.formula()),
        map_(map),
        deadline_(deadline),
        named_(named_gates(instance)) {
    const Vocabulary& vocabulary = map.vocabulary;
    for (Symbol symbol = 0; symbol < vocabulary.symbols.size(); ++symbol) {
      symbols_.push_back(poc_name(vocabulary.symbols[symbol]));
    }
    // Gates take a prefix that starts no name of the user's.
    for (Boolean variable = 0; variable < vocabulary.booleans.size(); ++variable) {
      while (vocabulary.booleans[variable].starts_with(gate_prefix_)) gate_prefix_ += '_';
    }
  }

  std::string write() {
    text_ = decided_note(map_.decided, '#');
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (!named_[node]) continue;
      mention(node, Kind::kOr);
      text_ += " := ";
      spell_out(node);
      text_ += '\n';
    }
    for (const Node conjunct : instance_.conjuncts()) {
      mention(conjunct, Kind::kOr);
      text_ += '\n';
    }
    if (instance_.is_true()) text_ += "true\n";
    if (!map_.assumed.atoms.empty() || !map_.assumed.literals.empty())
      text_ += "# assumed by the optimiser\n";
    add_lines(map_.assumed.atoms);
    add_lines(map_.assumed.literals);
    return std::move(text_);
  }

 private:
  void add(const Atom& atom) {
    text_.append(symbols_[atom.upper])
        .append(atom.strict ? " > " : " >= ")
        .append(symbols_[atom.lower]);
  }
  void add(const Literal& literal) {
    text_.append(literal.positive ? "?" : "!?")
        .append(poc_name(map_.vocabulary.booleans[literal.variable]));
  }
  template <class Leaves>
  void add_lines(const Leaves& leaves) {
    for (const auto& leaf : leaves) {
      add(leaf);
      text_ += '\n';
    }
  }

  void mention(Node node, Kind within) {
    deadline_.poll();
    if (node == kFalse) {
      text_ += "false";
    } else if (formula_.is_atom(node)) {
      add(formula_.as_atom(node));
    } else if (formula_.is_literal(node)) {
      add(formula_.as_literal(node));
    } else if (named_[node]) {
      text_ += '?' + gate_prefix_ + std::to_string(node);
    } else {
      if (within == Kind::kAnd) text_ += '(';
      spell_out(node);
      if (within == Kind::kAnd) text_ += ')';
    }
  }

  void spell_out(Node gate) {
    const char* separator = "";
    for (const Node operand : formula_.operands(gate)) {
      text_ += std::exchange(separator, formula_.kind(gate) == Kind::kAnd ? " & " : " | ");
      mention(operand, formula_.kind(gate));
    }
  }

  const Instance& instance_;
  const Formula& formula_;
  const Map& map_;
  const Deadline& deadline_;
  std::vector<bool> named_;
  std::vector<std::string> symbols_;
  std::string gate_prefix_ = "g";
  std::string text_;
};

}  // namespace

std::string poc_name(std::string_view name) {
  if (!needs_quotes(name)) return std::string(name);
  std::string escaped;
  for (const char c : name) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
  }
  return '"' + printable(escaped) + '"';
}

std::string write_poc(const Instance& instance, const Map& map, const Deadline& deadline) {
  return PocWriter(instance, map, deadline).write();
}

}  // namespace po
