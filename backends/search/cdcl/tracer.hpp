#pragma once

#include <span>

#include "backends/search/literal.hpp"

namespace po::search {

/// Is told each step of a search, so that it can write a proof.
class Tracer {
 public:
  Tracer() = default;
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  virtual ~Tracer() = default;

  /// A reason of a propagator: the edges of the negated literals close a cycle.
  virtual void lemma(std::span<const Lit> clause) = 0;
  /// `clause` follows by unit propagation.
  virtual void derive(std::span<const Lit> clause) = 0;
  virtual void forget(std::span<const Lit> clause) = 0;
  /// At level 0. No earlier lemma will be used again without being given again.
  virtual void release_lemmas() = 0;
};

}  // namespace po::search
