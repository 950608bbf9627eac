// The WST plain text formats, .trs and .srs, with the COPS dialect. They differ only in RULES.

#include "frontend/readers/system_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace wst {

using namespace grammar;

constexpr auto gap = *white;
constexpr auto arrow = x3::lit("->") | "→";
// '-' and the first byte of '→' belong to a name unless they start an arrow.
constexpr auto name_byte = none_of(" \t\n\v\f(),\"-\xE2") | (!arrow >> one_of("-\xE2"));
constexpr auto name = +name_byte;
constexpr auto keyword(std::string_view word) { return any_case(word) >> !name_byte; }

/// Whether a section that shapes the system opens somewhere in `text`.
bool holds_system_section(std::string_view text) {
  constexpr auto opening =
      '(' >> gap >> (keyword("RULES") | keyword("VAR") | keyword("THEORY") | keyword("EQUATIONS"));
  const char* at = text.data();
  return x3::parse(at, at + text.size(), *(!opening >> any_byte) >> opening);
}

class State : public Reader {
 public:
  explicit State(const Input& input)
      : Reader(input.source, input.deadline), input_(input), builder_(input) {}

  void declare_variable(std::string_view text) { builder_.declare_variable(text, offset(text)); }
  void name_function(std::string_view text) { function_ = text; }
  void declare_arity(std::string_view text) {
    builder_.declare_function(function_, text, offset(function_));
  }

  void open(std::string_view text) { builder_.open(text, offset(text)); }
  void close() { builder_.close(); }
  void add_letter(std::string_view text) {
    open(text);
    ++letters_;
  }
  void end_word(std::string_view text) {
    builder_.variable("x1", offset(text));
    for (; letters_ > 0; --letters_) close();
  }
  void note_arrow(std::string_view text) { weak_ = text.ends_with('='); }
  void end_rule(std::string_view text) { builder_.rule(weak_, source().span(text)); }
  void note_rules() { has_rules_ = true; }

  void refuse_problem(std::string_view text) const {
    fail(text, "the problem type " + cited(text) + " is not supported, only termination is");
  }

  /// Skips the section whose name starts at `at`, up to and with its closing parenthesis.
  void skip_section(const char*& at) const {
    const std::string_view rest(at, source().text().end());
    const std::string_view title = rest.substr(0, rest.find_first_of(" \t\n()"));
    // The last section of a COPS file is a comment that need not balance.
    if (has_rules_ && equal_ignoring_case(title, "COMMENT") &&
        rest[rest.find_last_not_of(" \t\n\v\f")] == ')' && is_last_section(rest)) {
      at = rest.end();
      return;
    }
    const std::string_view section = rest.substr(0, balanced_length(rest, title));
    if (holds_system_section(section)) {
      input_.warn(offset(title),
                  "this section is skipped, and so is a RULES, VAR or THEORY section "
                  "inside it; is a parenthesis unbalanced?");
    } else if (is_near_miss(title, "RULES") || is_near_miss(title, "VAR")) {
      input_.warn(offset(title), "the unknown section " + cited(title) + " is skipped");
    }
    at = section.end();
  }

  System finish() {
    if (!has_rules_) {
      source().fail(source().text().size(), "there is no RULES section; is the file cut short?");
    }
    return builder_.finish(SystemBuilder::Undeclared::kFunction);
  }
  void warn_of_forgotten_variables() const { builder_.warn_of_forgotten_variables(); }

 private:
  bool is_last_section(std::string_view rest) const {
    // Remembering the answer keeps a file of many comments linear.
    if (rest.data() < next_system_section_) return false;
    for (std::size_t at = rest.find('('); at != std::string_view::npos;) {
      const std::size_t next = rest.find('(', at + 1);
      if (holds_system_section(rest.substr(at, next - at))) {
        next_system_section_ = rest.data() + at;
        return false;
      }
      at = next;
    }
    return true;
  }

  [[nodiscard]] std::size_t balanced_length(std::string_view rest, std::string_view title) const {
    std::size_t depth = 1;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      if (rest[at] == '(') ++depth;
      if (rest[at] == ')' && --depth == 0) return at + 1;
      if (rest[at] != '"') continue;
      // A string hides parentheses, but two stray quotes must not hide the rules.
      const std::size_t end = rest.find('"', at + 1);
      if (end == std::string_view::npos) continue;
      const std::string_view inside = rest.substr(at, end - at);
      if (inside.find('\n') == std::string_view::npos || !holds_system_section(inside)) at = end;
    }
    fail(title,
         "the section " + cited(title) +
             " is never closed: an unbalanced parenthesis in a comment, or a file cut short");
  }

  const Input& input_;
  SystemBuilder builder_;
  std::string_view function_;
  std::size_t letters_ = 0;
  bool weak_ = false;
  bool has_rules_ = false;
  mutable const char* next_system_section_ = source().text().data();
};

