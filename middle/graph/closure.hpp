#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "middle/ir/formula.hpp"
#include "support/deadline.hpp"

namespace po {

/// The transitive closure of a consistent set of atoms, as bitsets: for each symbol, those that
/// are at most as high, and those that are strictly lower. Atoms can be added and taken back.
class Closure {
 public:
  /// Memory is quadratic: 256 MiB at this size. Callers build no closure for more symbols.
  static constexpr std::uint32_t kMostSymbols = 32768;

  /// The symbols that a closure has rows for, and whether any of its atoms will be weak.
  struct Scope {
    std::vector<std::uint32_t> row_of;  ///< kNone for symbols outside.
    std::vector<Symbol> symbols;
    bool weak = false;

    /// What `atoms` need.
    static Scope of(std::uint32_t symbol_count, std::span<const Atom> atoms);
    static Scope everything(std::uint32_t symbol_count, bool weak);
    [[nodiscard]] bool fits() const { return symbols.size() <= kMostSymbols; }
  };

  explicit Closure(Scope scope);

  /// Starts over from `atoms`, far faster than adding them one by one. Returns false if they are
  /// inconsistent.
  bool assign(std::span<const Atom> atoms, const Deadline& deadline);
  /// Adds an atom that is not refuted, and appends the symbols whose row grew to `grown`.
  void add(Atom atom, std::vector<Symbol>& grown);

  [[nodiscard]] bool entails(Atom atom) const {
    const std::uint32_t upper = scope_.row_of[atom.upper];
    const std::uint32_t lower = scope_.row_of[atom.lower];
    return upper != kNone && lower != kNone && test(upper, lower, atom.strict());
  }
  [[nodiscard]] bool refutes(Atom atom) const { return entails(atom.complement()); }
  /// How many symbols are known to be at most as high as `symbol`.
  [[nodiscard]] std::uint32_t count_below(Symbol symbol) const;
  /// Atoms that generate the closure. After assign(), those implied by the rest are left out.
  [[nodiscard]] const std::vector<Atom>& generators() const { return generators_; }
  [[nodiscard]] bool allows_ties() const { return scope_.weak; }

  struct Checkpoint {
    std::uint32_t changes;
    std::uint32_t generators;
  };
  /// From here on, changes are logged until commit(). Checkpoints nest.
  Checkpoint checkpoint() {
    logging_ = true;
    return {size32(log_), size32(generators_)};
  }
  void rollback(Checkpoint to);
  void commit();

  /// Makes for_each_gain() report that atom.
  void watch(Atom atom);
  /// Calls `visit` at least once with each watched atom that has come to be entailed.
  template <class Visit>
  void for_each_gain(Checkpoint since, Visit visit) const {
    for (const auto [word, before] : std::span(log_).subspan(since.changes)) {
      const auto at = static_cast<std::uint32_t>(word - bits_.data());
      for (Word gains = *word & ~before & watched_[at]; gains != 0; gains &= gains - 1) {
        const std::uint32_t column = at % static_cast<std::uint32_t>(stride_);
        const bool strict = column >= half(true);
        const std::size_t lower =
            64 * (column - half(strict)) + static_cast<std::size_t>(std::countr_zero(gains));
        visit(Atom{scope_.symbols[at / static_cast<std::uint32_t>(stride_)], scope_.symbols[lower],
                   strict});
      }
    }
  }

  /// Words and edges touched so far, scaled to about a cache miss each.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  using Word = std::uint64_t;
  struct Change {
    Word* word;
    Word before;
  };

  [[nodiscard]] Word* row(std::uint32_t index) { return bits_.data() + index * stride_; }
  [[nodiscard]] std::size_t half(bool strict) const { return strict ? stride_ - words_ : 0; }
  [[nodiscard]] bool test(std::uint32_t upper, std::uint32_t lower, bool strict) const {
    return (bits_[upper * stride_ + half(strict) + lower / 64] >> (lower % 64) & 1) != 0;
  }
  /// Makes `target` hold what the edge to `lower` gives.
  void absorb(Word* target, std::uint32_t lower, bool strict);
  /// Adds `source` to `target`, and the bit `own` unless that is kNone.
  void unite(Word* target, const Word* source, std::uint32_t own);
  void link(Atom atom);

  Scope scope_;
  std::size_t words_;
  std::size_t stride_;  ///< Without weak atoms the two bitsets are equal, and stored once.
  std::vector<Word> bits_;
  std::vector<Atom> generators_;
  std::vector<std::vector<std::uint32_t>> entering_;  ///< Generators by the row of their lower end.
  std::vector<Atom> pending_;

  bool logging_ = false;
  std::vector<Change> log_;
  std::vector<Word> watched_;  ///< Empty, or laid out as `bits_`.
  std::size_t work_ = 0;
};

}  // namespace po
