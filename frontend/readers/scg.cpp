// Size-change graphs, one call a line; scg(5) describes them.

#include "frontend/readers/quoted_name.hpp"
#include "frontend/readers/readers.hpp"
#include "frontend/size_change/program_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace scg {

using namespace grammar;
using Kind = sct::Part::Kind;

class State : public Reader {
 public:
  explicit State(const Input& input)
      : Reader(input.source, input.deadline), deadline_(input.deadline) {}

  void start_call() { builder_.start_call(); }
  void note_name(std::string_view text) { name_ = text; }
  void add_value(std::string_view text) {
    at_place(text, [&] { builder_.add_value(plain(text)); });
  }
  void end_caller() {
    at_place(name_, [&] { builder_.end_caller(plain(name_)); });
  }
  void end_callee() {
    at_place(name_, [&] { builder_.end_callee(plain(name_)); });
  }
  void end_call(std::string_view text) {
    builder_.end_call(stack_.back(), source().span(text), deadline_);
    stack_.clear();
  }

  void note_relation(std::string_view text) { relation_ = text; }
  void extend_chain(std::string_view right) {
    const std::string_view left = std::exchange(name_, right);
    const bool falls = relation_.starts_with('>') || relation_ == "≥";
    if (!falls && !relation_.starts_with('<') && relation_ != "≤") {
      fail(left, "the atom " + cited({left.begin(), right.end()}) +
                     " is not supported: an old value can only be greater than a new one, or at "
                     "least it");
    }
    at_place(left, [&] {
      stack_.push_back(builder_.compare(plain(falls ? left : right), plain(falls ? right : left),
                                        relation_.size() == 1));
    });
  }
  void add_constant(std::string_view text) {
    stack_.push_back(builder_.combine(text == "true" ? Kind::kAll : Kind::kAny, {}));
  }
  void refuse_construct(std::string_view text) const {
    fail(text, cited(text) +
                   " is not supported: a call's formula has only '&', '|', and atoms "
                   "that compare an old value with a new one");
  }

  void start_series() { starts_.push_back(stack_.size()); }
  template <Kind Connective>
  void end_series() {
    const auto whole = builder_.combine(Connective, std::span(stack_).subspan(starts_.back()));
    stack_.resize(starts_.back());
    starts_.pop_back();
    stack_.push_back(whole);
  }

  sct::Program finish() { return builder_.finish(); }

 private:
  [[nodiscard]] std::string plain(std::string_view text) const {
    std::string buffer;
    return std::string(name_spelt_by(text, source(), buffer));
  }

  /// The builder's errors have no place.
  template <class Work>
  void at_place(std::string_view text, Work work) const {
    try {
      work();
    } catch (const InputError& error) {
      if (!error.diagnostic().place.empty()) throw;
      fail(text, error.diagnostic().message);
    }
  }

  const Deadline& deadline_;
  sct::ProgramBuilder builder_;
  std::string_view name_;  ///< The function of a heading, or the last value of a chain.
  std::string_view relation_;
  std::vector<sct::ProgramBuilder::Formula> stack_;
  std::vector<std::size_t> starts_;
};

constexpr auto blank = *one_of(" \t\v\f");
constexpr auto comment = '#' >> rest_of_line;
constexpr auto line_end = '\n' | comment | x3::eoi;

constexpr auto arrow = x3::lit("->") | "→";
constexpr auto sign = arrow | "¬" | "∧" | "∨" | "↔" | "≥" | "≤" | "≠";
// These three bytes belong to a name unless they start a sign.
constexpr auto bare =
    +(none_of(" \t\n\v\f()<>=!&|;?:\",#-\xC2\xE2") | (one_of("-\xC2\xE2") - sign));
constexpr auto quoted = ('"' >> *(none_of("\"\\\n") | ('\\' >> none_of("\n"))) >> '"') |
                        refuse('"', "this string is never closed");
constexpr auto name = bare | quoted;

/// Like need(), but it says so if the line ends too early.
template <class Subject>
constexpr auto on_line(Subject subject, const char* what) {
  return subject |
         refuse('\n' | comment,
                "this line ends too early; a call is one line, such as "
                "f(x) -> g(y) : x > y") |
         need(subject, what);
}

constexpr auto value = on_line(on<&State::add_value>(name), "the name of a value") >> blank;
constexpr auto heading = on_line(on<&State::note_name>(name), "a function") >> blank >>
                         -('(' >> blank >> (')' | (value % (',' >> blank) >>
                                                   on_line(x3::lit(')'), "',' or ')'")))) >>
                         blank;

constexpr auto other_connective =
    on<&State::refuse_construct>(x3::lit("<=>") | "=>" | "<->" | arrow | "↔");
constexpr auto relation = x3::lit(">=") | '>' | "<=" | '<' | "≥" | "≤" | "==" | '=' | "!=" | "≠";
constexpr auto link = -other_connective >> on<&State::note_relation>(relation) >> blank >>
                      on_line(on<&State::extend_chain>(name), "a value") >> blank;
constexpr auto constant = on<&State::add_constant>((x3::lit("true") | "false") >> !bare >>
                                                   !(blank >> !other_connective >> relation));
constexpr auto chain = on<&State::note_name>(name) >> blank >> on<&State::start_series>(x3::eps) >>
                       on_line(+link, "'>' or '>='") >> on<&State::end_series<Kind::kAll>>(x3::eps);
constexpr auto other_atom = on<&State::refuse_construct>(
    x3::lit('!') | "¬" | ('?' >> name) | (":(" >> *none_of(")\n") >> -x3::lit(')')));

template <Kind Connective, class Operand, class Sign>
constexpr auto series(Operand operand, Sign between) {
  return on<&State::start_series>(x3::eps) >> operand % (between >> blank) >>
         on<&State::end_series<Connective>>(x3::eps);
}

constexpr x3::rule<class ScgFormulaTag> formula = "formula";
constexpr x3::rule<class ScgOperandTag> operand = "operand";
const auto operand_def =
    on_line(constant | chain | other_atom |
                ('(' >> blank >> nested(formula) >> on_line(x3::lit(')'), "'&', '|' or ')'")),
            "a formula") >>
    blank >> -other_connective;
const auto formula_def =
    series<Kind::kAny>(series<Kind::kAll>(operand, x3::lit('&') | "∧"), x3::lit('|') | "∨");
BOOST_SPIRIT_DEFINE(formula, operand)

constexpr auto call = on<&State::start_call>(x3::eps) >> on<&State::end_caller>(heading) >>
                      on_line(arrow, "'->'") >> blank >> on<&State::end_callee>(heading) >>
                      on_line(x3::lit(':'), "':' and a formula, such as 'true'") >> blank
                      >> formula;
constexpr auto gap = *(white | comment);
constexpr auto file = gap >> *(!x3::eoi >> on<&State::end_call>(call) >>
                               need(line_end, "'&', '|' or the end of the line") >> gap);

}  // namespace scg

sct::Program read_scg(const Input& input) {
  scg::State state(input);
  grammar::run(scg::file, state, input.source.text());
  return state.finish();
}

}  // namespace po::readers
