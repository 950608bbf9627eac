#pragma once

/// \file
/// Terms over Booleans, integers and reals, as in SMT-LIB. They belong to a Context, and any number
/// of solvers may use them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "potools/common.hpp"

namespace potools {

/// Context::declare_sort() gives further values.
enum class Sort : std::uint32_t { kBool, kInt, kReal };  // NOLINT(performance-enum-size)

/// What stands at the top of a term. Each has the meaning that it has in SMT-LIB or in z3.
enum class Op : std::uint8_t {
  kConstant,  ///< An unknown. It has a name().
  kNumeral,   ///< A number, or an element of a declared sort in a model. It has a numeral().
  kTrue,
  kFalse,
  kNot,
  kAnd,  ///< Of any number of arguments, like kOr.
  kOr,
  kImplies,
  kXor,
  kIte,
  kEqual,
  kDistinct,
  kLess,
  kLessEqual,
  kGreater,
  kGreaterEqual,
  kAdd,  ///< Of one or more arguments, like kSubtract and kMultiply.
  kSubtract,
  kNegate,
  kMultiply,
  kDivide,  ///< Of reals.
  kDiv,     ///< Of integers. The remainder kMod is never negative.
  kMod,
  kRem,  ///< Like kMod, with the sign of the divisor.
  kAbs,
  kToReal,
  kToInt,
  kIsInt,
  kLinearOrder,  ///< z3's `(_ linear-order 0)`, on two terms of a declared sort.
  kAtMost,       ///< Its parameters() are the bound, like those of kAtLeast.
  kAtLeast,
  kPbLe,  ///< Its parameters() are the bound and then the weights, like those of the next two.
  kPbGe,
  kPbEq,
  kNoOverlap,  ///< Its arguments are the start, the length and the presence of each task in turn.
  kCapacity,   ///< Its arguments are the capacity, and then those three and the demand of each.
};

/// The name of `op` in SMT-LIB, such as "<=". It is empty for kConstant and kNumeral.
std::string_view name_of(Op op);

class Context;

/// A term. It is the size of a pointer, never changes, and is valid as long as its Context is.
/// Terms that were built in the same way are the same, which `==` tells.
class Expr {
 public:
  [[nodiscard]] Op op() const;
  [[nodiscard]] Sort sort() const;
  [[nodiscard]] std::span<const Expr> arguments() const;
  /// The numbers in the operator of a count. Otherwise there are none.
  [[nodiscard]] std::span<const std::int64_t> parameters() const;
  /// The name of a constant. For another term it is empty.
  [[nodiscard]] std::string_view name() const;
  /// A numeral of any size as text in lowest terms: "-3" or "7/2". Throws Error for another term.
  [[nodiscard]] std::string numeral() const;
  /// The value of a numeral, if it fits.
  [[nodiscard]] std::optional<Fraction> fraction() const;
  /// Counts the terms of a Context from 0. A term's arguments have smaller ones.
  [[nodiscard]] std::uint32_t id() const;
  [[nodiscard]] Context context() const;
  /// In SMT-LIB. A large part that occurs twice is bound by a `let`.
  [[nodiscard]] std::string to_smtlib() const;

  friend bool operator==(const Expr&, const Expr&) = default;

  struct Node;

 private:
  friend struct Terms;
  explicit Expr(const Node* node) : node_(node) {}
  const Node* node_;
};

/// Something that takes up a resource from `start` until just before `start + length`.
struct Task {
  Expr start;                     ///< Of sort Int, like `length` and `demand`.
  Expr length;                    ///< A task of length 0 takes up nothing.
  std::optional<Expr> present{};  ///< A formula. By default the task is always there.
  std::optional<Expr> demand{};   ///< For Context::capacity(). By default it is 1.
};

/// What an SMT-LIB script has in force at its end.
struct Script {
  struct Assertion {
    Expr formula;
    std::optional<std::string> name{};  ///< From `(! ... :named NAME)` around the whole.
  };
  struct Goal {
    enum class Kind : std::uint8_t { kMinimise, kMaximise, kWish };
    Kind kind;
    Expr term;
    Fraction weight = 1;  ///< Of a wish, like `group`.
    std::string group{};
  };

  std::vector<Expr> constants{};  ///< Those that it declares.
  std::vector<Assertion> assertions{};
  std::vector<Goal> goals{};
  /// The name, without its colon, and the value of each `set-option`.
  std::vector<std::pair<std::string, std::string>> options{};

  /// Declarations, assertions and goals, without `check-sat`. It declares every constant that
  /// occurs. Resources are spelled out in standard terms, so that other solvers can read it.
  [[nodiscard]] std::string to_smtlib() const;
};

/// Makes and owns terms. A copy is the same context, which ends with its last copy, solver and
/// model; no term is freed before that. Any number of threads may use one.
///
/// Every function throws Error for a term of another context, or of the wrong sort. Any well-sorted
/// term can be built and evaluated; it is a solver that refuses, say, a product of two constants.
class Context {
 public:
  Context();

