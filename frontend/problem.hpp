#pragma once

#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "frontend/constraint.hpp"
#include "frontend/system.hpp"

namespace po {

namespace sct {
struct Program;
}

enum class InputFormat : std::uint8_t {
  kTrs,
  kSrs,
  kAri,
  kXtc,
  kTptp,
  kPoc,
  kSmtlib,
  kDimacs,
  kScg
};

constexpr bool holds_rules(InputFormat format) { return format < InputFormat::kPoc; }

/// What TPTP calls an equation, and where it stands, which may be in an included file.
struct Citation {
  std::string name;
  std::string place;  ///< "line 3", or "groups.ax:3".
};

/// What a reader gives. Its *items* are its rules or its statements.
struct Problem {
  Source source;
  std::variant<Constraint, System> content;
  std::vector<Diagnostic> warnings;
  /// For each rule, if they were read as equations, which have no direction.
  std::optional<std::vector<Citation>> equations{};
  /// If it was read as DIMACS, the number of its variables. Their numbers name its Booleans.
  std::optional<std::uint32_t> variables{};
  /// If it was read as size-change graphs. Its content is then an empty constraint, and
  /// driver/size_change/ makes the one that matters.
  std::shared_ptr<const sct::Program> program{};

  /// Exactly one of these two is not null.
  [[nodiscard]] const System* system() const { return std::get_if<System>(&content); }
  [[nodiscard]] const Constraint* constraint() const { return std::get_if<Constraint>(&content); }

  [[nodiscard]] const Names& symbols() const {
    return system() != nullptr ? system()->symbols
                               : std::get<Constraint>(content).vocabulary.symbols;
  }
  [[nodiscard]] std::uint32_t item_count() const {
    return system() != nullptr ? size32(system()->rules) : size32(constraint()->statements);
  }
  [[nodiscard]] Span span_of(std::uint32_t item) const {
    return system() != nullptr ? system()->spans[item] : constraint()->statements[item].span;
  }
};

/// Throws InputError at the first conditional rule: no one order settles a system that has one.
void refuse_conditions(const Problem& problem);

/// The format that a file's extension suggests, in any letter case and behind .gz or .xz.
std::optional<InputFormat> format_by_name(std::string_view path);

/// Reads `source`, in the format that its content and name suggest unless one is given.
/// Throws InputError.
Problem read_problem(Source source, std::optional<InputFormat> format, const Deadline& deadline);

}  // namespace po
