#pragma once

#include <map>
#include <memory>
#include <optional>

#include "frontend/smtlib/values.hpp"

namespace po::smtlib {

/// The names of a script, and the meaning of terms under them. Its methods throw Refusal.
class Scope {
 public:
  /// What a script has declared or defined, in that order.
  struct Global {
    enum class Kind : std::uint8_t { kDeclared, kDefined, kSort };
    /// Each use of it with the same arguments shares one value.
    struct Macro {
      StoredSexpr body;
      std::vector<std::pair<std::uint32_t, Sort>> parameters{};
      std::map<std::vector<TermValue>, TermValue> results{};
    };

    std::uint32_t name;
    Kind kind;
    TermValue value;  ///< Of a macro or a sort, only its sort counts.
    std::unique_ptr<Macro> macro{};
  };

  Scope(Constraint& constraint, const Deadline& deadline);

  void declare(Sexpr name, Sexpr sort);
  void define(Sexpr name, std::optional<Sexpr> parameters, Sexpr sort, Sexpr body);
  /// A new sort, or with `alias` another name for that one.
  void declare_sort(Sexpr name, std::optional<Sexpr> alias);
  /// Forgets all but the first `count` globals.
  void truncate(std::size_t count);

  TermValue value_of(Sexpr term);
  Expression formula_of(Sexpr term);

  [[nodiscard]] const std::vector<Global>& globals() const { return globals_; }
  [[nodiscard]] const std::string& name_of(const Global& global) const {
    return names_[global.name];
  }
  [[nodiscard]] const std::string& sort_name(Sort sort) const { return sort_names_[sort]; }
  [[nodiscard]] const Values& values() const { return values_; }

 private:
  using Operator = Constraint::Operator;
  enum class Builtin : std::uint8_t;
  /// Where a name leads, or kNone.
  struct Meaning {
    std::uint32_t global = kNone;
    std::uint32_t sort = kNone;
    std::uint32_t local = kNone;
  };
  struct Local {
    std::uint32_t name;
    std::uint32_t shadowed;
    TermValue value;
  };
  /// The body of a macro sees neither the locals of its caller nor later globals.
  struct View {
    std::uint32_t first_local = 0;
    std::uint32_t globals = kNone;
  };

  std::uint32_t intern(Sexpr name);
  void add_global(Sexpr name, Global::Kind kind, TermValue value);
  Sort sort_of(Sexpr sort);
  static TermValue converted(TermValue value, Sort sort, Sexpr term);
  void bind(std::uint32_t name, TermValue value);
  void unbind(std::size_t count);

  // In terms.cpp.
  TermValue evaluate(Sexpr term);
  TermValue evaluate_word(Sexpr word);
  TermValue evaluate_let(Sexpr term);
  TermValue evaluate_annotation(Sexpr term);
  TermValue expand(std::uint32_t global, std::vector<TermValue> arguments, Sexpr term);
  TermValue connect(Builtin builtin, std::span<const TermValue> arguments, Sexpr term);
  TermValue relate(Builtin builtin, std::span<const TermValue> arguments, Sexpr term);
  TermValue apply(Builtin builtin, std::span<const TermValue> arguments, Sexpr term);
  Expression gate(Operator op);

  Constraint& constraint_;
  const Deadline& deadline_;
  Values values_;
  Names names_;  ///< The built-in ones come first.
  std::uint32_t builtin_count_;
  std::vector<Meaning> meanings_;
  std::vector<Global> globals_;
  std::vector<Local> locals_;
  std::vector<std::string> sort_names_{"Bool", "Int", "Real"};
  View view_;
  std::vector<TermValue> stack_;
  std::vector<Expression> operands_;
};

/// In the order of Scope::Builtin.
std::span<const std::string_view> builtin_names();

}  // namespace po::smtlib
