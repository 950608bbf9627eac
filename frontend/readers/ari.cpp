// The ARI format: s-expressions. A name that no `fun` declares is a variable.

#include "frontend/readers/system_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace ari {

using namespace grammar;

class State : public Reader {
 public:
  explicit State(const Input& input) : Reader(input.source, input.deadline), builder_(input) {}

  void check_format(std::string_view text) const {
    const auto is = [&](std::string_view format) { return equal_ignoring_case(text, format); };
    if (is("TRS") || is("SRS") || is("CSTRS") || is("CTRS") || is("CSCTRS") || is("ETRS")) return;
    if (is("MSTRS") || is("higher-order")) fail(text, kNoHigherOrder);
    fail(text, "the format " + cited(text) + " is not supported");
  }
  void refuse_option(std::string_view text) const { fail(text, cited(text) + " is not supported"); }

  void name_function(std::string_view text) { function_ = text; }
  void declare_arity(std::string_view text) {
    builder_.declare_function(unquoted(function_), text, offset(function_));
  }

  void open(std::string_view text) { builder_.open(unquoted(text), offset(text)); }
  void close() { builder_.close(); }
  void add_leaf(std::string_view text) {
    open(text);
    close();
  }
  void note_cost(std::string_view text) {
    const bool weak = text.find_first_not_of('0') == std::string_view::npos;
    if (weak_.value_or(weak) != weak) fail(text, "this rule has two costs");
    weak_ = weak;
  }
  void end_rule(std::string_view text) {
    builder_.rule(std::exchange(weak_, std::nullopt).value_or(false), source().span(text));
  }
  void end_condition() { builder_.condition(); }
  void declare_condition_type(std::string_view text) {
    builder_.declare_condition_type(text, offset(text));
  }
  void declare_theory(std::string_view text) {
    builder_.declare_theory(unquoted(function_), text, offset(text));
  }
  void note_replacement_map() { builder_.declare_replacement_map(unquoted(function_)); }
  void replacing(std::string_view text) { builder_.replacing(text, offset(text)); }
  void note_strategy(std::string_view text) { builder_.note_strategy(text, offset(text)); }
  void note_start_terms(std::string_view text) { builder_.note_start_terms(text, offset(text)); }
  void note_goal(std::string_view text) {
    if (equal_ignoring_case(text, "COMPLEXITY")) return builder_.note_complexity(offset(text));
    if (!equal_ignoring_case(text, "TERMINATION")) fail(text, unsupported_problem(text));
  }

  System finish() { return builder_.finish(SystemBuilder::Undeclared::kVariable); }

 private:
  static std::string_view unquoted(std::string_view text) {
    const bool quoted = text.size() > 2 && text.front() == '|' && text.back() == '|';
    return quoted ? text.substr(1, text.size() - 2) : text;
  }

  SystemBuilder builder_;
  std::string_view function_;
  std::optional<bool> weak_;
};

constexpr auto gap = *(white | (';' >> rest_of_line));
constexpr auto name_byte = none_of(" \t\n\v\f();");
// Bars quote a name only if they pair up around it: CoCo's dialect has them as plain characters.
constexpr auto name = ('|' >> !white >> +none_of("|\n()") >> '|' >> !name_byte) | +name_byte;
constexpr auto keyword(std::string_view word) { return any_case(word) >> !name_byte >> gap; }
constexpr auto closing = need(')', "')'");
constexpr auto unknown_option = on<&State::refuse_option>(':' >> name);

constexpr x3::rule<class AriTermTag> term = "term";
constexpr auto application = gap >> -refuse('(', kNoHigherOrder) >>
                             need(on<&State::open>(name), "a function symbol") >> gap >>
                             *(term >> gap) >> on<&State::close>(closing);
const auto term_def = ('(' >> nested(application)) | on<&State::add_leaf>(name);
BOOST_SPIRIT_DEFINE(term)

constexpr x3::rule<class IgnoredTag> ignored = "list";
constexpr auto declaration_inside =
    refuse('(' >> gap >> (keyword("rule") | keyword("prule") | keyword("fun") | keyword("theory") |
                          keyword("strategy") | keyword("goal") | keyword("startterm")),
           "a rule or declaration inside meta-info cannot be skipped; is a parenthesis missing?");
const auto ignored_def =
    declaration_inside |
    ('(' >> nested(gap >> *((('"' >> *none_of("\"") >> '"') | name | ignored) >> gap)) >> closing);
BOOST_SPIRIT_DEFINE(ignored)

constexpr auto replacement_map = on<&State::note_replacement_map>(keyword(":replacement-map")) >>
                                 need('(', "a list of positions") >> gap >>
                                 *(on<&State::replacing>(+digit) >> gap) >>
                                 need(')', "a position or ')'");
constexpr auto theory = keyword(":theory") >> need(on<&State::declare_theory>(name), "A, C or AC");
constexpr auto condition = '(' >> gap >> need(keyword("="), "a condition such as (= s t)") >>
                           need(term, "a term") >> gap >> need(term, "a term") >> gap
                           >> on<&State::end_condition>(closing);
// AProVE's own additions to the format, which it takes anywhere in the file.
constexpr auto question =
    ((keyword("strategy") >> need(on<&State::note_strategy>(name), "a strategy")) |
     (keyword("goal") >> need(on<&State::note_goal>(name), "TERMINATION")) |
     (keyword("startterm") >> need(on<&State::note_start_terms>(name), "ALL or BASIC"))) >>
    gap >> closing;

constexpr auto format = need('(' >> gap >> keyword("format"), "(format TRS)") >>
                        need(on<&State::check_format>(name), "a format") >> gap >>
                        -(!x3::lit(':') >> on<&State::declare_condition_type>(name) >> gap) >>
                        -(keyword(":number") >> keyword("1")) >> -unknown_option >> closing;

constexpr auto function = keyword("fun") >>
                          need(on<&State::name_function>(name), "a function symbol") >> gap >>
                          -refuse('(', kNoHigherOrder) >>
                          need(on<&State::declare_arity>(name), "an arity") >> gap >>
                          *((replacement_map >> gap) | (theory >> gap) | unknown_option) >> closing;

constexpr auto rule = keyword("rule") >> need(term, "a term") >> gap >> need(term, "a term") >> gap
                      >>
                      *((keyword(":cost") >> need(on<&State::note_cost>(+digit), "a cost") >> gap) |
                        (keyword(":index") >> keyword("1")) | (condition >> gap) |
                        unknown_option) >>
                      closing;

constexpr auto comments = gap >> *(&('(' >> gap >> keyword("meta-info")) >> ignored >> gap);
constexpr auto entry =
    on<&State::end_rule>('(' >> gap >> rule) |
    ('(' >> gap >> need(function | question | refuse(keyword("sort"), kNoHigherOrder) |
                            refuse(keyword("theory"), "built-in theories are not supported"),
                        "'fun' or 'rule'"));
constexpr auto file = comments >> *('(' >> gap >> question >> comments) >> format >> comments >>
                      *(entry >> comments) >> need(x3::eoi, "'('");

}  // namespace ari

System read_ari(const Input& input) {
  ari::State state(input);
  grammar::run(ari::file, state, input.source.text());
  return state.finish();
}

}  // namespace po::readers
