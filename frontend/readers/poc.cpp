// The grammar of the .poc language; poc(5) describes it.

#include "frontend/readers/constraint_readers.hpp"
#include "frontend/readers/preference_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace poc {

using namespace grammar;

struct State : Reader, PreferenceBuilder {
  State(const Input& input, Lifting lifting)
      : Reader(input.source, input.deadline), PreferenceBuilder(input, lifting) {}
};

constexpr auto comment = '#' >> rest_of_line;
constexpr auto gap = *(white | comment);

constexpr auto spelling = x3::lit("¬") | "∧" | "∨" | "→" | "↔" | "≥" | "≤" | "≠";
// C2 and E2 are the first bytes of the spellings.
constexpr auto outside_lists = Custom([](const char*&, const char*, auto& context) {
  return !x3::get<ReaderTag>(context)->is_in_list();
});
constexpr auto bare = +(none_of(" \t\n\v\f()<>=!&|;?:\",\xC2\xE2") |
                        (one_of("\xC2\xE2") - spelling) | (outside_lists >> ','));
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

// Numbers. A ':' could stand nowhere else, so they change the meaning of no earlier file.
constexpr auto beyond_ascii = Custom([](const char*& at, const char* last, auto&) {
  const bool matches = at != last && static_cast<unsigned char>(*at) > 0x7f;
  at += matches ? 1 : 0;
  return matches;
});
constexpr auto letter =
    one_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_") | (beyond_ascii - spelling);
constexpr auto name_end = !(letter | digit | one_of(".'"));
constexpr auto number_name = (letter >> *(letter | digit | one_of(".'"))) | quoted;
constexpr auto blank = *one_of(" \t\v\f");
constexpr x3::rule<class SumTag> sum = "sum";
constexpr x3::rule<class FormulaTag> formula = "formula";

template <char Sign, class Operand>
constexpr auto then(Operand operand) {
  // A line that starts with '-' or '/' starts with a symbol.
  if constexpr (Sign == '-' || Sign == '/') {
    return blank >> Sign >> gap >> on<&State::apply<Sign>>(operand);
  } else {
    return gap >> Sign >> gap >> on<&State::apply<Sign>>(operand);
  }
}
template <char Sign>
constexpr auto call(const char* name) {
  return x3::lit(name) >> blank >> '(' >> gap >> nested(sum) >>
         *(gap >> ',' >> gap >> on<&State::apply<Sign>>(nested(sum))) >> gap >>
         need(')', "',' or ')'");
}

/// `name(items)`. In there a comma ends a symbol.
template <auto End, class Items>
constexpr auto list(const char* name, Items items, const char* expected_end) {
  return on<End>(on<&State::open_list>(x3::lit(name) >> blank >> '(') >> gap >> items >> gap >>
                 need(')', expected_end));
}
constexpr auto comma = gap >> ',' >> gap;
constexpr auto next_term = gap >> need(',', "an operator or ','") >> gap >> nested(sum);
constexpr auto counted = on<&State::add_to_count>(nested(formula));
constexpr x3::rule<class FunctionTag> function = "function";
const auto function_def =
    call<State::kMax>("max") | call<State::kMin>("min") |
    list<&State::end_count>("count", -(!x3::lit(')') >> (counted % comma)), "',' or ')'") |
    list<&State::end_choice>("if", nested(formula) >> next_term >> next_term, "')'") |
    list<&State::end_quotient>("div", nested(sum) >> next_term, "')'") |
    list<&State::end_remainder>("mod", nested(sum) >> next_term, "')'") |
    list<&State::end_magnitude>("abs", nested(sum), "')'");

constexpr auto magnitude =
    need(on<&State::add_numeral>(+digit >> -('.' >> +digit)) | function |
             on<&State::add_name>(number_name) |
             ('(' >> gap >> nested(sum) >> gap >> need(')', "an operator or ')'")),
         "a number");
constexpr x3::rule<class FactorTag> factor = "factor";
constexpr x3::rule<class ProductTag> product = "product";
const auto factor_def = on<&State::change_sign>('-' >> blank >> magnitude) | magnitude;
const auto product_def = factor >> *(then<'*'>(factor) | then<'/'>(factor));
const auto sum_def = product >>
                     *(then<'+'>(product) | then<'-'>(product)) >> on<&State::end_sum>(x3::eps);
BOOST_SPIRIT_DEFINE(sum, product, factor, function)

constexpr auto keyword(const char* word) { return gap >> word >> name_end >> gap; }
constexpr x3::rule<class TaskTag> task = "task";
const auto task_def =
    nested(sum) >> gap >>
    need(keyword("for"), "'for' and a duration") >> on<&State::add_task>(nested(sum)) >>
    -(keyword("uses") >> on<&State::set_demand>(nested(sum))) >>
    -(keyword("if") >> on<&State::set_presence>(nested(formula)));
