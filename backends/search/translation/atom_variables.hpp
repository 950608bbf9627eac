#pragma once

#include <span>
#include <vector>

#include "backends/search/translation/translation.hpp"

namespace po::search {

/// Gives atoms their literals. Those on one pair of symbols are *thresholds* of one distance, and
/// form a chain of implications. An atom and its complement share a variable. A choice such as
/// `a + 5 <= b | b + 3 <= a` leaves a *hole* in the distance, and one variable says on which side
/// of it the distance lies.
class AtomVariables {
 public:
  struct Request {
    Atom atom;
    bool is_choice;  ///< Whether some clause offers another atom in its place.
    Lit literal = kNone;
  };
  using Hole = std::pair<Atom, Atom>;

  /// If `is_total`, no model needs a tie, and every atom that is asked for is strict.
  AtomVariables(const Target& target, bool is_total) : target_(target), is_total_(is_total) {}

  /// Fills in the literals. One side of each hole must always hold, and both must be requested.
  void number(std::span<Request> requests, std::span<const Hole> holes, const Deadline& deadline);
  /// Whether the two literals together fix a distance, which `atom` then has as its gap.
  [[nodiscard]] bool is_equation(Lit one, Lit other, Atom& atom) const;
  /// Whether both are thresholds of one distance, and different, and the first is the stronger.
  [[nodiscard]] bool implies(Lit one, Lit other) const;
  /// That `a >= b`, for the two symbols whose order is most in dispute; or kNone.
  [[nodiscard]] Lit most_disputed() const;

 private:
  struct Threshold {
    Atom atom;  ///< Its greater symbol is the upper one.
    Lit literal = kNone;
    bool is_choice = false;
    bool is_new = true;
    std::uint32_t hole_end = 0;  ///< The last threshold that must share its variable.
  };

  [[nodiscard]] std::uint32_t place_of(Atom atom) const;
  std::vector<std::uint32_t> insert_thresholds(std::span<const Request> requests);
  void add_variables();
  void settle_sides(Variable variable, bool is_choice, bool is_new);
  void name_in_proof(std::size_t place);
  void link_neighbours(const Deadline& deadline);

  Target target_;
  bool is_total_;
  std::vector<Threshold> thresholds_;  ///< By pair, and then by gap.
  std::vector<bool> is_asked_;         ///< By literal: whether the formula has an atom for it.
};

}  // namespace po::search
