#pragma once

#include <functional>
#include <map>

#include "frontend/terms.hpp"

namespace po::prove {

/// Unifies a term of a pair with one of a rule, as if they shared no variable. One of the two must
/// be linear, so that no occurs check is needed, and both small, since this recurses on them.
class Unifier {
 public:
  enum class Side : std::uint8_t { kPair, kRule };
  using Sided = std::pair<Term, Side>;

  explicit Unifier(Terms& terms) : terms_(terms) {}

  bool unify(Sided a, Sided b);
  /// `term` under the unifier. Variables that stay free become `fresh(0)`, `fresh(1)` and so on.
  Term instantiate(Sided term, const std::function<Term(std::uint32_t)>& fresh);

 private:
  [[nodiscard]] Sided resolve(Sided term) const;

  Terms& terms_;
  std::map<Sided, Sided> bindings_;
  std::map<Sided, std::uint32_t> free_;
};

}  // namespace po::prove
