#include <fmt/compile.h>

#include "backends/map.hpp"

namespace po {
namespace {

bool is_plain(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("_.+-*#").find(c) != std::string_view::npos;
}

class MapWriter {
 public:
  MapWriter(char comment, int version)
      : comment_(comment), text_(fmt::format("{} potools map {}\n", comment, version)) {}

  template <class Format, class... Arguments>
  void record(Format format, const Arguments&... arguments) {
    text_ += comment_;
    text_ += " po ";
    const std::size_t start = text_.size();
    fmt::format_to(std::back_inserter(text_), format, arguments...);
    checksum_ = map_checksum(checksum_, std::string_view(text_).substr(start));
    text_ += '\n';
  }

  /// Some solvers misread long comments, bytes past ASCII, and comments that look like a header.
  void named_record(std::string head, std::string_view name) {
    constexpr std::size_t kBytesPerLine = 40;
    do {
      std::string escaped;
      for (const char c : name.substr(0, kBytesPerLine)) {
        escaped +=
            is_plain(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
      }
      record(FMT_COMPILE("{} '{}"), std::exchange(head, "more"), escaped);
      name.remove_prefix(std::min(name.size(), kBytesPerLine));
    } while (!name.empty());
  }

  std::string finish() {
    record(FMT_COMPILE("end {}"), std::uint32_t{checksum_});
    return std::move(text_);
  }

 private:
  char comment_;
  std::string text_;
  std::uint32_t checksum_ = 0;
};

std::string spelled(const Atom& atom) {
  if (atom.has_offset()) return fmt::format("{} >= {} plus {}", atom.upper, atom.lower, atom.gap);
  return fmt::format(FMT_COMPILE("{} {} {}"), atom.upper, atom.strict() ? ">" : ">=", atom.lower);
}

void write_pins(const Map& map, MapWriter& out) {
  if (map.confined)
    out.record(FMT_COMPILE("confined {} {}"), map.confined->symbol, map.confined->bits);
  for (const auto& [symbol, anchor, height] : map.pins) {
    out.record(FMT_COMPILE("pin {} {}"), symbol, anchor);
    if (height.first == 0) continue;
    out.record(FMT_COMPILE("height {} {} {} {}"), height.least, height.range,
               height.is_unary ? "unary" : "binary", height.first);
  }
}

}  // namespace

std::string write_map(const Map& map, char comment) {
  MapWriter out(comment, map.version());
  if (!map.order.empty())
    out.record(FMT_COMPILE("order {} {}"), map.order, map.quasi ? "quasi" : "strict");
  if (map.bits) out.record(FMT_COMPILE("bits {}"), *map.bits);
  if (map.dimension > 1) out.record(FMT_COMPILE("dimension {}"), map.dimension);
  if (map.most_rules) out.record(FMT_COMPILE("relaxed {}"), "most-rules");
  if (map.equations) out.record(FMT_COMPILE("relaxed {}"), "equations");
  if (map.more_booleans > 0)
    out.record(FMT_COMPILE("nameless {} {}"), map.more_booleans, map.more_symbols);
  for (const Rational& weight : map.wishes)
    out.record(FMT_COMPILE("wish {} {}"), weight.numerator, weight.denominator);
  if (map.weighted)
    out.record(FMT_COMPILE("weighted {} {}"), map.weighted->variables, map.weighted->clauses);
  if (map.decided) out.record(FMT_COMPILE("decided {}"), *map.decided ? "sat" : "unsat");
  if (!map.reason.empty()) out.named_record("reason", map.reason);
  for (Symbol symbol = 0; symbol < map.vocabulary.symbols.size(); ++symbol) {
    out.named_record("symbol " + std::to_string(map.arities[symbol]),
                     map.vocabulary.symbols[symbol]);
  }
  if (map.scale.has_values()) out.record(FMT_COMPILE("scale {}"), map.scale.real_unit);
  for (Symbol symbol = 0; map.scale.has_values() && symbol < map.scale.is_real.size(); ++symbol) {
    if (map.scale.is_real[symbol]) out.record(FMT_COMPILE("real {}"), symbol);
  }
  for (Boolean variable = 0; variable < map.vocabulary.booleans.size(); ++variable) {
    out.named_record("boolean", map.vocabulary.booleans[variable]);
  }
  for (Unknown unknown = 0; unknown < map.vocabulary.unknowns.size(); ++unknown) {
    out.named_record("unknown", map.vocabulary.unknowns[unknown]);
  }
  for (const auto& [unknown, value] : map.assumed.values) {
    out.record(FMT_COMPILE("least {} {}"), unknown, value);
  }
  for (const auto& [literal, unknown, amount] : map.digits) {
    out.record(FMT_COMPILE("if {} {} add {}"), literal, unknown, amount);
  }
  write_pins(map, out);
  for (const Atom& atom : map.assumed.atoms) {
    out.record(FMT_COMPILE("assume {}"), spelled(atom));
  }
  for (const Literal& literal : map.assumed.literals) {
    out.record(FMT_COMPILE("assume {} is {}"), literal.variable, literal.positive);
  }
  for (const auto& [literal, atom] : map.atoms) {
    out.record(FMT_COMPILE("if {} {}"), literal, spelled(atom));
  }
  for (const auto& [literal, leaf] : map.literals) {
    out.record(FMT_COMPILE("if {} {} is {}"), literal, leaf.variable, leaf.positive);
  }
  // These stand behind the end, where earlier releases take them for comments.
  std::string text = out.finish();
  for (const auto& [objective, first, count] : map.endless)
    text += fmt::format("{} po endless {} {} {}\n", comment, objective, first, count);
  if (map.part)
    text += fmt::format("{} po part {} {}\n", comment, map.part->number, map.part->count);
  return text;
}

std::string decided_note(std::optional<bool> decided, char comment) {
  if (!decided) return "";
  return fmt::format("{} decided by the optimiser: {}; -O0 keeps the full encoding\n", comment,
                     *decided ? "satisfiable" : "unsatisfiable");
}

}  // namespace po
