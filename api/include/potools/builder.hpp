#pragma once

/// \file
/// Order constraints and size-change graphs, built in code from the names of their symbols.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "potools/common.hpp"
#include "potools/problem.hpp"

namespace potools {

/// A handle on a part of a constraint. Using it with another Builder throws Error.
class Formula {
 private:
  friend class Builder;
  Formula(std::uint64_t builder, std::uint32_t id) : builder_(builder), id_(id) {}
  std::uint64_t builder_;
  std::uint32_t id_;
};

/// A handle on an expression over the natural numbers. It too belongs to one Builder.
class Number {
 private:
  friend class Builder;
  Number(std::uint64_t builder, std::uint32_t id) : builder_(builder), id_(id) {}
  std::uint64_t builder_;
  std::uint32_t id_;
};

/// Builds a constraint in code. Any UTF-8 string can name a symbol or a Boolean.
class Builder {
 public:
  Builder();
  Builder(Builder&& other) noexcept;
  Builder& operator=(Builder&& other) noexcept;
  ~Builder();

  Formula greater(std::string_view upper, std::string_view lower);
  Formula at_least(std::string_view upper, std::string_view lower);
  Formula equal(std::string_view left, std::string_view right);
  /// No two of `symbols` tie. It takes linear space.
  Formula distinct(const std::vector<std::string>& symbols);

  /// Symbols are integers, unless this call is the first to name them. A constraint with offsets
  /// or bounds cannot compare an integer with a real.
  void declare_real(std::string_view symbol);
  /// `upper - lower >= offset`, and the same with `>`.
  Formula difference_at_least(std::string_view upper, std::string_view lower, Fraction offset);
  Formula difference_above(std::string_view upper, std::string_view lower, Fraction offset);
  /// `symbol >= bound` and `symbol <= bound`.
  Formula not_below(std::string_view symbol, Fraction bound);
  Formula not_above(std::string_view symbol, Fraction bound);

  /// A free Boolean. The same name gives the same one.
  Formula boolean(std::string_view name);

  Formula negation(Formula operand);
  /// True if there are no operands.
  Formula all_of(const std::vector<Formula>& operands);
  /// False if there are no operands.
  Formula any_of(const std::vector<Formula>& operands);
  Formula implies(Formula condition, Formula consequence);
  Formula iff(Formula left, Formula right);

  /// An unknown natural number. The same name gives the same one, and must have the same range.
  /// Bounds and constants must be below 2^62. Sums and products never wrap.
  Number number(std::string_view name, std::uint64_t least = 0,
                std::optional<std::uint64_t> most = std::nullopt);
  Number constant(std::uint64_t value);
  Number sum(Number left, Number right);
  Number product(Number left, Number right);
  Number maximum(Number left, Number right);
  Number minimum(Number left, Number right);
  /// `left > right`, `left >= right` and `left = right`.
  Formula exceeds(Number left, Number right);
  Formula reaches(Number left, Number right);
  Formula same_value(Number left, Number right);

  /// Adds a statement, and returns the number by which a core names it.
  std::size_t require(Formula statement);
  /// Adds a statement that a model may break, at the cost of `weight`, and returns its number among
  /// the wishes. No weight may be negative, nor their sum above 2^60.
  std::size_t wish(Formula statement, Fraction weight = 1, std::string_view group = "");
  /// Each of these, and each group of wishes, is an objective. Earlier ones count more.
  void minimise(std::string_view symbol);
  void maximise(std::string_view symbol);
  /// The same for `upper - lower`.
  void minimise(std::string_view upper, std::string_view lower);
  void maximise(std::string_view upper, std::string_view lower);

  /// The statements so far. The builder can go on to add more.
  [[nodiscard]] Problem build() const;

 private:
  friend class Solver;
  friend class CallBuilder;
  struct Data;
  std::unique_ptr<Data> data_;
};

/// A Builder that answers one question after another, and keeps what it has learned.
class Solver : public Builder {
 public:
  Solver();
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Like require(), and Result::core may name it. A tracked statement costs time at each question.
  std::size_t track(Formula statement);
  void push();
  /// Takes back the statements, wishes and objectives since the matching push(). Their numbers are
  /// given out again.
  void pop();

  /// Whether the statements have a model in which the assumptions hold. With wishes or
  /// objectives, it goes on to the best such model.
  Status check(const std::vector<Formula>& assumptions = {}, const CheckOptions& options = {});
  /// The details of the last check(). A core need not be minimal.
  [[nodiscard]] Result result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Builds size-change graphs in code, as an .scg file lists them. For such a problem, solve(),
/// compile() and decode() seek a ranking function, and prove() decides termination.
class CallBuilder : private Builder {
 public:
  CallBuilder();
  CallBuilder(CallBuilder&& other) noexcept;
  CallBuilder& operator=(CallBuilder&& other) noexcept;
  ~CallBuilder();

  using Builder::all_of;
  using Builder::any_of;
  using Builder::at_least;
  using Builder::greater;

  /// Adds a call, and returns the number by which a core names it. The names of the values must
  /// differ, and each atom of `sizes` must have an old one above a new one.
  std::size_t add_call(std::string_view caller, const std::vector<std::string>& old_values,
                       std::string_view callee, const std::vector<std::string>& new_values,
                       Formula sizes);

  /// The calls so far. The builder can go on to add more.
  [[nodiscard]] Problem build() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace potools
