#pragma once

/// \file
/// The potools library: order constraints and rewrite systems, from text or code to checked
/// answers. This is the only public header, and what it declares keeps working in later releases.
///
/// Errors. Bad input throws potools::Error. solve(), decode() and prove() report a limit in
/// their result; the other functions throw LimitReached, or std::bad_alloc. If the independent
/// checker rejects an answer, which would be a bug, std::logic_error is thrown. Nothing exits,
/// prints, or installs a signal handler.
///
/// Threads. A Problem never changes, so any number of threads may use one. A Builder belongs to
/// one thread at a time. Separate calls share no state.

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace potools {

/// Bad input or usage. what() starts with "file:line:column: " where there is such a place.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The time limit, a cancellation, or a limit on the formula's size.
class LimitReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class InputFormat { kDetect, kTrs, kSrs, kAri, kXtc, kPoc, kSmtlib, kTptp, kScg, kDimacs };
enum class OutputFormat {
  kDimacs,
  kSmtlib,
  kSmtlibIdl,
  kPoc,
  kDot,
  kSmtlibInt,
  kWcnf,
  kWcnfClassic
};
enum class Order { kLpo, kLpos, kMpo, kRpo, kKbo, kPoly, kMatrix, kWpo, kQuadratic, kAcRpo };
enum class Encoding { kAuto, kBinary, kAtoms, kChordal, kUnary };

struct Options {
  Order order = Order::kLpo;  ///< For rewrite systems.
  bool quasi = true;          ///< For rewrite systems: whether symbols may tie.
  int level = 2;              ///< As -O: 0, 1 or 2.
  Encoding encoding = Encoding::kAuto;
  bool find_core = false;  ///< Whether an unsatisfiable problem also gets Result::core.
  /// Counted from the start of each call.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// A stop request, from any thread, ends the call as the time limit does.
  std::stop_token cancel{};

  /// As --bits: every unknown weight, coefficient and number is below 2^bits.
  std::optional<unsigned> bits{};
  /// For Order::kMatrix; by default 2.
  std::optional<unsigned> dimension{};
  /// 2 or 3: an order or a proof also gets a certificate in that version of CPF.
  std::optional<int> cpf_version{};

  /// For rewrite systems: each rule is a wish of weight 1; each rule may be turned round. With
  /// either, Status::kSat says nothing about termination.
  bool most_rules = false;
  bool equations = false;

  /// As --proof: an unsatisfiable problem also gets Result::refutation.
  bool find_refutation = false;

  /// As --threads, but 0 is the default: two, or one on a single core. With one thread and one
  /// seed, a call that ends before its time limit repeats exactly.
  unsigned threads = 0;
  std::uint32_t seed = 0;
};

/// A proof that there is no model. Saved in one folder, these are what `po-check` reads.
struct Refutation {
  std::string formula_cnf;
  std::string proof_drat;
};

enum class Status {
  kSat,      ///< There is a model. For a rewrite system, the order proves that it terminates.
  kUnsat,    ///< There is none. A rewrite system may still terminate.
  kUnknown,  ///< See Result::message.
};

/// How a path order compares the arguments of one symbol.
struct ArgumentOrder {
  bool multiset = false;
  std::vector<std::uint32_t> permutation;  ///< Positions from 1, in the order compared.
};

/// What a symbol means over vectors of naturals; except for Order::kMatrix they have one entry.
struct Interpretation {
  /// `max(constant, c1 + x1, .., cn + xn)`, as opposed to `constant + c1 x1 + .. + cn xn`.
  bool is_maximum = false;
  std::vector<std::int64_t> constant;
  std::vector<std::vector<std::int64_t>> coefficients;  ///< For each argument a matrix, row by row.

  /// For Order::kQuadratic: a further summand, the product of two arguments, counted from 1.
  struct Product {
    std::size_t first = 0;
    std::size_t second = 0;
    std::int64_t coefficient = 0;
  };
  std::vector<Product> products{};
};

/// An exact number. In a Result it is in lowest terms, with a positive denominator.
struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  constexpr Fraction() = default;
  constexpr Fraction(std::int64_t whole) : numerator(whole) {}  // NOLINT(*-explicit-*)
  constexpr Fraction(std::int64_t above, std::int64_t below)
      : numerator(above), denominator(below) {}
  /// A floating-point number would be rounded.
  template <std::floating_point Inexact>
  Fraction(Inexact) = delete;

  friend bool operator==(const Fraction&, const Fraction&) = default;
};

/// How the model does on a group of wishes, or on a term that is minimised or maximised.
struct ObjectiveValue {
  Fraction value{};
  /// Whether real values come as close to `value` as one likes, and never reach it.
  bool only_approached = false;
  /// Whether there is no best value. `value` is then that of the model.
  bool unbounded = false;
  /// What is proved: no model that is as good on the earlier objectives is better than this.
  std::optional<Fraction> bound{};
};

struct Result {
  Status status = Status::kUnknown;
  /// When kSat: every symbol, unless the order has no precedence. Greater is higher, and equal is
  /// tied.
  std::map<std::string, std::uint32_t> ranks;
  /// When kSat: every free Boolean of a constraint.
  std::map<std::string, bool> booleans;
  /// When kSat: every symbol of a rewrite system, if the order has statuses.
  std::map<std::string, ArgumentOrder> arguments;
  /// When kUnsat, with Options::find_core: a minimal set of rules or statements that conflict,
  /// counted from 1. It is empty if a limit stopped the search for it.
  std::vector<std::size_t> core;
  /// When kUnknown: why.
  std::string message;

