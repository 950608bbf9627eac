#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "frontend/differences/values.hpp"

namespace po::smtlib {

using differences::Expression;
using differences::kBool;
using differences::kInt;
using differences::kReal;
using differences::Sort;
using differences::TermValue;
using differences::Values;

/// The names of a script, and the meaning of terms under them. Its methods throw Refusal, and may
/// then leave things behind that truncate() removes.
class Scope {
 public:
  /// What a script has declared or defined, in that order.
  struct Global {
    enum class Kind : std::uint8_t { kDeclared, kDefined, kNamed, kSort };
    struct Macro {
      StoredSexpr body;
      std::vector<std::pair<std::uint32_t, Sort>> parameters{};
    };

    std::uint32_t name;
    Kind kind;
    TermValue value;  ///< Of a macro or a sort, only its sort counts.
    /// Where z3 keeps a name and the standard drops it, it may be both used and declared anew.
    bool is_retired = false;
    std::uint32_t shadowed = kNone;  ///< The retired one of this name.
    std::unique_ptr<Macro> macro{};
  };

  /// The size of every table at one time.
  struct Mark {
    Values::Mark values;
    std::uint32_t names;
    std::uint32_t globals;
    std::uint32_t sorts;
    std::uint32_t calls;
    std::size_t macro_size;
  };

  /// The value of a term that is no Bool, in a model. It throws a Refusal of the second argument.
  using Valuation = std::function<Rational(const TermValue&, Sexpr)>;

  Scope(Constraint& constraint, std::string_view source, Lifting lifting, const Deadline& deadline);

  void declare(Sexpr name, Sexpr sort);
  void define(Sexpr name, std::optional<Sexpr> parameters, Sexpr sort, Sexpr body);
  /// A new sort, or with `alias` another name for that one.
  void declare_sort(Sexpr name, std::optional<Sexpr> alias);
  /// Retires the globals from that one on.
  void retire(std::size_t first);

  /// Whether `name` is a constant that the script has declared.
  bool is_declared(Sexpr name) {
    const std::uint32_t global = find_global(intern(name));
    return global != kNone && globals_[global].kind == Global::Kind::kDeclared;
  }

  TermValue value_of(Sexpr term);
  /// The same, but each operator gets the values that its arguments have in a model. So it may be
  /// any arithmetic, and nothing is lifted.
  TermValue value_under(const Valuation& valuation, Sexpr term);
  Expression formula_of(Sexpr term);

  [[nodiscard]] Mark mark() const;
  /// Forgets all that came after `mark`, in the constraint too.
  void truncate(const Mark& mark);

  [[nodiscard]] const std::vector<Global>& globals() const { return globals_; }
  /// Whether the script knows it: it is not hidden, nor retired in a script that uses no such name.
  [[nodiscard]] bool is_current(const Global& global) const;
  [[nodiscard]] const std::string& name_of(const Global& global) const {
    return names_[global.name];
  }
  [[nodiscard]] const std::string& sort_name(Sort sort) const { return sort_names_[sort]; }
  [[nodiscard]] const Values& values() const { return values_; }
  Values& values() { return values_; }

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
  using Arguments = std::span<const TermValue>;

  [[gnu::flatten]] std::uint32_t intern(Sexpr name) {
    const std::uint32_t id = names_.intern(name.name());
    if (id == meanings_.size()) meanings_.emplace_back();
    return id;
  }
  std::uint32_t& slot_of(std::uint32_t name, Global::Kind kind);
  void add_global(Sexpr name, Global::Kind kind, TermValue value);
  /// The global that `name` means here, or kNone.
  std::uint32_t find_global(std::uint32_t name) {
    std::uint32_t global = meanings_[name].global;
    while (global != kNone && global >= view_.globals) global = globals_[global].shadowed;
    if (global != kNone && globals_[global].is_retired) uses_retired_ = true;
    return global;
  }
  Sort sort_of(Sexpr sort);
  static TermValue converted(TermValue value, Sort sort, Sexpr term);
  void bind(std::uint32_t name, const TermValue& value);
  void unbind(std::size_t count);

  // In terms.cpp.
  TermValue evaluate(Sexpr term) {
    return term.is_list() ? evaluate_list(term) : evaluate_word(term);
  }
  TermValue evaluate_list(Sexpr term);
  TermValue evaluate_word(Sexpr word);
  TermValue evaluate_let(Sexpr term);
  TermValue evaluate_annotation(Sexpr term);
  TermValue evaluate_application(Sexpr term, Sexpr function);
  void push_summands(Sexpr sum, std::string_view plus);
  TermValue expand(std::uint32_t global, std::size_t first_argument, Sexpr term);

  // In operators.cpp.
  static std::span<const std::string_view> builtin_names();
  /// Whether a function of the script may not have that name.
  static bool is_standard_operator(std::uint32_t name);
  TermValue apply(Builtin builtin, Arguments arguments, Sexpr term);
  TermValue apply_to_values(Builtin builtin, Arguments arguments, Sexpr term);
  TermValue connect(Builtin builtin, Arguments arguments, Sexpr term);
  TermValue relate(Builtin builtin, Arguments arguments, Sexpr term);
  TermValue calculate(Builtin builtin, Arguments arguments, Sexpr term);
  TermValue round(Builtin builtin, Arguments arguments, Sexpr term);
  Expression gate(Operator op);

  // In extensions.cpp.
  /// `function` is `(_ NAME INDEX...)`.
  TermValue apply_indexed(Sexpr function, Arguments arguments, Sexpr term);
  TermValue count(Sexpr function, Arguments arguments, Sexpr term);
  TermValue share_resource(Builtin builtin, Arguments arguments, Sexpr term);

  Constraint& constraint_;
  const Deadline& deadline_;
  Values values_;
  Names names_;  ///< The built-in ones come first.
  std::uint32_t builtin_count_;
  std::vector<Meaning> meanings_;
  std::vector<Global> globals_;
  std::vector<std::string> sort_names_{"Bool", "Int", "Real"};
  bool uses_retired_ = false;

  /// The arguments of each use of a macro, and then its number. Equal uses share one result.
  SequenceTable<TermValue> calls_;
  std::vector<TermValue> results_;
  std::size_t macro_size_ = 0;  ///< Of all bodies.
  std::size_t unfolding_left_ = 0;

  std::vector<Local> locals_;
  View view_;
  const Valuation* valuation_ = nullptr;
  std::vector<TermValue> stack_;
  std::vector<Expression> operands_;
};

/// In the order of builtin_names().
enum class Scope::Builtin : std::uint8_t {
  kTrue,
  kFalse,
  kNot,
  kAnd,
  kOr,
  kImplies,
  kXor,
  kEqual,
  kDistinct,
  kLess,
  kAtMost,
  kGreater,
  kAtLeast,
  kIte,
  kPlus,
  kMinus,
  kTimes,
  kOver,  ///< From here on, a script may define a function of the same name.
  kAbs,
  kToReal,
  kDiv,
  kMod,
  kRem,
  kToInt,
  kIsInt,
  kNoOverlap,
  kCapacity,
  kImpliesByName,
  kIff,
  kLet,
  kAnnotation,
  kAs,
};

}  // namespace po::smtlib
