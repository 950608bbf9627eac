#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/names.hpp"
#include "support/rational.hpp"
#include "support/source.hpp"

namespace po {

/// What makes one model of a constraint better than another: its objectives, of which the first
/// counts most. One is either a term, or the weight of the broken wishes of one group.
class Preferences {
 public:
  struct Wish {
    std::uint32_t expression;
    Rational weight{1};
    Span span{};
    std::string label{};
    std::uint32_t objective = 0;  ///< Set by add_wish().
    /// Whether it was written as the opposite wish, with the negative of this weight.
    bool is_turned = false;
  };

  /// `factor * (upper - lower) + constant`. Either end may be Constraint::kOrigin.
  struct Term {
    std::uint32_t upper = kNone;
    std::uint32_t lower = kNone;
    Rational factor{1};
    Rational constant{};

    [[nodiscard]] bool is_constant() const { return upper == lower || factor.numerator == 0; }
  };

  struct Objective {
    enum class Kind : std::uint8_t { kWishes, kMinimise, kMaximise };

    Kind kind;
    std::string name;  ///< That of the group, or the term as it was written.
    Term term{};
    Span span{};

    [[nodiscard]] bool is_term() const { return kind != Kind::kWishes; }
  };

  /// A new group becomes the last objective. Throws InputError, with the start of the span as its
  /// offset, if the weight is negative or makes the total too large.
  void add_wish(Wish wish, std::string_view group);

  [[nodiscard]] const std::vector<Wish>& wishes() const { return wishes_; }
  [[nodiscard]] const std::vector<Objective>& objectives() const { return objectives_; }
  [[nodiscard]] bool empty() const { return objectives_.empty(); }
  /// Those of one objective alone.
  [[nodiscard]] Preferences only(std::uint32_t objective) const;
  [[nodiscard]] bool has_terms() const { return objectives_.size() > groups_.size(); }

  /// Multiplied by this, every weight is whole.
  [[nodiscard]] std::int64_t denominator() const {
    return totals_.empty() ? 1 : totals_.back().denominator;
  }
  [[nodiscard]] std::int64_t whole_weight(const Wish& wish) const {
    return wish.weight.numerator * (denominator() / wish.weight.denominator);
  }

  struct Mark {
    std::size_t wishes = 0;
    std::size_t objectives = 0;
  };
  [[nodiscard]] Mark mark() const { return {wishes_.size(), objectives_.size()}; }
  /// Forgets what came after `mark`.
  void truncate(Mark mark);

  /// Whether each objective is optimised apart from the others, as by z3's priority `box`.
  bool are_independent = false;

 private:
  friend class Constraint;  // It adds the terms, since each needs a difference.

  /// Of all wishes up to one.
  struct Total {
    std::int64_t denominator;
    std::int64_t whole_weight;
  };

  std::vector<Wish> wishes_;
  std::vector<Total> totals_;
  std::vector<Objective> objectives_;
  Names groups_;
  std::vector<std::uint32_t> objective_of_group_;
};

}  // namespace po
