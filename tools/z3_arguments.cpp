#include "tools/z3_arguments.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "support/error.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po::tools {
namespace {

/// Those that end in a colon have a value.
constexpr auto kZ3Flags = std::to_array<std::string_view>(
    {"-in", "-smt2", "-nw", "-st", "-model", "-version", "-v:", "-t:", "-T:", "-memory:"});
constexpr std::string_view kZ3File = "-file:";
constexpr std::string_view kFallback = "--fallback";

/// z3 takes two dashes as well. Ours is `--version`.
std::string_view z3_flag_of(std::string_view word) {
  if (word.starts_with("--") && word != "--version") word.remove_prefix(1);
  const std::size_t colon = word.find(':');
  const std::string_view flag = colon == std::string_view::npos ? word : word.substr(0, colon + 1);
  return std::ranges::count(kZ3Flags, flag) > 0 ? flag : "";
}

bool is_z3_parameter(const char* word) {
  const std::string_view text = word;
  const std::size_t sign = text.find('=');
  return sign != std::string_view::npos && !text.starts_with('-') && text.find('/') > sign &&
         access(word, F_OK) != 0;
}

unsigned number_after_colon(std::string_view word) {
  const auto number = to_number<unsigned>(word.substr(word.find(':') + 1));
  if (!number) throw InputError("expected a whole number after the colon of " + cited(word));
  return *number;
}

}  // namespace

Z3Arguments::Z3Arguments(std::span<char*> words) {
  bool are_files = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    char* word = words[at];
    const std::string_view text = word;
    const bool may_be_own = !others.empty() && !are_files;
    if (may_be_own && text == kFallback) {
      fallback_ = at + 1 < words.size() ? words[++at] : "";
    } else if (may_be_own && text.starts_with(kFallback) && text[kFallback.size()] == '=') {
      fallback_ = text.substr(kFallback.size() + 1);
    } else if (may_be_own && (!z3_flag_of(text).empty() || is_z3_parameter(word))) {
      own_.push_back(text);
    } else {
      others.push_back(may_be_own && text.starts_with(kZ3File) ? word + kZ3File.size() : word);
    }
    are_files = are_files || text == "--";
  }
}

void Z3Arguments::read() {
  const char* variable = std::getenv("POTOOLS_FALLBACK");
  const std::string_view solver =
      fallback_.value_or(variable != nullptr && *variable != 0 ? variable : "none");
  if (solver != "z3" && solver != "none") {
    throw InputError(std::string(fallback_ ? kFallback : "POTOOLS_FALLBACK") + ": " +
                     cited(solver) + " is not one of z3|none");
  }
  falls_back = solver == "z3";
  for (const std::string_view word : own_) {
    const std::string_view flag = z3_flag_of(word);
    const unsigned number = flag.ends_with(':') ? number_after_colon(word) : 0;
    if (flag == "-st") prints_statistics = true;
    if (flag == "-version") prints_version = true;
    if (flag == "-model") options.set("dump-models", "true");
    if (flag == "-memory:") options.set("memory-max-size", std::to_string(number));
    if (flag == "-t:") options.set("timeout", std::to_string(number));
    if (flag == "-T:") run_seconds = number;
    if (!flag.empty()) continue;
    const std::string_view name = word.substr(0, word.find('='));
    if (!options.set(name, word.substr(name.size() + 1)))
      throw InputError(cited(word) + " is neither a file nor a supported parameter");
  }
}

}  // namespace po::tools
