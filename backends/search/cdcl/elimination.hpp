#pragma once

#include <span>
#include <vector>

#include "backends/search/cdcl/tracer.hpp"
#include "support/deadline.hpp"
#include "support/hash.hpp"

namespace po::search {

/// The clauses that went with each eliminated variable. They give it a value in a model, and come
/// back if the variable is needed again.
class EliminatedClauses {
 public:
  /// The clauses of one variable must be added together.
  void add(Variable variable, std::span<const Lit> clause);
  std::vector<std::vector<Lit>> take(Variable variable);
  /// Sets the eliminated variables so that their clauses hold.
  void complete(std::vector<bool>& values) const;
  [[nodiscard]] bool empty() const { return clauses_.empty(); }

 private:
  struct Entry {
    Variable variable;  ///< kNone once it has been taken.
    std::uint32_t start;
    std::uint32_t size;
  };

  std::vector<Entry> clauses_;
  std::vector<Lit> literals_;
  std::vector<std::uint32_t> first_of_;  ///< By variable.
};

/// Bounded variable elimination, with subsumption and strengthening (Eén and Biere, 2005). A
/// variable gives way to the resolvents of its clauses if those are no more in number.
class Eliminator {
 public:
  /// Only variables that are free may go. `tracer` may be null.
  Eliminator(std::vector<bool> is_free, Tracer* tracer);

  void add(std::span<const Lit> clause);
  /// Each elimination may add `growth` clauses. It stops early at the deadline, and returns its
  /// work in ticks.
  std::size_t run(std::size_t growth, EliminatedClauses& removed, const Deadline& deadline);

  [[nodiscard]] const std::vector<Variable>& eliminated() const { return eliminated_; }
  template <class Visit>
  void for_each_clause(Visit visit) {
    for (std::uint32_t id = 0; id < entries_.size(); ++id) {
      if (!entries_[id].is_removed) visit(literals(id));
    }
  }

 private:
  using Ids = std::vector<std::uint32_t>;
  struct Entry {
    std::uint32_t start;
    std::uint32_t size;
    std::uint32_t signature;  ///< A bit for each of its variables, modulo 32.
    bool is_removed = false;
    bool is_definition = false;  ///< Of the variable that is being tried.
  };

  std::span<Lit> literals(std::uint32_t id) {
    return std::span(store_).subspan(entries_[id].start, entries_[id].size);
  }
  /// Without the clauses that have been removed.
  Ids& occurrences(Lit literal);
  void mark(std::uint32_t id, bool value);
  void remove(std::uint32_t id);
  void strengthen(std::uint32_t id, Lit dropped);
  void subsume_with(std::uint32_t id);
  void subsume_pending();
  bool find_definition(Lit output);
  /// Leaves them in `resolvents_`. False if there are more than `most`, or one is long.
  bool resolve(Variable variable, std::size_t most, bool has_definition);
  void try_to_eliminate(Variable variable, std::size_t growth, EliminatedClauses& removed);

  std::vector<bool> is_free_;
  Tracer* tracer_;
  std::vector<Entry> entries_;
  std::vector<Lit> store_;
  std::vector<Ids> occurrences_;
  std::vector<std::uint8_t> is_marked_;   ///< By literal.
  std::vector<std::uint8_t> is_touched_;  ///< By variable: whether it is worth another try.
  Ids pending_;                           ///< Clauses that may subsume others.
  Ids candidates_;
  std::vector<Lit> resolvents_;  ///< Each ends with kNone.
  std::vector<Variable> eliminated_;
  std::size_t ticks_ = 0;
};

}  // namespace po::search
