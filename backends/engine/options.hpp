#pragma once

#include <optional>

#include "backends/encodings/encode.hpp"
#include "middle/optimiser.hpp"
#include "middle/thresholds.hpp"
#include "support/command.hpp"

namespace po {

class ProofLog;

enum class Emit : std::uint8_t {
  kDimacs,
  kSmtlib,
  kSmtlibIdl,
  kSmtlibInt,
  kPoc,
  kDot,
  kWcnf,
  kWcnfClassic,
  kIcnf
};
constexpr bool is_wcnf(Emit emit) { return emit == Emit::kWcnf || emit == Emit::kWcnfClassic; }
enum class Solver : std::uint8_t { kAuto, kCadical, kZ3, kNative };

inline constexpr unsigned kMostThreads = 256;

struct EngineOptions {
  PassSelection passes;
  Encoding encoding = Encoding::kAuto;
  NumberEncoding number_encoding = NumberEncoding::kAuto;
  Solver solver = Solver::kAuto;
  std::optional<UserCommand> command;  ///< A solver that runs in place of the linked ones.
  Emit emit = Emit::kDimacs;           ///< What it is fed, and what po-compile writes.
  /// One solver gets one encoding of the whole, and nothing races, so the model is always the same.
  bool is_repeatable = false;
  /// Whether the native search starts on a large instance without waiting for the passes. That
  /// suits constraints. The formulas of rewrite systems are mostly decided by the passes.
  bool searches_early = false;
  /// How many threads the workers share, up to kMostThreads. With 0, see thread_count().
  unsigned threads = 0;
  std::uint32_t seed = 0;
  Thresholds thresholds{};

  /// `threads` if that is set. Otherwise it is two if the portfolio runs and there are two cores,
  /// and else one.
  [[nodiscard]] unsigned thread_count() const;
  /// A different seed for each copy of a worker. That of the first copy is 0 only if `seed` is.
  [[nodiscard]] std::uint32_t seed_of(unsigned copy) const { return 1009 * seed + copy; }
  /// Whether components get their own ranks, and independent parts their own solver.
  [[nodiscard]] bool splits() const { return passes.level > 0; }
  [[nodiscard]] bool allows_native() const {
    return !command && !is_repeatable &&
           (solver == Solver::kNative || (solver == Solver::kAuto && encoding == Encoding::kAuto));
  }
  [[nodiscard]] bool races() const { return allows_native() && solver == Solver::kAuto; }
};

/// What may stand in PassSelection::disabled: the passes, the local searches, and the propagators
/// that no answer depends on.
std::vector<std::string> optional_parts();

/// Work that a search may still do before it gives up with a LimitError. A step is about a conflict
/// in a small formula, or 20 microseconds; unlike time, it is the same on every run.
struct Budget {
  std::size_t steps;
};

/// What one question to the engine needs.
struct EngineCall {
  const EngineOptions& options;
  const Deadline& deadline;
  Stats* stats = nullptr;
  Budget* budget = nullptr;
  /// If given, it gets the refutation of an instance without a model. The options must allow the
  /// native search, and the instance have no numbers.
  ProofLog* proof = nullptr;

  [[nodiscard]] EngineCall with(const EngineOptions& other) const {
    return {other, deadline, stats, budget};
  }
};

}  // namespace po