  /// The same name gives the same sort. Its elements can only be compared.
  Sort declare_sort(std::string_view name) const;
  [[nodiscard]] std::string sort_name(Sort sort) const;

  /// Any bytes may be a name. The same name and sort give the same constant.
  Expr constant(std::string_view name, Sort sort) const;
  /// A constant whose name, `prefix!N`, no other has yet.
  Expr fresh_constant(std::string_view prefix, Sort sort) const;
  Expr truth(bool value) const;
  Expr integer(std::int64_t value) const;
  Expr real(Fraction value) const;
  /// From text of any length, such as "-12", "2.5", "1e-3" or "7/2".
  Expr numeral(std::string_view text, Sort sort) const;

  /// Any operator from kTrue on. Where integers and reals meet, the integers are converted: a
  /// numeral becomes a real one, and another term gets kToReal. Nothing else is simplified.
  Expr apply(Op op, std::span<const Expr> arguments,
             std::span<const std::int64_t> parameters = {}) const;
  Expr apply(Op op, std::initializer_list<Expr> arguments) const {
    return apply(op, std::span(arguments.begin(), arguments.size()));
  }
  /// At most, or at least, `bound` of the formulas hold.
  Expr at_most(std::span<const Expr> formulas, std::int64_t bound) const;
  Expr at_least(std::span<const Expr> formulas, std::int64_t bound) const;
  /// Compares the weight of the formulas that hold with `bound`. `op` is kPbLe, kPbGe or kPbEq.
  Expr weighted(Op op, std::span<const Expr> formulas, std::span<const std::int64_t> weights,
                std::int64_t bound) const;
  /// No two of the tasks that are present run at the same time.
  Expr no_overlap(std::span<const Task> tasks) const;
  /// At no time do the running tasks that are present demand more than `limit`.
  Expr capacity(std::span<const Task> tasks, Expr limit) const;

  /// Replaces each first term by its second, all at once.
  Expr substitute(Expr term, std::span<const std::pair<Expr, Expr>> replacements) const;
  /// An equal term, in which each part without a constant is a value, and no connective has `true`
  /// or `false` for an argument.
  Expr simplify(Expr term) const;

  /// Reads a script, and skips its questions. It may use the `known` terms, by the names that are
  /// given here, without declaring them. `name` appears in messages.
  Script parse(std::string text, std::span<const std::pair<std::string, Expr>> known = {},
               std::string name = "<text>") const;

  friend bool operator==(const Context&, const Context&) = default;

  struct Data;

 private:
  friend struct Terms;
  explicit Context(std::shared_ptr<Data> data) : data_(std::move(data)) {}
  std::shared_ptr<Data> data_;
};

/// Context::apply() in the context of the arguments. A number takes the sort of the other side.
Expr apply(Op op, Expr left, Expr right);
Expr apply(Op op, Expr left, std::int64_t right);
Expr apply(Op op, std::int64_t left, Expr right);

/// One side of an operator is a term, and the other a term or a whole number.
template <class Left, class Right>
concept Operands = (std::same_as<Left, Expr> &&
                    (std::same_as<Right, Expr> || std::integral<Right>)) ||
                   (std::integral<Left> && std::same_as<Right, Expr>);

// clang-format off
template <class L, class R> requires Operands<L, R> Expr operator+(L a, R b) { return apply(Op::kAdd, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator-(L a, R b) { return apply(Op::kSubtract, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator*(L a, R b) { return apply(Op::kMultiply, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator<(L a, R b) { return apply(Op::kLess, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator<=(L a, R b) { return apply(Op::kLessEqual, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator>(L a, R b) { return apply(Op::kGreater, a, b); }
template <class L, class R> requires Operands<L, R> Expr operator>=(L a, R b) { return apply(Op::kGreaterEqual, a, b); }
/// The formula `a = b`. The operator `==` tells whether two terms are the same.
template <class L, class R> requires Operands<L, R> Expr equal(L a, R b) { return apply(Op::kEqual, a, b); }
// clang-format on
inline Expr operator&&(Expr a, Expr b) { return apply(Op::kAnd, a, b); }
inline Expr operator||(Expr a, Expr b) { return apply(Op::kOr, a, b); }
inline Expr implies(Expr a, Expr b) { return apply(Op::kImplies, a, b); }
Expr operator!(Expr formula);
Expr operator-(Expr number);
Expr ite(Expr condition, Expr then, Expr otherwise);

}  // namespace potools

template <>
struct std::hash<potools::Expr> {
  std::size_t operator()(potools::Expr term) const { return term.id(); }
};
