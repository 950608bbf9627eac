#include "frontend/readers/wst_sections.hpp"

#include <algorithm>
#include <array>

#include "frontend/readers/known_sections.hpp"

namespace po::readers {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kWhite = " \t\n\v\f";
constexpr std::string_view kSeparators = " \t\n\v\f(),\"";

constexpr std::array<std::string_view, 4> kSystemSections{"RULES", "VAR", "THEORY", "EQUATIONS"};
// These are also words of ordinary prose, so they count only in capitals or at a line's start.
constexpr std::array<std::string_view, 8> kQuestionSections{
    "PROBLEM", "GOAL", "CONDITION", "FUN", "STRATEGY", "STARTTERM", "REPLACEMENT-MAP", "AC"};

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::ranges::any_of(keywords, [&](auto each) { return equal_ignoring_case(word, each); });
}

/// Removes the next word from `text`, with the separators before it.
std::string_view take_word(std::string_view& text, std::string_view before = kSeparators) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(before)));
  const std::string_view word = text.substr(0, text.find_first_of(kSeparators));
  text.remove_prefix(word.size());
  return word;
}

/// One title has two words: NOT MINIMAL.
std::string whole_title(std::string_view title, std::string_view body) {
  if (!equal_ignoring_case(title, "NOT")) return std::string(title);
  return std::string(title) + ' ' + std::string(take_word(body));
}

/// Whether the parenthesis at `at` seems to open a section that shapes the question.
bool opens_section(std::string_view text, std::size_t at) {
  constexpr std::size_t kLookahead = 400;
  std::string_view rest = text.substr(at + 1, kLookahead);
  const std::string_view title = take_word(rest, kWhite);
  const auto is_title = [&](std::string_view each) { return equal_ignoring_case(title, each); };
  if (std::ranges::any_of(kSystemSections, is_title)) return true;
  const bool capitals = title.size() > 1 && std::ranges::all_of(title, [](char c) {
                          return (c >= 'A' && c <= 'Z') || c == '-' || c == '_';
                        });
  // In prose, "(Q" is more likely the start of arguments, unless a space follows.
  const bool is_q = title == "Q" && !rest.empty() && kWhite.find(rest[0]) != kNowhere;
  if (!capitals && !is_q && (at == 0 || text[at - 1] != '\n')) return false;
  return std::ranges::any_of(kQuestionSections, is_title) ||
         ((capitals || is_q) && !objection_to_skipping(whole_title(title, rest)).empty()) ||
         (capitals && title != "COMMENT" && reads_as_rules(rest));
}

std::size_t find_section(std::string_view text) {
  std::size_t at = text.find('(');
  while (at != kNowhere && !opens_section(text, at)) at = text.find('(', at + 1);
  return at;
}

/// The end of the string that starts at `at`, or `at` if that quote is a stray one. A string
/// hides parentheses, but two stray quotes must not hide a section.
std::size_t string_end(std::string_view text, std::size_t at) {
  const std::size_t end = text.find('"', at + 1);
  if (end == kNowhere) return at;
  const std::string_view inside = text.substr(at, end - at);
  return inside.find('\n') == kNowhere || find_section(inside) == kNowhere ? end : at;
}

/// The length of `text` up to and with the first parenthesis that it did not open.
std::size_t balanced_length(std::string_view text) {
  std::size_t depth = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && --depth == 0) return at + 1;
    if (text[at] == '"') at = string_end(text, at);
  }
  return kNowhere;
}

std::string without_strings(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    plain += text[at];
    if (text[at] == '"') at = string_end(text, at);
  }
  return plain;
}

}  // namespace

std::size_t OtherSections::take(std::string_view rest, bool after_rules) {
  const std::string_view title = rest.substr(0, rest.find_first_of(kSeparators));
  const std::size_t length = balanced_length(rest);
  if (after_rules && is_any_of(title, {"COMMENT"}) && comment_ends_file(rest, length)) {
    return rest.size();
  }
  if (length == kNowhere) {
    fail(title,
         "the section " + cited(title) +
             " is never closed: an unbalanced parenthesis in a comment, or a file cut short");
  }
  interpret({title, rest.substr(title.size(), length - 1 - title.size())});
  return length;
}

