// This command has its own short command line. The one that the others share lists the passes and
// the orders, and would link them.

#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "checker/check.hpp"
#include "frontend/rereading.hpp"
#include "support/input_file.hpp"
#include "support/unicode.hpp"

namespace po::checker {
namespace {

enum Status : std::uint8_t { kValid, kInvalid, kError, kAtLimit };

constexpr const char* kHelp = R"(Usage: po-check [OPTION]... PROBLEM DIR
Check the proof in DIR that PROBLEM has no model, as po-solve --proof or po-compile --proof
and a SAT solver wrote it. Print valid, or invalid and the first line that does not hold.

What is asked:
  --from trs|srs|ari|xtc|poc|smtlib|dimacs
                          The input's format (default: told from its content and name)
  --order lpo|lpos|mpo|rpo
                          The family of orders (default: lpo)
  --quasi                 Let symbols tie (the default)
  --strict                Let no symbols tie

General:
  --timeout SECONDS       The time limit
  -h,--help               Print this help
  --version               Print the version

Examples:
  po-solve --proof evidence history.poc; po-check history.poc evidence
  po-solve --strict --proof evidence rules.trs; po-check --strict rules.trs evidence

See po-check(1).
)";

struct Request {
  std::optional<InputFormat> format;
  PathOrder order;
  std::optional<double> timeout;
  const char* reply = nullptr;  ///< What to print instead of checking.
};

[[noreturn]] void refuse(const std::string& reason) {
  throw InputError(reason + " (see po-check --help)");
}

void set_option(int code, std::string_view value, Request& request) {
  constexpr std::array<std::string_view, 7> kFormats{"trs", "srs",    "ari",   "xtc",
                                                     "poc", "smtlib", "dimacs"};
  using enum InputFormat;
  if (code == 'f') {
    const auto at = static_cast<std::size_t>(std::ranges::find(kFormats, value) - kFormats.begin());
    if (at == kFormats.size())
      refuse(cited(value) + " is not one of trs|srs|ari|xtc|poc|smtlib|dimacs");
    request.format = std::array{kTrs, kSrs, kAri, kXtc, kPoc, kSmtlib, kDimacs}[at];
  } else if (code == 'o') {
    request.order = {value != "mpo", value == "lpos" || value == "rpo",
                     value == "mpo" || value == "rpo", request.order.quasi};
    if (value != "lpo" && !request.order.permutes && !request.order.multiset)
      refuse("a proof covers the path orders lpo, lpos, mpo and rpo, and not " + cited(value));
  } else if (code == 't') {
    char* end = nullptr;
    request.timeout = std::strtod(value.data(), &end);
    if (*end != 0 || !(request.timeout > 0))
      refuse("--timeout: the limit must be more than 0 seconds");
  } else if (code == 'q' || code == 's') {
    request.order.quasi = code == 'q';
  } else {
    request.reply = code == 'h' ? kHelp : "po-check (potools) " POTOOLS_VERSION "\n";
  }
}

Request read_options(std::span<char*> arguments) {
  constexpr std::array<option, 8> kOptions{{{"from", required_argument, nullptr, 'f'},
                                            {"order", required_argument, nullptr, 'o'},
                                            {"quasi", no_argument, nullptr, 'q'},
                                            {"strict", no_argument, nullptr, 's'},
                                            {"timeout", required_argument, nullptr, 't'},
                                            {"help", no_argument, nullptr, 'h'},
                                            {"version", no_argument, nullptr, 'v'},
                                            {}}};
  Request request;
  for (;;) {
    const int code = getopt_long(static_cast<int>(arguments.size()), arguments.data(), ":h",
                                 kOptions.data(), nullptr);
    if (code == -1) return request;
    const std::string last = cited(arguments[static_cast<std::size_t>(optind) - 1]);
    if (code == ':') refuse(last + " needs a value");
    if (code == '?') refuse("there is no option " + last);
    set_option(code, optarg != nullptr ? optarg : "", request);
  }
}

Status check(std::span<char*> arguments) {
  const Request request = read_options(arguments);
  if (request.reply != nullptr) {
    fmt::print("{}", request.reply);
    return kValid;
  }
  const std::span<char*> operands = arguments.subspan(static_cast<std::size_t>(optind));
  if (operands.size() != 2) refuse("usage: po-check [OPTION]... PROBLEM DIR");
  const Deadline deadline(request.timeout);
  const InputFile formula(std::string(operands[1]) + "/formula.cnf");
  const InputFile steps(std::string(operands[1]) + "/proof.drat");
  const auto text_of = [&](const InputFile& file) {
    return Text{file.name(), [&file, &deadline](char* bytes, std::size_t room) {
                  return file.read_some(bytes, room, deadline);
                }};
  };
  Problem problem = read_problem(Source::read(operands[0], limits::kProblemBytes, deadline),
                                 request.format, deadline);
  reread_by_cases(problem, deadline);
  for (const Diagnostic& warning : problem.warnings)
    fmt::print(stderr, "{}: warning: {}\n{}", warning.place, warning.message, warning.excerpt);
  const std::optional<Diagnostic> fault =
      find_fault(problem, request.order, text_of(formula), text_of(steps), deadline);
  fmt::print("{}\n", fault ? "invalid\n" + fault->summary() : "valid");
  return fault ? kInvalid : kValid;
}

Status report(const Diagnostic& error, Status status) {
  const std::string text = (error.place.empty() ? "po-check" : error.place) +
                           ": error: " + error.message + '\n' + error.excerpt;
  std::fputs(text.c_str(), stderr);
  return status;
}

}  // namespace
}  // namespace po::checker

int main(int argc, char** argv) {
  using namespace po::checker;
  try {
    const Status status = check({argv, argv + argc});
    return std::fflush(stdout) == 0 ? status
                                    : report({"", "cannot write to standard output", ""}, kError);
  } catch (const po::InputError& error) {
    return report(error.diagnostic(), kError);
  } catch (const po::LimitError& error) {
    return report({"", error.what(), ""}, kAtLimit);
  } catch (const std::bad_alloc&) {
    return report({"", "out of memory", ""}, kAtLimit);
  } catch (const std::exception& error) {
    return report({"", error.what(), ""}, kError);
  }
}
