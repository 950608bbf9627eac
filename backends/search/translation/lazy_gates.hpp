#pragma once

#include <memory>

#include "backends/search/potential.hpp"
#include "backends/search/translation/translation.hpp"
#include "support/occurrences.hpp"

namespace po::search {

/// The lazy translation. It always has a *candidate*, a value for every symbol and Boolean, and
/// works only on the gates that the candidate breaks. So its cost is that of the change, not of the
/// formula. The heights of the candidate are the potential of the search. It takes counts, but no
/// sum with terms and no capacity.
class LazyGates final : public Translation {
 public:
  LazyGates(const Target& target, Potential& potential, std::vector<bool> booleans);

  /// Before the propagators are made: takes the atoms among `nodes` as facts.
  void take_facts(std::span<const Node> nodes, const Deadline& deadline);
  /// The part of this that follows the trail, and chooses how to mend a broken gate.
  std::unique_ptr<Propagator> make_propagator();

  /// It requires all of them or, at the deadline, none.
  void require(std::span<const Node> nodes, const Deadline& deadline) override;
  void translate(std::span<const Node> nodes, std::vector<Lit>& literals,
                 const Deadline& deadline) override;
  [[nodiscard]] Witness witness() const override;

  [[nodiscard]] const std::vector<bool>& booleans() const { return booleans_; }
  /// Where the candidate has changed. The caller may clear them.
  IdSet changed_symbols;
  IdSet changed_booleans;

 private:
  class Follower;
  // Flags of a gate, or of a `distinct`.
  static constexpr std::uint8_t kClaimed = 1;  ///< The gates above it take it to hold.
  static constexpr std::uint8_t kSuspect = 2;
  static constexpr std::uint8_t kEncoded = 4;

  void admit_new_nodes(const Deadline& deadline);
  Lit literal_for(Node node);
  void encode(Node gate);
  void encode_suspects();

  [[nodiscard]] bool holds(Node node) const;
  template <class Counts>
  Gap weight_where(Node count, Counts counts) const;
  [[nodiscard]] bool is_met(Node gate) const;
  [[nodiscard]] double cost(Node node, int depth) const;
  Lit cheapest_operand(Node gate);
  Lit mend_count(Node count);
  void claim(Node gate);
  void suspect(Node gate);
  void suspect_users(const Occurrences& users, std::uint32_t key);
  void suspect_where_moved(const Deadline& deadline);
  void follow(Lit literal);
  Lit mend(const Deadline& deadline);

  Target target_;
  const Formula& formula_;
  const Trail& trail_;
  Potential& potential_;
  std::vector<bool> booleans_;

  std::vector<std::uint8_t> flags_;
  std::vector<Lit> boolean_literals_;  ///< By Boolean, or kNone.
  std::vector<Node> distincts_;
  std::vector<Lit> clause_;
  mutable std::size_t ticks_ = 0;

  std::vector<Node> suspects_;  ///< Every claim that may be wrong is here, or has a moved symbol.
  IdSet risen_;
  IdSet sunk_;
  // The gates that may break as a symbol passes a bound, as a Boolean turns, or with another gate.
  Occurrences users_of_bound_;
  Occurrences users_of_boolean_;
  Occurrences users_of_gate_;
  Node indexed_ = kFirstNode;
};

}  // namespace po::search
