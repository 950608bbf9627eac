#pragma once

#include <string_view>
#include <vector>

#include "checker/check.hpp"

namespace po::checker {

/// Thrown at the first line of a proof that fails its check.
struct Fault : std::exception {
  explicit Fault(Diagnostic where) : diagnostic(std::move(where)) {}
  Diagnostic diagnostic;
};

/// Reads a file line by line and word by word, without holding all of it in memory.
class Lines {
 public:
  Lines(Text text, const Deadline& deadline) : text_(std::move(text)), deadline_(deadline) {}

  /// Goes to the next line that is not blank. False at the end.
  bool next();
  /// Empty at the end of the line.
  std::string_view word();
  /// Takes the next word if it is that one.
  bool take(std::string_view expected);
  void expect(std::string_view expected);
  /// The literal that `spelled` names, or 0. Fails if its variable is greater than `most`.
  int literal(std::string_view spelled, std::size_t most) const;
  /// The rest of the line, without the 0 that must end it.
  void read_clause(std::vector<int>& clause, std::size_t most);

  [[noreturn]] void fail(std::string message) const;

 private:
  Text text_;
  const Deadline& deadline_;
  std::string buffer_;
  std::size_t start_ = 0;  ///< Of the next line in `buffer_`.
  std::size_t bytes_ = 0;
  std::size_t number_ = 0;
  std::string_view rest_;
};

}  // namespace po::checker
