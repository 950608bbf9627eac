#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/deadline.hpp"

namespace po {

/// A program of the user's with its arguments. The word `{}` stands for a file with its input.
class UserCommand {
 public:
  /// Splits `line` into words by the shell's quoting, and expands nothing. Throws InputError if a
  /// quote is open, or if the program cannot be found.
  explicit UserCommand(std::string_view line);

  struct Finished {
    int status = 0;             ///< As a shell gives it: 128 plus the number of a fatal signal.
    bool flooded = false;       ///< It was ended for printing more than limits::kSolverBytes.
    bool is_cut_short = false;  ///< It was ended at the deadline.
    std::string output;
    std::string last_errors;  ///< The end of its standard error.
  };

  /// Runs it on `input`, whose file, if it gets one, ends in `suffix`. Throws LimitError at the
  /// deadline, unless it `may_be_cut_short`: it then gets SIGTERM, and a second to print what it
  /// has. However this process ends, no descendant and no file is left.
  [[nodiscard]] Finished run(std::string_view input, std::string_view suffix,
                             const Deadline& deadline, bool may_be_cut_short = false) const;

  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }

 private:
  std::vector<std::string> words_;
  std::string program_;
};

}  // namespace po