constexpr x3::rule<class TermTag> term = "term";
constexpr auto arguments = gap >> (')' | (need(term, "a term") >> gap >>
                                          *(',' >> gap >> need(term, "a term") >> gap) >>
                                          need(')', "',' or ')'")));
const auto term_def = on<&State::open>(name) >>
                      -(gap >> '(' >> nested(arguments)) >> on<&State::close>(x3::eps);
BOOST_SPIRIT_DEFINE(term)

constexpr auto rule_arrow = need(on<&State::note_arrow>(arrow >> -x3::lit('=')), "'->'");
// A bar after a rule opens its conditions, unless it starts a name like '||' or '|a|' or '|(x)'.
constexpr auto conditions =
    refuse('|' >> !(*(name_byte - '|') >> '|') >> !x3::lit('('), kNoConditions);
// NaTT writes `l -> 1 : r || 2 : s`. Either sign is a plain name if a rule can start with it.
constexpr auto probabilities = refuse((x3::lit("||") | ':') >> +white >> !arrow >> !x3::lit('('),
                                      "probabilistic rules are not supported");
constexpr auto term_rules =
    -refuse('(', "applicative terms written as s-expressions are not supported in a WST file") >>
    *(on<&State::end_rule>(term >> gap >> rule_arrow >> gap >> need(term, "a term")) >> gap >>
      -(conditions | probabilities)) >>
    need(')', "a rule or ')'");

constexpr auto letter = on<&State::add_letter>(!('|' >> !name_byte) >> name);
constexpr auto word = on<&State::end_word>(*(gap >> letter));
constexpr auto string_rule = on<&State::end_rule>(word >> gap >> rule_arrow >> word);
constexpr auto string_rules = *(!one_of(",)") >> !x3::eoi >> string_rule >> gap >> -conditions >>
                                need(&one_of(",)"), "',' or ')'") >> -x3::lit(',') >> gap) >>
                              need(')', "a rule or ')'");

constexpr auto variables = *(on<&State::declare_variable>(name) >> gap >> -(',' >> gap)) >>
                           -refuse(arrow, kNoHigherOrder) >> need(')', "a variable or ')'");
constexpr auto declaration = '(' >> gap >>
                             need(on<&State::name_function>(name), "a function symbol") >> gap >>
                             (on<&State::declare_arity>(+digit >> &(gap >> ')')) |
                              refuse(name | arrow, kNoHigherOrder) | need(digit, "an arity")) >>
                             gap >> ')';
constexpr auto empty_or_refused(const char* message) {
  return ')' | refuse(any_byte, message) | need(')', "')'");
}
constexpr Custom skipped([](const char*& at, const char* /*end*/, auto& context) {
  x3::get<ReaderTag>(context)->skip_section(at);
  return true;
});

template <class Variables, class Rules>
constexpr auto file(Variables variable_list, Rules rules) {
  const auto section =
      (keyword("VAR") >> gap >> variable_list) |
      (on<&State::note_rules>(keyword("RULES")) >> gap >> rules) |
      (keyword("SIG") >> gap >> *(declaration >> gap) >> need(')', "'(' or ')'")) |
      ((keyword("THEORY") | keyword("EQUATIONS")) >> gap >> empty_or_refused(kNoTheories)) |
      (keyword("FUN") >> gap >> empty_or_refused(kNoHigherOrder)) |
      (keyword("CONDITION") >> gap >> empty_or_refused(kNoConditions)) |
      (keyword("PROBLEM") >> gap >> !keyword("TERMINATION") >> on<&State::refuse_problem>(name)) |
      skipped;
  return gap >> *('(' >> gap >> need(&name_byte, "a section name") >> section >> gap) >>
         -refuse(')',
                 "this ')' closes nothing: is a parenthesis unbalanced, in a comment perhaps?") >>
         need(x3::eoi, "a section such as (RULES ...)");
}

}  // namespace wst

System read_trs(const Input& input) {
  wst::State state(input);
  static constexpr auto kFile = wst::file(wst::variables, wst::term_rules);
  grammar::run(kFile, state, input.source.text());
  System system = state.finish();
  state.warn_of_forgotten_variables();
  return system;
}

System read_srs(const Input& input) {
  wst::State state(input);
  static constexpr auto kFile = wst::file(
      wst::empty_or_refused("a string rewrite system has no variables"), wst::string_rules);
  grammar::run(kFile, state, input.source.text());
  return state.finish();
}

}  // namespace po::readers
