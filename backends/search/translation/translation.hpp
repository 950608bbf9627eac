#pragma once

#include <span>
#include <vector>

#include "backends/search/cdcl/cdcl.hpp"
#include "backends/search/constraints.hpp"
#include "middle/ir/instance.hpp"

namespace po::search {

class ProofTracer;

/// What a translation reads and writes. All of it outlives the translation.
struct Target {
  const Formula& formula;  ///< It has no numbers, and may grow.
  Cdcl& cdcl;
  Constraints& constraints;
  ProofTracer* tracer;  ///< Or null. Its log is bound to the formula.
};

/// Turns nodes of the IR into literals, clauses and Constraints. A literal implies its node. It
/// need not be true where its node holds, but every clause allows that, so searches with different
/// translations can share what they learn.
class Translation {
 public:
  Translation() = default;
  Translation(const Translation&) = delete;
  Translation& operator=(const Translation&) = delete;
  virtual ~Translation() = default;

  /// Asserts the nodes for good.
  virtual void require(std::span<const Node> nodes, const Deadline& deadline) = 0;
  /// Appends a literal for each.
  virtual void translate(std::span<const Node> nodes, std::vector<Lit>& literals,
                         const Deadline& deadline) = 0;
  /// After a success: leaves that hold, and are enough for all that was required and assumed. The
  /// members of a `distinct` are left out.
  [[nodiscard]] virtual Witness witness() const = 0;

  /// kNone if it has none yet.
  [[nodiscard]] Lit literal_of(Node node) const {
    return node < literals_.size() ? literals_[node] : kNone;
  }
  /// Twice a node that `literal` stands for, plus one if it stands for its negation; or kNone.
  [[nodiscard]] std::uint32_t meaning_of(Lit literal) const {
    const Variable variable = variable_of(literal);
    if (variable >= meanings_.size() || meanings_[variable] == kNone) return kNone;
    return meanings_[variable] ^ (literal % 2);
  }

 protected:
  Lit bind(Node node, Lit literal) {
    const Variable variable = variable_of(literal);
    if (meanings_.size() <= variable) meanings_.resize(variable + 1, kNone);
    if (meanings_[variable] == kNone) meanings_[variable] = 2 * node + literal % 2;
    return literals_[node] = literal;
  }

  std::vector<Lit> literals_{kNever, kAlways};  ///< By node.

 private:
  std::vector<std::uint32_t> meanings_{2 * kTrue};  ///< By variable.
};

}  // namespace po::search
