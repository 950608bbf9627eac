#pragma once

#include "frontend/size_change/program.hpp"

namespace po::sct {

/// A size-change graph as rows of bits, for a search that composes and compares many.
class ArcMatrix {
 public:
  ArcMatrix(std::uint32_t rows, std::uint32_t columns)
      : rows_(rows), words_((columns + 63) / 64), bits_(std::size_t{2} * rows * words_) {}

  void add(Arc arc);
  void add_all(const ArcMatrix& other);
  /// This graph, and then `next`.
  [[nodiscard]] ArcMatrix then(const ArcMatrix& next) const;

  /// Whether it says at least what `weaker` does.
  [[nodiscard]] bool implies(const ArcMatrix& weaker) const {
    for (std::size_t at = 0; at < bits_.size(); ++at) {
      if ((weaker.bits_[at] & ~bits_[at]) != 0) return false;
    }
    return true;
  }
  /// The arcs, with each strict one counted twice.
  [[nodiscard]] std::size_t strength() const;
  /// For a graph from a function to itself: whether some value falls for ever as it repeats.
  [[nodiscard]] bool descends() const;
  [[nodiscard]] Graph arcs() const;
  [[nodiscard]] std::size_t word_count() const { return bits_.size(); }

 private:
  /// A row has the words of all its arcs, and then those of the strict ones.
  [[nodiscard]] std::size_t row_start(std::size_t row) const { return 2 * row * words_; }
  template <class Visit>
  void for_each_arc(Visit visit) const;

  std::uint32_t rows_;
  std::uint32_t words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace po::sct