// The last section of a COPS file is a comment that need not balance. It may swallow only text
// that reads neither as sections nor as rules.
bool OtherSections::comment_ends_file(std::string_view rest, std::size_t length) {
  if (rest.data() < closed_until_ || rest[rest.find_last_not_of(kWhite)] != ')') return false;
  if (const std::size_t section = find_section(rest); section != kNowhere) {
    closed_until_ = rest.data() + section;
    return false;
  }
  if (length == kNowhere) return true;
  const std::string_view tail = rest.substr(length);
  const std::size_t next = tail.find_first_not_of(kWhite);
  if (next == kNowhere) return true;
  if (tail[next] == '(' && balanced_length(tail.substr(next + 1)) != kNowhere) {
    if (reads_as_rules(tail) || balanced_length(tail) == kNowhere) closed_until_ = rest.end();
    return closed_until_ != rest.end();
  }
  return balanced_length(tail) != kNowhere || !reads_as_rules(tail);
}

void OtherSections::interpret(const Section& section) {
  const auto& [title, body] = section;
  if (is_any_of(title, {"COMMENT", "from"})) {
    if (find_section(body) == kNowhere) return;
    return warn(title,
                "this section is skipped, and so is one inside it; is a parenthesis unbalanced?");
  }
  if (is_any_of(title, {"AC", "C", "A"}))
    fail(title, "equational theories go inside a section: write (THEORY (AC f ...))");
  if (const std::string plain = without_strings(body);
      reads_as_rules(plain) || find_section(plain) != kNowhere) {
    fail(title, "the section " + cited(title) +
                    " is not supported, and holds rules or declarations that cannot be skipped "
                    "(rules go in RULES, relative ones with '->=', and prose in COMMENT)");
  }

  std::string_view words = body;
  if (is_any_of(title, {"PROBLEM", "GOAL"})) {
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
      if (is_any_of(title, {"GOAL"}) && is_any_of(word, {"COMPLEXITY"})) {
        builder_.note_complexity(input_.source.span(title).begin);
      } else if (!is_any_of(word, {"TERMINATION"})) {
        fail(word, unsupported_problem(word));
      }
    }
  } else if (is_any_of(title, {"STARTTERM"})) {
    builder_.note_start_terms(take_word(words), input_.source.span(title).begin);
  } else if (is_any_of(title, {"PROOF"}) && is_any_of(take_word(words), {"COMPLEXITY"})) {
    builder_.note_complexity(input_.source.span(title).begin);
  } else if (is_any_of(title, {"STRATEGY"})) {
    note_strategy(body);
  } else {
    check_unknown(section);
  }
}

void OtherSections::note_strategy(std::string_view body) {
  for (auto word = take_word(body); !word.empty(); word = take_word(body))
    builder_.note_strategy(word, input_.source.span(word).begin);
}

void OtherSections::check_unknown(const Section& section) {
  const auto& [title, body] = section;
  const bool has_words = body.find_first_not_of(kWhite) != kNowhere;
  // An empty Q restricts nothing.
  if (!has_words && is_any_of(title, {"Q"})) return;
  if (const std::string objection = objection_to_skipping(whole_title(title, body));
      !objection.empty())
    fail(title, "the section " + objection);
  for (const std::string_view known :
       {"THEORY", "THEORIES", "PROBLEM", "CONDITION", "CONDITIONTYPE"}) {
    if (!has_words || !is_near_miss(title, known)) continue;
    fail(title, "the section " + cited(title) + " is unknown; did you mean " + cited(known) + "?");
  }
  const bool like_variables =
      is_near_miss(title, "VAR") || equal_ignoring_case(title.substr(0, 3), "VAR");
  const bool like_strategy = is_near_miss(title, "STRATEGY") || is_near_miss(title, "STARTTERM") ||
                             is_near_miss(title, "REPLACEMENT-MAP");
  if (like_variables) misspelt_variables_.push_back(section);
  if (like_strategy) builder_.restrictions().other = true;
  if (!is_remark(title)) warn(title, "the unknown section " + cited(title) + " is skipped");
}

void OtherSections::check_misspelt_variables() const {
  for (auto [title, body] : misspelt_variables_) {
    for (auto word = take_word(body); !word.empty(); word = take_word(body)) {
      if (!builder_.is_undeclared_constant(word)) continue;
      // The whole file has been read, which makes this the error to report of all formats tried.
      const std::string message = "the section " + cited(title) + " is unknown, and skipping it " +
                                  "would make " + cited(word) + " a constant; did you mean 'VAR'?";
      throw InputError(input_.source.diagnostic(input_.source.span(title).begin, message),
                       input_.source.text().size());
    }
  }
}

void OtherSections::fail(std::string_view at, std::string message) const {
  input_.source.fail(input_.source.span(at).begin, std::move(message));
}

void OtherSections::warn(std::string_view at, std::string message) const {
  input_.warn(input_.source.span(at).begin, std::move(message));
}

}  // namespace po::readers
