#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "driver/session/smt_options.hpp"

namespace po::tools {

/// The arguments of po-smt that are z3's, and --fallback, which goes with them. Their syntax, such
/// as -t:500, does not fit the shared parser.
struct Z3Arguments {
  /// Separates z3's arguments from the others. `words` starts with the program's name.
  explicit Z3Arguments(std::span<char*> words);
  /// Throws InputError if one of them has a bad value.
  void read();

  std::vector<char*> others;  ///< For the parser that all commands share.

  SmtOptions options;
  unsigned run_seconds = 0;  ///< 0 is no limit.
  bool prints_statistics = false;
  bool prints_version = false;
  bool falls_back = false;  ///< Whether the linked Z3 takes what we refuse.

 private:
  std::optional<std::string_view> fallback_;  ///< The value of the last --fallback.
  std::vector<std::string_view> own_;
};

}  // namespace po::tools
