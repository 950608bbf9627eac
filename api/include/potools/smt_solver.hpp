#pragma once

/// \file
/// A solver for the terms of a Context. It is the session of `po-smt`, without the text.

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
#include "potools/expr.hpp"

namespace potools {

/// A value for each constant that a solver had met. It never changes, outlives its solver, and is
/// cheap to copy.
class Model {
 public:
  /// In the order in which the solver met them.
  [[nodiscard]] std::span<const Expr> constants() const;
  /// A numeral, `true` or `false`; or nothing, if `constant` is not one of constants().
  [[nodiscard]] std::optional<Expr> value(Expr constant) const;
  /// The value of any term, worked out exactly. A division by zero gives 0. A constant that the
  /// model lacks counts as 0 or `false`. If `complete` is false, it stays in the result instead.
  [[nodiscard]] Expr evaluate(Expr term, bool complete = true) const;
  /// The value of a term as a C++ value. These throw Error if it is of another sort, or too large.
  [[nodiscard]] bool holds(Expr formula) const;
  [[nodiscard]] std::int64_t integer(Expr term) const;
  [[nodiscard]] Fraction fraction(Expr term) const;
  /// A `define-fun` for each constant, one a line.
  [[nodiscard]] std::string to_smtlib() const;

  struct Data;

 private:
  friend struct Terms;
  explicit Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// What is known of a term that is minimised or maximised, or of the cost of a group of wishes.
struct Optimum {
  Expr value;  ///< A numeral.
  bool is_maximised = false;
  /// Whether no model is better. At a limit, `value` is only the best so far.
  bool proved = false;
  /// Whether real values come as close to `value` as one likes, and never reach it.
  bool only_approached = false;
  /// Whether there is no best value. `value` is then that of the model.
  bool unbounded = false;
  /// No model that is as good on the earlier objectives is better than this numeral.
  std::optional<Expr> bound{};
};

/// Answers one question after another, and keeps what it has learned. It belongs to one thread at a
/// time, except for interrupt(). What it refuses leaves its assertions as they were.
class SmtSolver {
 public:
  explicit SmtSolver(Context context);
  SmtSolver(SmtSolver&& other) noexcept;
  SmtSolver& operator=(SmtSolver&& other) noexcept;
  ~SmtSolver();

  [[nodiscard]] Context context() const;

  /// Takes `timeout` (in milliseconds), `threads`, `seed`, `priority` (lex or box),
  /// `core.minimize`, `fallback` (z3 or none), and every name that `po-smt` takes, such as
  /// `smt.random_seed`. Returns false for another name and for `global-declarations`. Throws
  /// Error for a value that does not fit.
  bool set_option(std::string_view name, std::string_view value);

  /// Throws Unsupported for a formula that is outside the fragment.
  void add(Expr formula);
  /// As z3's assert_and_track: `label`, a Boolean constant, implies the formula, and every check
  /// assumes it. So core() may name the formula by it.
  void track(Expr formula, Expr label);
  /// Adds the assertions and goals of a script, and ignores its options. An assertion with a name
  /// is tracked by the Boolean of that name. If one is refused, those before it stay.
  void add(const Script& script);

  /// Each returns the number of its objective, from 0. Earlier ones count more, unless the option
  /// `priority` is box. The wishes of one group are one objective: the weight of the broken ones.
  std::size_t minimise(Expr term);
  std::size_t maximise(Expr term);
  std::size_t wish(Expr formula, Fraction weight = 1, std::string_view group = "");

  void push();
  /// Takes back the assertions and goals since the matching push().
  void pop(std::size_t levels = 1);
  [[nodiscard]] std::size_t depth() const;
  /// Takes back all assertions, goals and levels. The options stay.
  void reset();

  /// Whether the assertions have a model in which the assumptions, which are any formulas, hold.
  /// With objectives it goes on to the best such model; at a limit it keeps the best so far, and
  /// returns kSat. After a limit or an interrupt the solver can go on.
  Status check(std::span<const Expr> assumptions = {}, const CheckOptions& options = {});
  /// Ends the check() that is running, if one is. Any thread, or a signal handler, may call it.
  void interrupt() noexcept;
  /// During a check() with objectives, `listener` hears of each better model. It may be called on
  /// any thread, but on one at a time, and must not use this solver except to interrupt() it. What
  /// it throws ends the search, and comes out of check().
  void on_model(std::function<void(const Model&)> listener);

  /// The model of the last check(). Throws Error unless that returned kSat. After a pop(), the
  /// first call must come before you add or push anything.
  [[nodiscard]] Model model() const;
  /// What the last check() found for each objective. Throws Error unless it returned kSat.
  [[nodiscard]] const std::vector<Optimum>& optima() const;
  /// The labels and assumptions that conflict. Throws Error unless the last check() returned
  /// kUnsat. The core is minimal only with the option `core.minimize`.
  [[nodiscard]] const std::vector<Expr>& core() const;
  /// A timeline of model() as SVG, with the tasks of each resource as bars. It is empty if Z3 found
  /// the model.
  [[nodiscard]] std::string svg() const;
  /// After kUnknown: "timeout", "canceled", or a sentence. Otherwise it is empty.
  [[nodiscard]] const std::string& reason_unknown() const;
  /// Counters and seconds, summed over all checks, such as "checks" and "time". The figures
  /// of `--stats` follow, each named by its phase and its counter.
  [[nodiscard]] std::vector<std::pair<std::string, double>> statistics() const;

  /// The assertions and goals in force. A tracked assertion is named after its label.
  [[nodiscard]] Script script() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace potools
