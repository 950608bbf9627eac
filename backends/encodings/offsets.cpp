#include "backends/encodings/offsets.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "backends/encodings/circuit.hpp"
#include "middle/graph/longest_paths.hpp"

namespace po {
namespace {

/// `atom` over the values that count from the start of each range.
Atom within_ranges(Atom atom, std::span<const Height> heights) {
  atom.gap += heights[atom.lower].least - heights[atom.upper].least;
  return atom;
}

Symbol busiest_in_offsets(std::uint32_t symbols, std::span<const Atom> atoms) {
  std::vector<Atom> offsets;
  std::ranges::copy_if(atoms, std::back_inserter(offsets), &Atom::has_offset);
  return busiest_symbol(symbols, offsets);
}

double count_values(std::span<const Height> heights) {
  double values = 0;
  for (const Height& height : heights) values += static_cast<double>(height.range);
  return values;
}

/// If all offsets are bounds, which are atoms with one hub, it only matters between which of them
/// each symbol lies. This moves them together as far as that leaves room for all the symbols, and
/// returns a span for the result.
std::optional<Gap> move_bounds_together(std::vector<Atom>& atoms, std::uint32_t symbols) {
  const Symbol hub = busiest_in_offsets(symbols, atoms);
  // The least value on the upper side of each bound.
  std::map<Gap, Gap> moved{{0, 0}, {1, 1}};
  for (const Atom& atom : atoms) {
    if (!atom.has_offset()) continue;
    if (atom.upper != hub && atom.lower != hub) return std::nullopt;
    moved[atom.lower == hub ? atom.gap : 1 - atom.gap];
  }
  Gap place = 0;
  for (Gap previous = moved.begin()->first; auto& [value, image] : moved)
    image = place += std::min<Gap>(value - std::exchange(previous, value), symbols);
  for (Atom& atom : atoms) {
    if (!atom.has_offset()) continue;
    atom.gap = atom.lower == hub ? moved[atom.gap] - moved[0] : 1 - moved[1 - atom.gap] + moved[0];
  }
  return place + 2 * Gap{symbols};
}

/// Numbers in binary, with constants added to them.
class OffsetCircuit {
 public:
  OffsetCircuit(std::span<Height> heights, Cnf& cnf) : heights_(heights), circuit_(cnf) {
    for (Symbol symbol = 0; symbol < heights.size(); ++symbol) {
      Height& height = heights[symbol];
      height.first = cnf.fresh(height.variables());
      Signals& bits = sums_[{symbol, 0}] = Signals(static_cast<std::size_t>(height.variables()));
      std::iota(bits.begin(), bits.end(), height.first);
    }
  }

  int literal_for(Atom atom) {
    if (heights_[atom.lower].range == 0 && atom.gap <= 0) return circuit_.as_literal(Circuit::kOn);
    if (heights_[atom.upper].range == 0 && atom.gap > 0) return circuit_.as_literal(Circuit::kOff);
    const bool is_strict = atom.gap == 1;
    const Signals& upper = plus(atom.upper, std::max<Gap>(0, -atom.gap));
    const Signals& lower = plus(atom.lower, atom.gap > 1 ? atom.gap : 0);
    int holds = is_strict ? Circuit::kOff : Circuit::kOn;
    for (std::size_t at = 0; at < std::max(upper.size(), lower.size()); ++at)
      holds = circuit_.needs_majority(bit(upper, at), -bit(lower, at), holds);
    return circuit_.as_literal(holds);
  }

 private:
  using Signals = std::vector<int>;

  static int bit(const Signals& bits, std::size_t at) {
    return at < bits.size() ? bits[at] : Circuit::kOff;
  }

  const Signals& plus(Symbol symbol, Gap amount) {
    const auto [entry, is_new] = sums_.try_emplace({symbol, amount});
    if (!is_new) return entry->second;
    const Signals& own = sums_[{symbol, 0}];
    int carry = Circuit::kOff;
    for (std::size_t at = 0; at < own.size() || amount > 0; ++at, amount /= 2) {
      const int digit = amount % 2 == 1 ? Circuit::kOn : Circuit::kOff;
      entry->second.push_back(circuit_.parity(bit(own, at), digit, carry));
      carry = circuit_.majority(bit(own, at), digit, carry);
    }
    entry->second.push_back(carry);
    return entry->second;
  }

