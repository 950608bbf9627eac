#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace po {

/// A message for the user. All three parts are safe to print on a terminal.
struct Diagnostic {
  std::string place;  ///< "file:line:column", "file" or empty.
  std::string message;
  std::string excerpt;  ///< The source line and a caret under it, or empty.

  [[nodiscard]] std::string summary() const {
    return place.empty() ? message : place + ": " + message;
  }
};

/// Bad input or usage.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostic diagnostic, std::size_t offset = 0)
      : std::runtime_error(diagnostic.summary()),
        diagnostic_(std::move(diagnostic)),
        offset_(offset) {}
  explicit InputError(std::string message) : InputError(Diagnostic{"", std::move(message), ""}) {}

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }
  /// How far into the text the reader came.
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  Diagnostic diagnostic_;
  std::size_t offset_;
};

/// The work stopped without an answer: time, memory, cancellation, or a solver that gave up.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The search has given up on sums whose symbols have no bounds. More time would not help it.
class Undecided : public LimitError {
 public:
  using LimitError::LimitError;
};

/// A check of our own result failed. This is a bug, and it must never become an answer.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& what) : std::logic_error("internal error: " + what) {}
};

}  // namespace po