  /// When kSat: every unknown number of a constraint.
  std::map<std::string, std::uint64_t> numbers{};
  /// When kSat, for Order::kKbo: the weight of every symbol, and of a variable.
  std::map<std::string, std::uint64_t> weights{};
  std::uint64_t variable_weight = 0;
  /// When kSat, for the other orders with weights: every symbol.
  std::map<std::string, Interpretation> interpretations{};
  /// When kSat, with Options::cpf_version.
  std::string certificate{};
  /// When kUnsat: the bound that this holds for, if there was one.
  std::optional<unsigned> bits{};
  /// When kUnsat, from a Solver: the assumptions that conflict with its core, counted from 0.
  std::vector<std::size_t> failed_assumptions{};
  /// When kSat, if the constraint has an offset or a bound: the value of every symbol.
  std::map<std::string, Fraction> values{};

  /// When kSat, with wishes or objectives: whether the model is proved to be the best. At a limit
  /// it is the best so far.
  bool optimal = false;
  Fraction cost{};  ///< The weight of the broken wishes.
  /// The wishes or rules that fail, and the rules that were turned, counted from 1.
  std::vector<std::size_t> broken{};
  std::vector<std::size_t> reversed{};
  std::vector<ObjectiveValue> objectives{};
  /// When kUnsat, from solve() with Options::find_refutation.
  std::optional<Refutation> refutation{};

  /// When kSat, for size-change graphs: the rank of each function, as in `f(x, y) = ({x}, {y})`.
  std::vector<std::string> ranking{};
  /// When kUnsat, from an Orienter: the facts that conflict with its core, counted from 1.
  std::vector<std::size_t> facts{};
};

/// A rewrite system, a constraint, or size-change graphs. Copies are cheap.
class Problem {
 public:
  /// Reads text as the programs do, also if it is compressed or not UTF-8. `name` appears in
  /// messages, and its extension helps to tell the format.
  static Problem parse(std::string text, InputFormat format = InputFormat::kDetect,
                       std::string name = "<text>");
  static Problem read(const std::string& path, InputFormat format = InputFormat::kDetect);

  [[nodiscard]] bool is_rewrite_system() const;
  /// What the reader found suspicious, such as a constant that looks like a variable.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  friend struct Internals;
  Problem() = default;
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// A handle on a part of a constraint. Using it with another Builder throws Error.
class Formula {
 private:
  friend class Builder;
  Formula(std::uint64_t builder, std::uint32_t id) : builder_(builder), id_(id) {}
  std::uint64_t builder_;
  std::uint32_t id_;
};

/// A handle on an expression over the natural numbers, likewise.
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

struct CheckOptions {
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token cancel{};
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

/// A handle on a term. Using it with another Orienter throws Error. Equal terms have equal handles.
class Term {
 public:
  friend bool operator==(const Term&, const Term&) = default;

 private:
  friend class Orienter;
  Term(std::uint64_t orienter, std::uint32_t id) : orienter_(orienter), id_(id) {}
  std::uint64_t orienter_;
  std::uint32_t id_;
};

/// As in Options.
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

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Decides `problem` with the linked solver. A model has passed the independent checker.
Result solve(const Problem& problem, const Options& options = {});

/// The formula for an outside solver, with the map that decodes its answer.
std::string compile(const Problem& problem, OutputFormat format, const Options& options = {});

/// Reads what a solver printed for compile(problem, ..., options), and checks its model against
/// `problem`. Throws Error if the solver reported one, or if the model is cut short or does not
/// fit.
Result decode(const Problem& problem, std::string solver_output, const Options& options = {});

/// Like decode(), but from the compiled text alone, against whose formula the model is checked.
Result decode_compiled(std::string compiled, std::string solver_output);

struct ProofOptions {
  std::optional<Order> order{};  ///< The only family to use; by default, all.
  bool quasi = true;
  std::optional<unsigned> bits{};
  std::optional<unsigned> dimension{};
  /// Asks about innermost rewriting, where the text does not state its strategy.
  bool innermost = false;
  std::optional<int> cpf_version{};
  /// More time buys more proofs. Without a limit the search ends by itself.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token cancel{};
};

enum class Verdict { kYes, kNo, kMaybe };

struct Proof {
  Verdict verdict = Verdict::kMaybe;     ///< Whether the system terminates.
  std::string text{};                    ///< The steps, the loop, or how far the search came.
  std::string certificate{};             ///< For kYes and kNo, with ProofOptions::cpf_version.
  std::vector<std::string> remaining{};  ///< For kMaybe: the rules or pairs that are left.
  bool at_limit = false;  ///< For kMaybe: a limit came before even the cheap searches were through.
};

/// Proves or disproves that a rewrite system terminates, as `po-prove --disprove` does. Every step
/// has passed its check.
Proof prove(const Problem& problem, const ProofOptions& options = {});

/// For example "1.0.0".
std::string_view version();

}  // namespace potools
