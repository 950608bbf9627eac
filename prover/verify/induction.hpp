#pragma once

#include <tuple>

#include "orders/model.hpp"
#include "prover/verify/obligation.hpp"

// Pairs that decrease strictly only because of what their calls compute. A normal form has the
// value that a linear polynomial gives it, with 0 for each subterm that has a defined root.
namespace po::verify {

/// A statement about innermost rewriting. The arguments of `call`, and `result`, are normal forms.
struct Evaluation {
  enum class Kind : std::uint8_t {
    kAny,       ///< `call` rewrites to `result`.
    kLossless,  ///< Likewise, and where the order looks, nothing on the way lowers the value.
    kStuck,     ///< `call` is `result`, since no rule applies.
  };

  Kind kind;
  Term call;
  Term result;

  friend bool operator==(const Evaluation&, const Evaluation&) = default;
  friend bool operator<(const Evaluation& a, const Evaluation& b) {
    return std::tie(a.kind, a.call, a.result) < std::tie(b.kind, b.call, b.result);
  }
};

/// It says that all of them hold, for some values of their variables.
using Evaluations = std::vector<Evaluation>;

struct Induction {
  Rule pair;
  /// How many pairs before it are looked at.
  unsigned before = 0;
  /// None of these can hold: each way to take a step in its first call leads to one of them again.
  std::vector<Evaluations> lemmas{};
};

/// The subgoal may lack the pair, since it cannot be used without a loss of value.
void induction(const Claim& claim, Order family, const Model& model, const Induction& induction);

}  // namespace po::verify
