#pragma once

#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// A copy of an instance, less its objectives, that may gain conjuncts, symbols and Booleans.
class Extension {
 public:
  explicit Extension(const Instance& base)
      : formula(base.formula()),
        conjuncts_(base.conjuncts().begin(), base.conjuncts().end()),
        extent_(base.extent()),
        unknowns_(base.unknowns().begin(), base.unknowns().end()) {}

  Symbol add_symbol() { return extent_.symbols++; }
  Boolean add_boolean() { return extent_.booleans++; }
  void require(Node node) { conjuncts_.push_back(node); }
  void require(Atom atom) { require(formula.atom(atom)); }
  /// A new Boolean that implies `holds`, and whose negation implies `fails`.
  Boolean add_proxy(Node holds, Node fails) {
    const Boolean proxy = add_boolean();
    require(formula.any({formula.literal({proxy, false}), holds}));
    require(formula.any({formula.literal({proxy, true}), fails}));
    return proxy;
  }
  Wish wish(Atom atom, Cost weight) {
    const Boolean selector = add_boolean();
    require(formula.any({formula.literal({selector, false}), formula.atom(atom)}));
    return {selector, weight};
  }

  [[nodiscard]] Instance finish(const Deadline& deadline) const {
    return {formula, conjuncts_, extent_.symbols, extent_.booleans, unknowns_, deadline};
  }

  Formula formula;

 private:
  std::vector<Node> conjuncts_;
  Extent extent_;
  std::vector<Range> unknowns_;
};

}  // namespace po
