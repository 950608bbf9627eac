#pragma once

#include "checker/check.hpp"
#include "checker/forms.hpp"

namespace po::checker {

/// Builds the formula that says that some rules decrease in a path order. If such an order exists,
/// its precedence and some values of the Booleans satisfy the formula.
class Rules {
 public:
  Rules(const System& system, PathOrder order, Forms& forms, const Deadline& deadline)
      : terms_(system.terms), order_(order), forms_(forms), deadline_(deadline) {}

  void require(const Rule& rule);
  /// The required rules, and what is true of the Booleans.
  Form form() { return forms_.join(Join::kAll, conjuncts_); }
  [[nodiscard]] const Names& booleans() const { return booleans_; }

 private:
  Form boolean(const std::string& name, bool value) {
    return forms_.boolean(booleans_.intern(name), value);
  }
  /// Requires that the two Booleans are not both true.
  void exclude(const std::string& one, const std::string& other);
  Form has_status(Term term, bool multiset);
  /// That the root symbol of `term` compares that argument at that place of its permutation.
  Form takes(Term term, std::size_t argument, std::size_t place);

  Form exceeds(Term s, Term t, bool strict);
  Form by_root(Term s, Term t, bool strict);
  Form in_sequence(Term s, Term t, bool strict);
  Form as_multisets(Term s, Term t, bool strict);

  const Terms& terms_;
  PathOrder order_;
  Forms& forms_;
  const Deadline& deadline_;
  Names booleans_;
  std::vector<Form> conjuncts_;
  PairMap known_;
};

}  // namespace po::checker