constexpr x3::rule<class ResourceTag> resource = "resource";
const auto resource_def =
    list<&State::end_no_overlap>(":disjoint", -(!x3::lit(')') >> (task % comma)), "',' or ')'") |
    list<&State::end_capacity>(":capacity", nested(sum) >> *(comma >> task), "',' or ')'");
BOOST_SPIRIT_DEFINE(task, resource)

constexpr auto comparisons = on<&State::start_comparisons>(":(") >> gap >> sum >> gap >>
                             need(&relation, "a comparison") >>
                             *(on<&State::note_number_relation>(relation) >> gap >>
                               on<&State::compare_numbers>(sum) >> gap) >>
                             on<&State::end_comparisons>(need(')', "an operator or ')'"));

constexpr auto number_keyword = ":number" >> name_end >> blank;
constexpr auto new_name =
    need(on<&State::note_new_name>(number_name), "the name of a number") >> blank;
constexpr auto new_names = new_name % (',' >> gap);
constexpr auto range = "in" >> name_end >> blank >>
                       need(on<&State::set_least>(+digit), "a range such as 0..7") >> blank >>
                       need("..", "'..'") >> blank >> -on<&State::set_most>(+digit);
constexpr auto number_statement =
    on<&State::end_number_definition>(&(number_keyword >> number_name >> blank >> ":=") >>
                                      number_keyword >> new_name >> ":=" >> gap >> sum) |
    on<&State::end_number_declaration>(number_keyword >> new_names >> -range) |
    on<&State::end_symbol_declaration<false>>(":integer" >> name_end >> blank >> new_names) |
    on<&State::end_symbol_declaration<true>>(":real" >> name_end >> blank >> new_names);

/// Operands with `connective` between them, which may follow a line break.
template <auto End, class Operand, class Connective>
constexpr auto series(Operand operand, Connective connective) {
  return on<&State::start_series>(x3::eps) >> operand >> *(gap >> connective >> gap >> operand) >>
         on<End>(x3::eps);
}

constexpr x3::rule<class OperandTag> operand = "operand";
constexpr x3::rule<class DisjunctionTag> disjunction = "disjunction";
constexpr auto primary =
    need(chain | on<&State::add_reference>(boolean) | comparisons | resource |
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
// Wishes and objectives. No symbol holds a ':', so a heading cannot be the start of a formula.
constexpr auto weight = -x3::lit('-') >> +digit >> -(one_of("./") >> +digit);
constexpr auto in_group = "in" >> name_end >> blank;
constexpr auto formula_after_colon = -((x3::lit("disjoint") | "capacity") >> blank) >> '(';
constexpr auto heading = &(-(weight >> blank) >> -(in_group >> number_name >> blank) >> ':' >>
                           !formula_after_colon) >>
                         -(on<&State::note_weight>(weight) >> blank) >>
                         -(in_group >> on<&State::note_group>(number_name) >> blank) >> ':';
constexpr auto wish = ":wish" >> name_end >> blank >> -heading >> gap >> nested(formula);
constexpr auto objective = (x3::lit(":min") | ":max") >> "imi" >> one_of("sz") >> 'e' >> name_end
                           >> blank >> on<&State::start_objective>(x3::eps) >> nested(sum);
constexpr auto preference = on<&State::end_wish>(wish) | on<&State::end_objective>(objective);

constexpr auto label = &(symbol >> blank >> ':' >> !one_of("(=")) >>
                       on<&State::note_label>(symbol) >> blank >> ':' >> gap;
constexpr auto statement = -label >>
                           (number_statement | preference | on<&State::end_definition>(definition) |
                            on<&State::end_assertion>(formula)) >>
                           blank >> need(one_of(";\n") | comment | x3::eoi,
                                         "an operator or the statement's end");
constexpr auto file = gap >> *((';' | (!x3::eoi >> statement)) >> gap);

}  // namespace poc

Constraint read_poc(const Input& input) { return read_poc(input, Lifting::kCompact); }

Constraint read_poc(const Input& input, Lifting lifting) {
  poc::State state(input, lifting);
  try {
    grammar::run(poc::file, state, input.source.text());
  } catch (const InputError& error) {
    state.blame_arrow_near(error.offset());
    throw;
  } catch (const Refusal& refusal) {
    input.source.fail(input.source.span(refusal.at).begin, refusal.message);
  }
  state.warn_of_namesakes();
  return state.finish();
}

}  // namespace po::readers
