#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/cubes/part_of.hpp"
#include "backends/encodings/numbers.hpp"
#include "backends/encodings/pins.hpp"
#include "middle/ir/instance.hpp"
#include "middle/ir/scale.hpp"
#include "middle/objectives/objectives.hpp"
#include "support/source.hpp"

namespace po {

/// All that it takes to turn a solver's model into an answer. It travels in the comments of the
/// compiled file; docs/map-format.md describes that form, which later releases must still read.
struct Map {
  static constexpr int kLatestVersion = 4;

  template <class Leaf>
  struct Encoded {
    int literal;
    Leaf leaf;
  };

  std::string order;  ///< The name of the order; empty for a raw constraint.
  bool quasi = true;
  std::optional<unsigned> bits;  ///< The bound that was put on the unknowns.
  unsigned dimension = 1;
  Vocabulary vocabulary;
  Scale scale;
  std::vector<std::uint32_t> arities;
  Witness assumed;
  std::optional<bool> decided;  ///< The answer, if it was known before any solver ran.
  std::string reason;           ///< Why there is no order, if that is plain from one rule.

  bool most_rules = false;
  bool equations = false;
  /// The weight of each wish. Their selectors are the first Booleans without a name.
  std::vector<Rational> wishes;
  /// Past those that have names: selectors, and symbols that count out a term.
  std::uint32_t more_booleans = 0;
  std::uint32_t more_symbols = 0;
  std::vector<Endless> endless;
  std::optional<PartOf> part;

  std::vector<Pin> pins;
  /// A symbol that had no bound, so that --bits gave it one. The formula may have lost models.
  struct Confined {
    Symbol symbol;
    unsigned bits;
  };
  std::optional<Confined> confined;

  /// WCNF only, since its newer form has no header.
  struct Size {
    std::size_t variables;
    std::size_t clauses;
  };
  std::optional<Size> weighted;

  // DIMACS only: the literal that stands for each leaf.
  std::vector<Encoded<Atom>> atoms;
  std::vector<Encoded<Literal>> literals;
  std::vector<Digit> digits;

  [[nodiscard]] Extent extent() const {
    return {scale.symbol_count(vocabulary.symbols.size()) + more_symbols,
            vocabulary.booleans.size() + more_booleans, vocabulary.unknowns.size()};
  }
  /// The earliest version of the format that can hold this map, so that earlier releases can still
  /// read it where possible.
  [[nodiscard]] int version() const {
    if (!pins.empty() || confined) return 4;
    if (scale.has_values() || most_rules || equations || more_booleans > 0 || weighted) return 3;
    return bits || dimension > 1 || vocabulary.unknowns.size() > 0 ? 2 : 1;
  }
};

/// The map as short ASCII lines, each behind `comment`.
std::string write_map(const Map& map, char comment);
/// The note that explains an empty formula to a reader, or nothing if `decided` is not set.
std::string decided_note(std::optional<bool> decided, char comment);

/// Whether `text` is a compiled file: whether a map starts near its top.
bool has_map(std::string_view text);
/// The character behind which its map stands: 'c' for DIMACS, ';' for SMT-LIB.
char map_comment(std::string_view text);
/// Throws InputError if the map is damaged or from a later release.
Map read_map(const Source& source, const Deadline& deadline);

/// Sums the records of a map, since no other check would notice that one is lost.
constexpr std::uint32_t map_checksum(std::uint32_t sum, std::string_view record) {
  for (const char c : record) sum = (sum ^ static_cast<unsigned char>(c)) * 16777619U;
  return sum + 1;
}

}  // namespace po
