#pragma once

#include <algorithm>
#include <cstdlib>

#include "backends/proof/proof_log.hpp"
#include "backends/search/cdcl/tracer.hpp"

namespace po::search {

/// Tells a ProofLog what the search finds, in the literals of the proof.
class ProofTracer final : public Tracer {
 public:
  explicit ProofTracer(ProofLog& log) : log_(log) {}

  ProofLog& log() { return log_; }
  /// From now on `literal` is written as `written`, and its negation as the negation of that.
  void name(Lit literal, int written) {
    if (names_.size() <= (literal | 1)) names_.resize((literal | 1) + 1);
    names_[literal] = {written, written};
    names_[negated(literal)] = {-written, -written};
  }
  /// For a literal whose edge is stronger than its name says. Unit propagation must lead from each
  /// of the two to the other.
  void name_edge(Lit literal, int written) { names_[literal].as_edge = written; }

  void lemma(std::span<const Lit> clause) override {
    clause_.clear();
    for (const Lit literal : clause) clause_.push_back(names_[negated(literal)].as_edge);
    log_.forbid(clause_);
  }
  void derive(std::span<const Lit> clause) override {
    if (translate(clause)) log_.derive(clause_);
  }
  void forget(std::span<const Lit> clause) override {
    if (translate(clause) && clause_.size() > 1) log_.forget(clause_);
  }
  void release_lemmas() override { log_.drop_idle_lemmas(); }

 private:
  struct Name {
    int plain;
    int as_edge;
  };

  /// Two variables of the search can be one of the proof. False if that leaves a tautology.
  bool translate(std::span<const Lit> clause) {
    clause_.clear();
    for (const Lit literal : clause) clause_.push_back(names_[literal].plain);
    std::ranges::sort(clause_, {},
                      [](int literal) { return std::pair(std::abs(literal), literal); });
    clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
    return std::ranges::adjacent_find(clause_, [](int a, int b) { return a == -b; }) ==
           clause_.end();
  }

  ProofLog& log_;
  std::vector<Name> names_;
  std::vector<int> clause_;
};

}  // namespace po::search
