#pragma once

/// \file
/// `po-solve` and `po-prove`, without a process.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "potools/common.hpp"
#include "potools/problem.hpp"

namespace potools {

enum class Command : std::uint8_t { kSolve, kProve };

/// A file, or text in the place of one.
struct Input {
  std::string name = "<text>";  ///< The path. With `text`, it only appears in messages and answers.
  std::optional<std::string> text{};
};

/// What a command has found. It never changes, and copies are cheap.
class Report {
 public:
  /// "YES", "NO", "MAYBE", "sat", "unsat" or "unknown". With `--count` it is the number of models,
  /// as in "12" or "at least 12".
  [[nodiscard]] std::string_view answer() const;
  /// What the command prints with `--json`, and without.
  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string text() const;
  /// The picture of `--answer-for svg`. It is empty unless this is a model of a constraint.
  [[nodiscard]] std::string svg() const;

  struct Data;

 private:
  friend struct Internals;
  explicit Report(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Does what the command does. `flags` are its options, one word each, as in {"--order", "kbo",
/// "--timeout=5"}. Those that write files or start programs are refused, as are `--stats` and
/// `--all`. Bad input throws Error, and a limit is an answer.
Report run(Command command, const Input& input, const std::vector<std::string>& flags = {},
           const CheckOptions& options = {});
/// The same for a problem that has been read or built.
Report run(Command command, const Problem& problem, const std::vector<std::string>& flags = {},
           const CheckOptions& options = {});

/// Gets each model, on the calling thread, and returns whether to go on.
using ModelTaker = std::function<bool(const Report&)>;

/// As `po-solve --all`. The answer that it returns is "unknown" if a limit cut the list short. To
/// count the models instead, give `--count` to run().
Report list_models(const Input& input, const ModelTaker& take,
                   const std::vector<std::string>& flags = {}, const CheckOptions& options = {});
Report list_models(const Problem& problem, const ModelTaker& take,
                   const std::vector<std::string>& flags = {}, const CheckOptions& options = {});

}  // namespace potools
