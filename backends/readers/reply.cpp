#include "backends/readers/reply.hpp"

#include <algorithm>
#include <array>

#include "support/grammar.hpp"

namespace po {
namespace {

using namespace grammar;

template <class Parser>
bool starts_with(std::string_view text, const Parser& parser) {
  const char* at = text.data();
  return x3::parse(at, at + text.size(), parser);
}

constexpr auto kBlank = *one_of(" \t");
constexpr auto kWordEnd = white | x3::eoi;
// An old z3 answers a CNF with `sat` and a line of literals.
constexpr auto kSatStart = kBlank >>
                           (("sat" >> +white >> (one_of("-0123456789") | ('v' >> kWordEnd))) |
                            ((one_of("sv") | "SAT" | "UNSAT" | "INDET") >> kWordEnd));
constexpr auto kSmtStatus =
    kBlank >>
    (x3::lit("sat") | "unsat" | "unknown" | "timeout" | "success" | "unsupported") >> kBlank >>
    (one_of("\n(;") | x3::eoi);
constexpr auto kSmtStart = *white >>
                           (one_of("(;") | ((x3::lit("sat") | "unsat" | "success") >> kWordEnd));

}  // namespace

void check_chatter(const Source& source, std::string_view line) {
  constexpr std::array kAlarms{
      "error",        "mismatch",      "fatal",      "too many", "cannot",      "can't",
      "could not",    "invalid",       "unexpected", "expected", "abort",       "exception",
      "segmentation", "out of memory", "failed to",  "killed",   "no such file"};
  std::string lower(line);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const bool names_a_place = starts_with(line, +none_of(": ") >> ':' >> +digit >> ": ");
  if (names_a_place || std::ranges::any_of(kAlarms, [&](auto alarm) {
        return lower.find(alarm) != std::string::npos;
      })) {
    source.fail(source.span(line).begin, "the solver reported an error: " + cited(line));
  }
}

Reply read_reply(const Source& source, const Deadline& deadline) {
  if (is_maxsat_reply(source.text())) return read_maxsat_reply(source, deadline);
  std::vector<std::string_view> chatter;
  for (std::string_view rest = source.text(); !rest.empty() && !starts_with(rest, kSatStart);) {
    deadline.poll();
    if (starts_with(rest, kSmtStatus) || starts_with(rest, kBlank >> "(error") ||
        (chatter.empty() && starts_with(rest, kSmtStart))) {
      for (const std::string_view line : chatter) check_chatter(source, line);
      return read_smt_reply(source, source.span(rest).begin, deadline);
    }
    constexpr std::size_t kMostChatter = 1000;
    if (chatter.size() == kMostChatter) break;
    chatter.push_back(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(rest.size(), chatter.back().size() + 1));
  }
  return read_sat_reply(source, deadline);
}

Fitted fit(const Source& compiled, const Map& map, const Reply& reply, const Deadline& deadline) {
  const bool is_smt = map_comment(compiled.text()) == ';';
  // A lone `sat` is either dialect.
  if (is_smt ? !reply.is_smt : !reply.values.empty()) {
    reject_model(is_smt ? "a SAT solver answered an SMT-LIB script"
                        : "an SMT solver answered a CNF");
  }
  return is_smt ? Fitted{fit_smtlib(compiled, map, reply, deadline)}
                : fit_dimacs(compiled, map, reply, deadline);
}

}  // namespace po
