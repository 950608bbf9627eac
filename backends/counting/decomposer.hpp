#pragma once

#include <functional>
#include <unordered_map>

#include "backends/counting/count.hpp"
#include "backends/counting/tally.hpp"

namespace po::counting {

/// What is left of a problem after some decisions.
struct Residue {
  Instance instance;
  std::vector<bool> is_kept;  ///< By Boolean: whether its value is still to be counted.
  std::uint32_t unranked;     ///< How many symbols are still to be ranked, also those in no atom.
};

/// Counts without listing. It branches, multiplies over the independent parts of what is left, and
/// remembers the count of each part (Bayardo and Pehoushek, 2000; Sang and others, 2004). Where the
/// order is counted, a branch chooses the symbols of the highest rank.
class Decomposer {
 public:
  Decomposer(Projection::Ranking ranking, const EngineCall& call);

  using CountPart = std::function<Tally(const Residue&)>;
  /// Simplifies `residue`, and combines what `count_part` says of its independent parts.
  Tally multiply(Residue residue, const CountPart& count_part);
  /// Nothing if it takes more than `ticks`. A later call starts from what this one has remembered.
  std::optional<Tally> count_within(const Residue& part, std::size_t ticks);

 private:
  struct OutOfTicks : std::exception {};
  enum class Place : std::uint8_t { kOpen, kTop, kBelow };

  void spend(std::size_t ticks);
  /// False if that shows that there is no model.
  bool simplify(Residue& residue);
  Tally count_any(Residue residue);
  Tally count_connected(const Residue& part);
  Tally branch_on_boolean(const Residue& part);
  bool may_hold(const Instance& instance, std::span<const Place> places);
  /// Adds the models whose highest rank has the symbols at the top of `places`, and at least one
  /// more from `first` on.
  void extend_top(const Residue& part, std::vector<Place> places, Symbol first, Tally& tally);
  Residue below_top(const Residue& part, std::span<const Place> places);

  bool has_ties_;
  bool counts_order_;
  EngineOptions options_;
  const Deadline& deadline_;
  std::size_t ticks_left_ = SIZE_MAX;
  std::unordered_map<std::string, Tally> known_;
  std::size_t known_bytes_ = 0;
  std::vector<bool> possible_;
};

}  // namespace po::counting
