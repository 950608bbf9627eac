#pragma once

/// \file
/// Whole problems: read one, and then solve, compile, decode or prove it.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "potools/common.hpp"

namespace potools {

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

  /// For rewrite systems. With `most_rules`, each rule is a wish of weight 1. With `equations`,
  /// each rule may be turned round. With either, Status::kSat says nothing about termination.
  bool most_rules = false;
  bool equations = false;

  /// As --proof: an unsatisfiable problem also gets Result::refutation.
  bool find_refutation = false;

  /// As --threads, but 0 is the default: two, or one on a single core. With one thread and one
  /// seed, a call that ends before its time limit repeats exactly.
  unsigned threads = 0;
  std::uint32_t seed = 0;
  std::function<bool()> should_stop{};  ///< As in CheckOptions.
};

/// A proof that there is no model. Saved in one folder, these are what `po-check` reads.
struct Refutation {
  std::string formula_cnf;
  std::string proof_drat;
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
  std::function<bool()> should_stop{};  ///< As in CheckOptions.
};

enum class Verdict { kYes, kNo, kMaybe };

struct Proof {
  Verdict verdict = Verdict::kMaybe;     ///< Whether the system terminates.
  std::string text{};                    ///< The steps, the loop, or how far the search came.
  std::string certificate{};             ///< For kYes and kNo, with ProofOptions::cpf_version.
  std::vector<std::string> remaining{};  ///< For kMaybe: the rules or pairs that are left.
  bool at_limit = false;  ///< For kMaybe: a limit came before even the cheap searches were through.
};

/// Proves or disproves that a rewrite system, or a program given by size-change graphs, terminates,
/// as `po-prove --disprove` does. Every step has passed its check.
Proof prove(const Problem& problem, const ProofOptions& options = {});

}  // namespace potools
