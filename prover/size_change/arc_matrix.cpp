#include "prover/size_change/arc_matrix.hpp"

#include <bit>

#include "middle/graph/graph.hpp"

namespace po::sct {

template <class Visit>
void ArcMatrix::for_each_arc(Visit visit) const {
  for (std::uint32_t row = 0; row < rows_; ++row) {
    for (std::uint32_t word = 0; word < words_; ++word) {
      const std::uint64_t strict = bits_[row_start(row) + words_ + word];
      for (std::uint64_t rest = bits_[row_start(row) + word]; rest != 0; rest &= rest - 1) {
        const auto bit = static_cast<std::uint32_t>(std::countr_zero(rest));
        visit(Arc{row, 64 * word + bit, (strict >> bit & 1) != 0});
      }
    }
  }
}

void ArcMatrix::add(Arc arc) {
  const std::size_t word = row_start(arc.from) + arc.to / 64;
  const std::uint64_t bit = std::uint64_t{1} << arc.to % 64;
  bits_[word] |= bit;
  if (arc.strict) bits_[word + words_] |= bit;
}

void ArcMatrix::add_all(const ArcMatrix& other) {
  for (std::size_t at = 0; at < bits_.size(); ++at) bits_[at] |= other.bits_[at];
}

ArcMatrix ArcMatrix::then(const ArcMatrix& next) const {
  ArcMatrix both(rows_, 64 * next.words_);
  for_each_arc([&](Arc arc) {
    const std::size_t into = both.row_start(arc.from);
    const std::size_t from = next.row_start(arc.to);
    const std::size_t strict_from = arc.strict ? from : from + next.words_;
    for (std::size_t word = 0; word < next.words_; ++word) {
      both.bits_[into + word] |= next.bits_[from + word];
      both.bits_[into + next.words_ + word] |= next.bits_[strict_from + word];
    }
  });
  return both;
}

std::size_t ArcMatrix::strength() const {
  std::size_t count = 0;
  for (const std::uint64_t word : bits_) count += static_cast<std::size_t>(std::popcount(word));
  return count;
}

bool ArcMatrix::descends() const {
  std::vector<Atom> edges;
  for_each_arc([&](Arc arc) { edges.emplace_back(arc.from, arc.to, arc.strict); });
  return has_strict_cycle(strong_components(rows_, edges), edges);
}

Graph ArcMatrix::arcs() const {
  Graph graph;
  for_each_arc([&](Arc arc) { graph.push_back(arc); });
  return graph;
}

}  // namespace po::sct
