#pragma once

#include "frontend/differences/gates.hpp"

namespace po::differences {

/// What is true of every case of a term.
struct Outline {
  /// No case has more symbols than these. One with another coefficient than 1 or -1 counts twice.
  std::uint8_t added = 0;
  std::uint8_t subtracted = 0;
  bool has_integers = false;  ///< Among its symbols, as is the next.
  bool has_reals = false;
  bool has_range = true;    ///< Whether every case is a numeral from `least` to `most`.
  std::uint32_t cases = 1;  ///< This and the next stop growing at 2^30.
  std::uint32_t depth = 1;  ///< The product of the depths of its forks.
  /// Times this, every case over the integers is whole. It is 0 if that would be too large.
  std::int64_t denominator = 1;
  Rational least{};
  Rational most{};

  [[nodiscard]] bool has_symbols() const { return added + subtracted > 0; }
};

/// The forks of the written terms, with what can be seen of each as soon as it is read. The terms
/// in here are *live*: they hold no fork whose condition is constant.
class Forks {
 public:
  enum class Kind : std::uint8_t {
    kChoice,
    kMaximum,  ///< This and the next have a condition that compares their branches.
    kMinimum,
    kDead,  ///< It always equals `then`.
  };
  struct Node {
    Kind kind = Kind::kChoice;
    std::uint32_t parents = 0;  ///< How often it occurs in the branch of a live fork.
    Expression condition = kNone;
    /// Unless this is kNone, the condition says that this fork equals `numeral`.
    std::uint32_t subject = kNone;
    Rational numeral{};
    TermValue then;
    TermValue otherwise;
    Outline outline{};
  };

  Forks(const Constraint& constraint, WrittenTerms& terms, Gates& gates)
      : constraint_(constraint), terms_(terms), gates_(gates) {}

  /// Takes in the next of the written forks.
  void add(Site term);
  TermValue live(const TermValue& value, Site term);
  [[nodiscard]] Outline outline_of(const TermValue& value) const;
  /// The fork of a term that is one fork plus a numeral, and otherwise kNone.
  static std::uint32_t sole_fork(const TermValue& value) {
    return is_fork(value.plus) && value.minus == kNone ? value.plus / 2 : kNone;
  }

  [[nodiscard]] const Node& operator[](std::uint32_t fork) const { return nodes_[fork]; }
  [[nodiscard]] std::uint32_t size() const { return size32(nodes_); }
  void truncate(std::uint32_t count) { nodes_.resize(std::min(count, size())); }

 private:
  /// Finds the subject or the kind of a node whose condition is `comparison`.
  void classify(Node& node, const WrittenTerms::Comparison& comparison, Site term);
  [[nodiscard]] Outline outline_of(const Summand& summand) const;

  const Constraint& constraint_;
  WrittenTerms& terms_;
  Gates& gates_;
  std::vector<Node> nodes_;
};

}  // namespace po::differences
