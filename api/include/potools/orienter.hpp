#pragma once

/// \file
/// Orders on demand, for a changing set of rewrite rules.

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

/// A handle on a term. Using it with another Orienter throws Error. Equal terms have equal handles.
class Term {
 public:
  /// Each term of one Orienter has its own id. The ids are small, so they can index a table.
  [[nodiscard]] std::uint32_t id() const { return id_; }

  friend bool operator==(const Term&, const Term&) = default;

 private:
  friend class Orienter;
  Term(std::uint64_t orienter, std::uint32_t id) : orienter_(orienter), id_(id) {}
  std::uint64_t orienter_;
  std::uint32_t id_;
};

/// The family in which an order is sought. The members mean what they do in Options.
struct OrienterOptions {
  Order order = Order::kLpo;
  bool quasi = true;
  std::optional<unsigned> bits{};
  std::optional<unsigned> dimension{};
};

/// Answers, again and again, whether one order orients a changing set of rules, as completion
/// asks. It belongs to one thread at a time. Symbols and terms outlast pop().
class Orienter {
 public:
  explicit Orienter(const OrienterOptions& options = {});
  Orienter(Orienter&& other) noexcept;
  Orienter& operator=(Orienter&& other) noexcept;
  ~Orienter();

  Term variable(std::string_view name);
  /// A symbol keeps the arity of its first use.
  Term apply(std::string_view symbol, const std::vector<Term>& arguments = {});
  /// For a symbol that a fact names before any term has it.
  void declare(std::string_view symbol, std::size_t arity);

  /// Returns the number by which Result::core names the rule. A weak rule need only not increase.
  std::size_t add_rule(Term left, Term right, bool is_weak = false);
  /// A .poc constraint that the precedence must meet, such as "inv > mult". Returns the number by
  /// which Result::facts names it.
  std::size_t add_fact(std::string text);
  void push();
  /// Takes back the rules and facts since the matching push(). Their numbers are given out again.
  void pop();

  /// Whether one order orients all the rules and meets all the facts. An order has passed the
  /// independent checker.
  Status check(const CheckOptions& options = {});
  /// The order of the last check(), or rules and facts that conflict. To leave out the needless
  /// ones takes further questions; if `options` cut those short, Result::message says so.
  [[nodiscard]] Result result(const CheckOptions& options = {});
  /// The rules so far as a rewrite system, without the facts. Throws Error if a name in them holds
  /// a NUL byte.
  [[nodiscard]] Problem problem() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace potools
