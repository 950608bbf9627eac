#pragma once

#include "prover/terms/bank.hpp"

namespace po::prove {

/// Unifies terms of two sides, which share no variable whatever the names.
class Unifier {
 public:
  enum class Side : std::uint8_t { kOwn, kOther };
  using Sided = std::pair<Term, Side>;

  explicit Unifier(Bank& bank) : bank_(bank), terms_(bank.terms()) {}

  /// Starts afresh.
  bool unify(Sided a, Sided b);
  /// A term of our own side with one of the other.
  bool unify(Term own, Term other) { return unify({own, Side::kOwn}, {other, Side::kOther}); }
  /// Likewise, but on top of the unifier so far.
  bool also(Term own, Term other) { return extend({own, Side::kOwn}, {other, Side::kOther}); }

  // A term under the unifier. Variables that stay free are numbered as they are met.
  Term own(Term term) { return instantiate({term, Side::kOwn}); }
  Term other(Term term) { return instantiate({term, Side::kOther}); }
  Rule own(const Rule& rule) {
    const Term left = own(rule.left);
    return {left, own(rule.right), rule.weak};
  }

 private:
  [[nodiscard]] Sided resolve(Sided term) const;
  bool extend(Sided a, Sided b);
  bool occurs(Sided variable, Sided term);
  Term instantiate(Sided term);

  Bank& bank_;
  Terms& terms_;
  std::vector<std::pair<Sided, Sided>> bindings_;
  std::vector<Sided> free_;
  std::vector<Term> arguments_;
};

}  // namespace po::prove