  std::span<const Height> heights_;
  Circuit circuit_;
  std::map<std::pair<Symbol, Gap>, Signals> sums_;
};

}  // namespace

Timeline::Timeline(const Domain& domain, const Deadline& deadline)
    : atoms_(domain.atoms), heights_(domain.symbols.size()), is_fact_(domain.is_fact) {
  // The least model is made of sums of gaps, unless sums have a say.
  Gap unit = domain.terms.empty() ? 0 : 1;
  for (const Atom& atom : atoms_) unit = std::gcd(unit, atom.gap);
  unit = std::max<Gap>(unit, 1);
  span_ = domain.span / unit;
  for (Atom& atom : atoms_) atom.gap /= unit;
  if (domain.terms.empty())
    span_ = std::min(span_, move_bounds_together(atoms_, size32(heights_)).value_or(span_));
  for (std::size_t at = 0; at < atoms_.size(); ++at) {
    if (is_fact_[at]) facts_.push_back(atoms_[at]);
  }
  heights_ = windows_from(kNone, deadline);
  Layout other = windows_from(busiest_symbol(size32(heights_), facts_), deadline);
  if (count_values(other) < count_values(heights_)) heights_ = std::move(other);
  aligned_ = aligned_windows(deadline);
}

Timeline::Layout Timeline::windows_from(Symbol origin, const Deadline& deadline) const {
  const std::uint32_t symbols = size32(heights_);
  std::vector<Gap> earliest(symbols, origin == kNone ? 0 : -span_);
  std::vector<Gap> negated_latest(symbols, -span_);
  if (origin != kNone) earliest[origin] = negated_latest[origin] = 0;
  const std::vector<Atom> turned = reversed(facts_);
  // If the facts have no model, any range will do.
  const bool fit = LongestPaths(symbols, facts_).raise(earliest, deadline) &&
                   LongestPaths(symbols, turned).raise(negated_latest, deadline);
  Layout layout(symbols);
  for (Symbol symbol = 0; fit && symbol < symbols; ++symbol)
    layout[symbol] = {earliest[symbol],
                      std::max<Gap>(0, -negated_latest[symbol] - earliest[symbol])};
  return layout;
}

Timeline::Layout Timeline::aligned_windows(const Deadline& deadline) const {
  Layout layout = windows_from(busiest_in_offsets(size32(heights_), atoms_), deadline);
  const Gap start = std::ranges::min(layout, {}, &Height::least).least;
  for (Height& height : layout) {
    if (height.range > 0) height = {start, height.least + height.range - start};
  }
  return layout;
}

std::pair<Gap, Gap> Timeline::values_that_push(const Atom& atom) const {
  const Gap first = std::max<Gap>(0, 1 - atom.gap);
  const Gap beyond = std::max(first, heights_[atom.upper].range + 1 - atom.gap);
  return {first, std::min(heights_[atom.lower].range, beyond)};
}

double Timeline::unary_clauses() const {
  double clauses = count_values(heights_);
  for (const Atom& atom : atoms_) {
    const auto [first, last] = values_that_push(within_ranges(atom, heights_));
    clauses += static_cast<double>(std::max<Gap>(0, last + 1 - first));
  }
  return clauses;
}

std::vector<int> Timeline::encode_unary(Cnf& cnf) {
  if (unary_clauses() > static_cast<double>(limits::kClauses)) Cnf::refuse();
  // The atoms come first, since some solvers start deciding from one end.
  std::vector<int> literals(atoms_.size());
  for (int& literal : literals) literal = cnf.fresh();
  for (Height& height : heights_) {
    height.is_unary = true;
    height.first = cnf.fresh(height.variables());
    for (int step = 1; step < height.range; ++step)
      cnf.add({-(height.first + step), height.first + step - 1});
  }
  // 0 for a threshold outside the range, which the clause can do without.
  const auto at_least = [&](Symbol symbol, Gap value) {
    const Height& height = heights_[symbol];
    return value < 1 || value > height.range ? 0 : height.first + static_cast<int>(value) - 1;
  };
  for (std::size_t at = 0; at < atoms_.size(); ++at) {
    const Atom atom = within_ranges(atoms_[at], heights_);
    const auto [first, last] = values_that_push(atom);
    for (Gap value = first; value <= last; ++value) {
      cnf.add({is_fact_[at] ? 0 : -literals[at], -at_least(atom.lower, value),
               at_least(atom.upper, value + atom.gap)});
    }
  }
  return literals;
}

double Timeline::adder_clauses(const Layout& layout) const {
  constexpr int kPerComparatorBit = 3;
  constexpr int kPerAdderBit = 7;
  double clauses = 0;
  for (const Atom& atom : atoms_) {
    const auto [narrow, wide] =
        std::minmax({layout[atom.upper].variables(), layout[atom.lower].variables()});
    const bool adds = narrow > 0 && within_ranges(atom, layout).has_offset();
    clauses += wide * (kPerComparatorBit + (adds ? kPerAdderBit : 0));
  }
  return clauses;
}

double Timeline::adder_clauses() const {
  return std::min(adder_clauses(heights_), adder_clauses(aligned_));
}

std::vector<int> Timeline::encode_adders(Cnf& cnf) {
  // Narrow ranges say more, so they are kept unless that costs much.
  if (2 * adder_clauses(aligned_) < adder_clauses(heights_)) heights_ = aligned_;
  OffsetCircuit circuit(heights_, cnf);
  std::vector<int> literals;
  for (const Atom& atom : atoms_)
    literals.push_back(circuit.literal_for(within_ranges(atom, heights_)));
  return literals;
}

}  // namespace po
