#include "frontend/format_guess.hpp"

#include <algorithm>
#include <array>

#include "frontend/readers/other_formats.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

constexpr std::string_view kWhite = " \t\n\v\f";

bool has_suffix(std::string_view path, std::string_view suffix) {
  return path.size() >= suffix.size() &&
         equal_ignoring_case(path.substr(path.size() - suffix.size()), suffix);
}

/// `text` from its first token on, where `comment` starts a comment that runs to the line's end.
std::string_view skip_comments(std::string_view text, char comment) {
  while (true) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(kWhite)));
    if (!text.starts_with(comment)) return text;
    text.remove_prefix(std::min(text.size(), text.find('\n')));
  }
}

/// Whether `text` starts with a parenthesis and one of `keywords`.
bool opens(std::string_view text, std::initializer_list<std::string_view> keywords) {
  if (!text.starts_with('(')) return false;
  const std::string_view rest = skip_comments(text.substr(1), '\0').substr(0, 24);
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n\v\f()"));
  return std::ranges::any_of(keywords,
                             [&](auto keyword) { return equal_ignoring_case(word, keyword); });
}

bool has_wst_section(std::string_view text) {
  for (std::size_t at = text.find('('); at != std::string_view::npos; at = text.find('(', at + 1)) {
    if (opens(text.substr(at), {"RULES", "VAR", "COMMENT"})) return true;
  }
  return false;
}

/// Whether the first line is a rewrite rule, as opposed to a constraint with '->' for '=>'.
bool starts_with_rule(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::size_t arrow = std::min(line.find("->"), line.find("→"));
  return arrow != std::string_view::npos &&
         line.substr(0, arrow).find_first_of("?<>=!&|\xE2\xC2") == std::string_view::npos;
}

/// Whether the first line is such a rule, with a ':' and a formula after it.
bool starts_with_call(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::string_view formula = line.substr(std::min(line.size(), line.find(':')));
  return starts_with_rule(line.substr(0, line.size() - formula.size())) &&
         (formula.find_first_of("<>\xE2") != std::string_view::npos ||
          formula.find("true") != std::string_view::npos);
}

bool starts_as_tptp(std::string_view text) {
  for (std::size_t size = 0; std::exchange(size, text.size()) != text.size();) {
    text = skip_comments(skip_comments(text, '%'), '#');
    if (const std::size_t end = text.starts_with("/*") ? text.find("*/", 2) : 0; end != 0)
      text = end == std::string_view::npos ? "" : text.substr(end + 2);
  }
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n("));
  return (word == "cnf" || word == "fof" || word == "include") &&
         skip_comments(text.substr(word.size()), '%').starts_with('(');
}

}  // namespace

std::optional<InputFormat> format_by_name(std::string_view path) {
  using enum InputFormat;
  constexpr std::array<std::pair<std::string_view, InputFormat>, 13> kExtensions{
      {{".smt2", kSmtlib},
       {".trs", kTrs},
       {".srs", kSrs},
       {".ari", kAri},
       {".xml", kXtc},
       {".xtc", kXtc},
       {".p", kTptp},
       {".tptp", kTptp},
       {".poc", kPoc},
       {".scg", kScg},
       {".cnf", kDimacs},
       {".gnf", kDimacs},
       {".dimacs", kDimacs}}};
  if (has_suffix(path, ".gz") || has_suffix(path, ".xz")) path.remove_suffix(3);
  for (const auto& [extension, format] : kExtensions) {
    if (has_suffix(path, extension)) return format;
  }
  return std::nullopt;
}

std::vector<FormatGuess> guess_formats(const Source& source) {
  using enum InputFormat;
  const std::optional<InputFormat> named = format_by_name(source.name());
  const std::string_view start = skip_comments(source.text(), ';');
  if (named == kScg) return {{kScg, true}};
  if (skip_comments(start, '#').empty()) {
    if (named == kPoc) return {{kPoc, true}};
    source.fail("the input is empty (an empty constraint needs --from poc or the extension .poc)");
  }
  if (named != kPoc && readers::is_dot(source.text())) readers::refuse_other_formats(source);
  if (readers::starts_as_dimacs(source.text())) return {{kDimacs, true}, {kPoc, false}};
  if (named == kTptp) return {{kTptp, true}, {kPoc, false}, {kAri, false}, {kTrs, false}};
  if (starts_as_tptp(source.text())) return {{kPoc, false}, {kTptp, true}};
  if (start.starts_with('<') && !start.starts_with("<=")) return {{kXtc, true}};
  if (opens(start,
            {"set-logic", "set-info", "set-option", "declare-fun", "declare-const", "declare-sort",
             "declare-datatype", "declare-datatypes", "define-fun", "define-const", "define-sort",
             "assert", "check-sat", "push", "echo", "reset", "get-info", "exit"}))
    return {{kSmtlib, true}, {kPoc, false}, {kTrs, false}, {kSrs, false}};
  if (opens(start, {"format", "meta-info"})) return {{kAri, true}, {kPoc, false}};
  const bool wst = has_wst_section(start);
  if (!wst && opens(start, {"fun", "rule", "goal", "strategy", "startterm"}))
    return {{kAri, true}, {kPoc, false}};
  const InputFormat first = named == kSrs ? kSrs : kTrs;
  const InputFormat second = named == kSrs ? kTrs : kSrs;
  if (wst && start.starts_with('(')) return {{first, true}, {second, true}, {kPoc, named == kPoc}};
  if (!named && starts_with_call(skip_comments(start, '#'))) return {{kPoc, false}, {kScg, true}};
  // A bare list of rules gets the WST reader's advice. `a->b` is also a valid constraint.
  if (named != kPoc && starts_with_rule(start)) {
    if (named == kTrs || named == kSrs) return {{*named, true}};
    return {{kPoc, false}, {kTrs, true}};
  }
  if (named && named != kPoc)
    return {{kPoc, named != kTrs && named != kSrs && named != kDimacs}, {*named, true}};
  return {{kPoc, true}};
}

}  // namespace po
