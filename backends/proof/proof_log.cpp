#include "backends/proof/proof_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {
namespace {

/// It does not depend on their order.
std::uint64_t hash_of_set(std::span<const int> literals) {
  std::uint64_t hash = 0;
  for (const int literal : literals) hash += hash_step(0, static_cast<std::uint32_t>(literal));
  return hash;
}

}  // namespace

void ProofLog::write(std::string& text, std::span<const int> clause) {
  constexpr std::size_t kWidest = 12;
  const std::size_t start = text.size();
  if (start > limits::kProofBytes) {
    throw LimitError(fmt::format("a file of the proof grew past the limit of {} MiB",
                                 limits::kProofBytes >> 20));
  }
  text.resize(start + kWidest * clause.size());
  char* end = text.data() + start;
  for (const int literal : clause) {
    end = std::to_chars(end, end + kWidest, literal).ptr;
    *end++ = ' ';
  }
  text.resize(static_cast<std::size_t>(end - text.data()));
  text += "0\n";
}

void ProofLog::add_clause(std::string& text, std::span<const int> clause) {
  write(text, clause);
  ++clauses_;
}

Atom ProofLog::atom_of(int literal) const {
  const Atom atom = atoms_[static_cast<std::size_t>(std::abs(literal))];
  return literal > 0 ? atom : atom.complement();
}

// Between reals a gap of 1 is only a strict step, and those of a walk that repeats symbols could
// add up to an offset. So the walk is taken apart, as in Hierholzer's algorithm.
void ProofLog::find_cycle(std::span<const int> walk) {
  if (depth_.empty())
    first_out_ = depth_ = std::vector(scale_.symbol_count(symbols_.size()), kNone);
  next_out_.clear();
  for (const int literal : walk)
    next_out_.push_back(std::exchange(first_out_[atom_of(literal).lower], size32(next_out_)));
  cycle_.clear();
  bool is_found = false;
  for (std::size_t start = 0; start < walk.size() && !is_found; ++start) {
    for (Symbol at = atom_of(walk[start]).lower; first_out_[at] != kNone && !is_found;) {
      depth_[at] = size32(cycle_);
      cycle_.push_back(walk[first_out_[at]]);
      first_out_[at] = next_out_[first_out_[at]];
      at = atom_of(cycle_.back()).upper;
      if (depth_[at] == kNone) continue;
      const auto first = cycle_.begin() + depth_[at];
      Gap length = 0;
      std::for_each(first, cycle_.end(), [&](int literal) {
        length += atom_of(literal).gap;
        depth_[atom_of(literal).lower] = kNone;
      });
      is_found = length > 0;
      is_found ? cycle_.erase(cycle_.begin(), first) : cycle_.erase(first, cycle_.end());
    }
  }
  for (const int literal : walk)
    first_out_[atom_of(literal).lower] = depth_[atom_of(literal).lower] = kNone;
  if (!is_found) throw InternalError("a lemma has no cycle of positive length");
  for (int& literal : cycle_) literal = -literal;
}

void ProofLog::forbid(std::span<const int> walk) {
  if (walk.size() == 2 && walk[0] == -walk[1]) return;
  find_cycle(walk);
  std::rotate(cycle_.begin(), std::ranges::min_element(cycle_), cycle_.end());
  const std::uint32_t id = lemma_table_.intern(hash_of_set(cycle_), size32(lemmas_), [&](auto at) {
    return std::ranges::equal(std::span(store_).subspan(lemmas_[at].start, lemmas_[at].size),
                              cycle_);
  });
  if (id < lemmas_.size()) {
    lemmas_[id].is_used = true;
    return;
  }
  lemmas_.push_back({size32(store_), size32(cycle_)});
  store_.insert(store_.end(), cycle_.begin(), cycle_.end());
  add_clause(lemma_text_, cycle_);
}

void ProofLog::imply(Atom stronger, Atom weaker) {
  if (stronger != weaker)
    add_clause(lemma_text_, std::array{-literal_of(stronger), literal_of(weaker)});
}

void ProofLog::forbid_packing(const Overload& overload, std::vector<int> premises) {
  for (const std::uint32_t box : overload.crowd) {
    lemma_text_ += "c po box";
    for (std::size_t axis = 0; axis < overload.source.dimensions; ++axis) {
      const auto [start, size, longest] = overload.source.boxes[box].sides[axis];
      if (axis > 0) lemma_text_ += " by";
      add_symbol(lemma_text_, start);
      lemma_text_ += ' ' + Rational::of(size, scale_.unit_of(start)).text();
    }
    lemma_text_ += '\n';
  }
  for (int& literal : premises) literal = -literal;
  add_clause(lemma_text_, premises);
}

// A checker would otherwise propagate over every lemma at every step.
void ProofLog::drop_idle_lemmas() {
  const std::vector<int> old = std::exchange(store_, {});
  lemma_table_ = {};
  for (const Stored& lemma : std::exchange(lemmas_, {})) {
    const std::span<const int> clause = std::span(old).subspan(lemma.start, lemma.size);
    if (!lemma.is_used) {
      forget(clause);
      continue;
    }
    lemma_table_.intern(hash_of_set(clause), size32(lemmas_), [](auto) { return false; });
    lemmas_.push_back({size32(store_), lemma.size, false});
    store_.insert(store_.end(), clause.begin(), clause.end());
  }
}

void ProofLog::derive(std::span<const int> clause) { write(steps_, clause); }

void ProofLog::forget(std::span<const int> clause) {
  steps_ += "d ";
  write(steps_, clause);
}

Refutation ProofLog::finish() {
  derive({});
  const std::string head = fmt::format("c po proof 1\n{}p cnf {} {}\n{}c po lemmas\n", meanings_,
                                       atoms_.size() - 1, clauses_, source_);
  return {std::move(lemma_text_.insert(0, head)), std::move(steps_)};
}

}  // namespace po
