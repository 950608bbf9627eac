#pragma once

#include <bit>

#include "backends/map.hpp"
#include "support/rational_arithmetic.hpp"
#include "support/spelling.hpp"

namespace po {

/// Spells atoms. With differences, it turns heights back into values as far as that is exact.
class PocAtomWriter {
 public:
  PocAtomWriter(const Instance& instance, const Map& map)
      : names_(map.vocabulary.symbols), scale_(map.scale) {
    for (Symbol symbol = 0; symbol < names_.size(); ++symbol)
      symbols_.push_back(poc_name(names_[symbol]));
    if (!scale_.has_values()) return;
    for (const Atom& atom : instance.atoms()) survey(atom);
    for (const Atom& atom : map.assumed.atoms) survey(atom);
  }

  [[nodiscard]] std::string declarations() const {
    std::string text;
    if (is_scaled_)
      text = "# the value of each real is multiplied by " + std::to_string(scale_.real_unit) + '\n';
    for (Symbol symbol = 0; scale_.has_values() && symbol < names_.size(); ++symbol)
      text += (is_real(symbol) && !is_scaled_ ? ":real " : ":integer ") + number(symbol) + '\n';
    return text;
  }

  void append(std::string& text, const Atom& atom) const {
    const auto [offset, strict] = read(atom);
    const char* relation = strict ? " > " : " >= ";
    if (atom.upper == scale_.zero) {
      text += ":(" + number(atom.lower) + (strict ? " < " : " <= ") + (-offset).text() + ')';
    } else if (atom.lower == scale_.zero) {
      text += ":(" + number(atom.upper) + relation + offset.text() + ')';
    } else if (offset.numerator != 0) {
      text +=
          ":(" + number(atom.upper) + " - " + number(atom.lower) + relation + offset.text() + ')';
    } else {
      text.append(symbols_[atom.upper]).append(relation).append(symbols_[atom.lower]);
    }
  }

  /// The name of a symbol, as it stands in arithmetic.
  [[nodiscard]] std::string number(Symbol symbol) const { return poc_number_name(names_[symbol]); }

 private:
  [[nodiscard]] bool is_real(Symbol symbol) const { return scale_.unit_of(symbol) > 1; }

  // A pass may have made atoms that no lowering would.
  void survey(const Atom& atom) {
    const auto [first, second] = std::minmax(atom.upper, atom.lower);
    if (second != scale_.zero && is_real(first) != is_real(second)) is_scaled_ = true;
    const std::uint64_t steps = std::bit_ceil(std::uint64_t{scale_.zero} + 2);
    if (is_real(first) && static_cast<std::uint64_t>(atom.gap) % steps > 1) has_fine_gaps_ = true;
  }

  [[nodiscard]] Scale::Reading read(const Atom& atom) const {
    if (is_scaled_) return {{atom.gap}, false};
    if (!has_fine_gaps_) return scale_.read(atom);
    return {Rational::of(atom.gap, scale_.unit_of(std::min(atom.upper, atom.lower))), false};
  }

  const Names& names_;
  const Scale& scale_;
  std::vector<std::string> symbols_;
  bool is_scaled_ = false;      ///< An integer is compared with a real, so all are integers.
  bool has_fine_gaps_ = false;  ///< The least gap counts as such, and not as "strictly greater".
};

}  // namespace po
