// The grammar of the .poc language; poc(5) describes it.

#include "frontend/readers/constraint_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace poc {

using namespace grammar;

struct State : Reader, ConstraintBuilder {
  explicit State(const Input& input)
      : Reader(input.source, input.deadline), ConstraintBuilder(input) {}
};

constexpr auto comment = '#' >> rest_of_line;
constexpr auto gap = *(white | comment);

constexpr auto spelling = x3::lit("¬") | "∧" | "∨" | "→" | "↔" | "≥" | "≤" | "≠";
// C2 and E2 are the first bytes of the spellings.
constexpr auto bare =
    +(none_of(" \t\n\v\f()<>=!&|;?:\"\xC2\xE2") | (one_of("\xC2\xE2") - spelling));
constexpr auto quoted = ('"' >> *(none_of("\"\\") | ('\\' >> any_byte)) >> '"') |
                        refuse('"', "this string is never closed; is the file cut short?");
constexpr auto symbol = bare | quoted;
constexpr auto boolean = '?' >> need(symbol, "a name after '?'");

constexpr auto relation = x3::lit(">=") | '>' | ("<=" >> !x3::lit('>')) | ('<' >> !x3::lit('=')) |
                          refuse("==", "equality is written '='") | ('=' >> !x3::lit('>')) | "!=" |
                          "≥" | "≤" | "≠";
constexpr auto chain = on<&State::start_chain>(symbol) >>
                       *(gap >> on<&State::note_relation>(relation) >> gap >>
                         need(on<&State::extend_chain>(symbol), "a symbol")) >>
                       on<&State::end_chain>(x3::eps);

/// Operands with `connective` between them, which may follow a line break.
template <auto End, class Operand, class Connective>
constexpr auto series(Operand operand, Connective connective) {
  return on<&State::start_series>(x3::eps) >> operand >> *(gap >> connective >> gap >> operand) >>
         on<End>(x3::eps);
}

constexpr x3::rule<class FormulaTag> formula = "formula";
constexpr x3::rule<class OperandTag> operand = "operand";
constexpr x3::rule<class DisjunctionTag> disjunction = "disjunction";
constexpr auto primary =
    need(chain | on<&State::add_reference>(boolean) |
             ('(' >> gap >> nested(formula) >> gap >> need(')', "an operator or ')'")),
         "a formula");
constexpr auto negation = (x3::lit('!') | "¬") >> gap;
// Negations cancel in pairs, so a long run of them costs no depth.
const auto operand_def = *(negation >> negation) >>
                         (on<&State::negate>(negation >> primary) | primary);
const auto disjunction_def = series<&State::end_or>(
    series<&State::end_and>(operand, x3::lit('&') | "∧"), x3::lit('|') | "∨");
const auto formula_def = series<&State::end_iff>(
    series<&State::end_implies>(disjunction, x3::lit("=>") | "→"), x3::lit("<=>") | "↔");
BOOST_SPIRIT_DEFINE(formula, operand, disjunction)

constexpr auto definition = &(boolean >> gap >> ":=") >>
                            on<&State::start_definition>(boolean) >> gap >> ":=" >> gap >> formula;
constexpr auto statement = (on<&State::end_definition>(definition) |
                            on<&State::end_assertion>(formula)) >>
                           *one_of(" \t\v\f") >> need(one_of(";\n") | comment | x3::eoi,
                                                      "an operator or the statement's end");
constexpr auto file = gap >> *((';' | (!x3::eoi >> statement)) >> gap);

}  // namespace poc

Constraint read_poc(const Input& input) {
  poc::State state(input);
  try {
    grammar::run(poc::file, state, input.source.text());
  } catch (const InputError& error) {
    state.blame_arrow_near(error.offset());
    throw;
  }
  return state.finish();
}

}  // namespace po::readers
