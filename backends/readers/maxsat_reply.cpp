// The output of MaxSAT solvers. The evaluations have `o`, `s` and `v` lines, and a model is
// literals or, since 2020, one string of bits. toulbar2 and z3 each have a dialect of their own.

#include <algorithm>
#include <climits>

#include "backends/readers/reply.hpp"
#include "support/grammar.hpp"
#include "support/parse_number.hpp"

namespace po {
namespace maxsat_reply {
namespace {

using namespace grammar;

class State : public Reader {
 public:
  using Reader::Reader;

  void set_cost(std::string_view text) { reply_.cost = to_number<std::int64_t>(text); }
  /// z3 prints its cost alone on a line, after its model.
  void set_bare_cost(std::string_view text) {
    if (has_named_variables_) set_cost(text);
  }
  void say_optimal() { reply_.is_optimal = true; }
  void say_unsatisfiable(std::string_view text) { refusal_ = text; }
  void say_unknown() { gave_up_ = true; }
  void note_toulbar2() { is_toulbar2_ = true; }
  void note_other(std::string_view line) {
    if (!model_ && refusal_.empty()) check_chatter(source(), line);
  }

  void add_literal(std::string_view text) {
    const std::optional<int> literal = to_number<int>(text);
    if (!literal || literal == INT_MIN) fail(text, cited(text) + " is not a literal");
    has_bits_ = false;
    if (*literal != 0) return open_.push_back(*literal);
    ends_with_zero_ = true;
    end_model();
  }
  /// At the start of a model, `1` and `1 0` mean the same as bits and as literals. But a solver
  /// that has ended a list with 0 before has not finished a model with `1`.
  void add_bits_or_literals(std::string_view text) {
    const bool opens_list = ends_with_zero_ && text.find('0') == std::string_view::npos &&
                            std::ranges::count(text, '1') == 1;
    if (has_bits_ || (open_.empty() && !opens_list)) return add_bits(text);
    while (!text.empty()) {
      const std::string_view word = text.substr(0, text.find_first_of(" \t"));
      if (!word.empty()) add_literal(word);
      text.remove_prefix(std::min(text.size(), word.size() + 1));
    }
  }
  void add_bits(std::string_view text) {
    has_bits_ = true;
    for (const char bit : text) {
      if (bit == '0' || bit == '1')
        open_.push_back((bit == '1' ? 1 : -1) * (static_cast<int>(open_.size()) + 1));
    }
    text = text.substr(0, text.find_last_of("01") + 1);
    ends_with_lone_zero_ = text.substr(text.find_last_of(" \t") + 1) == "0";
  }
  /// A formula without variables has a model without values.
  void note_no_values() { has_empty_line_ = true; }
  void end_model() {
    model_ = std::exchange(open_, {});
    reply_.may_end_early = std::exchange(has_bits_, false) && ends_with_lone_zero_;
  }
  /// Not every solver ends its model with 0.
  void end_values() {
    if (!open_.empty() && (has_bits_ || !ends_with_zero_)) end_model();
  }

  void name_variable(std::string_view text) { variable_ = text; }
  void define_variable(std::string_view text) {
    const int variable = to_number<int>(variable_).value_or(0);
    if (variable == 0) fail(variable_, cited(variable_) + " is not a variable");
    if (!model_) model_.emplace();
    has_named_variables_ = true;
    model_->push_back(text == "true" ? variable : -variable);
  }

  Reply finish() {
    if (source().text().ends_with('\n')) end_values();
    if (!refusal_.empty() && model_)
      fail(refusal_, "the solver gave a model, and says that there is none");
    if (!model_ && has_empty_line_ && open_.empty() && refusal_.empty() && !gave_up_)
      model_.emplace();
    if (model_) {
      reply_.status = Reply::Status::kSat;
      reply_.literals = std::move(*model_);
      reply_.is_optimal = reply_.is_optimal && open_.empty();
    } else if (!refusal_.empty()) {
      reply_.status = Reply::Status::kUnsat;
    } else if (reply_.is_optimal || (reply_.cost && !gave_up_)) {
      source().fail(is_toulbar2_ ? "there is no model; toulbar2 prints one only with -s"
                                 : "there is no whole model; is the answer cut short?");
    }
    return std::move(reply_);
  }

 private:
  Reply reply_;
  std::optional<std::vector<int>> model_;
  std::vector<int> open_;  ///< The model that is being read.
  std::string_view variable_;
  std::string_view refusal_;
  bool has_bits_ = false;
  bool ends_with_zero_ = false;
  bool ends_with_lone_zero_ = false;
  bool has_empty_line_ = false;
  bool has_named_variables_ = false;
  bool gave_up_ = false;
  bool is_toulbar2_ = false;
};

constexpr auto blank = *one_of(" \t");
constexpr auto line_end = blank >> &('\n' | x3::eoi);
constexpr auto cost = blank >> on<&State::set_cost>(+digit);

constexpr auto values = 'v' >> !none_of(" \t\n") >> blank >>
                        (on<&State::note_no_values>(line_end) |
                         on<&State::add_bits_or_literals>(+one_of("01 \t") >> line_end) |
                         *(blank >> on<&State::add_literal>(+none_of(" \t\n")))) >>
                        blank;
constexpr auto status = 's' >> +one_of(" \t") >>
                        (on<&State::say_optimal>("OPTIMUM FOUND") | "SATISFIABLE" |
                         on<&State::say_unsatisfiable>("UNSATISFIABLE") |
                         on<&State::say_unknown>("UNKNOWN")) >>
                        blank;
constexpr auto toulbar2 = (on<&State::note_toulbar2>("New solution:") >> cost >> rest_of_line >>
                           -('\n' >> &(*one_of(" 01") >> '\n') >>
                             on<&State::end_model>(on<&State::add_bits>(*one_of(" 01"))))) |
                          (on<&State::say_optimal>("Optimum:") >> cost >> rest_of_line) |
                          on<&State::say_unsatisfiable>("No solution" >> rest_of_line);
// z3 says `sat` only of an optimum.
constexpr auto z3 =
    on<&State::say_optimal>("sat" >> line_end) |
    (&(blank >> +digit >> line_end) >> blank >> on<&State::set_bare_cost>(+digit) >> blank) |
    ("(define-fun k!" >> on<&State::name_variable>(+digit) >> " () Bool" >> +white >>
     need(on<&State::define_variable>(x3::lit("true") | "false"), "true or false") >> rest_of_line);
constexpr auto line =
    values | ('c' >> (one_of(" \t") | line_end) >> rest_of_line) |
    (on<&State::end_values>(x3::eps) >> (('o' >> cost >> rest_of_line) | status | toulbar2 | z3 |
                                         on<&State::note_other>(+none_of("\n")) | x3::eps));
constexpr auto file = (line % '\n') >> need(x3::eoi, "the end of the line");

constexpr auto telltale = ("o " >> blank >> digit) | "s OPTIMUM FOUND" | "loading wcnf" |
                          "New solution:" | "No solution" | "(define-fun k!";

}  // namespace
}  // namespace maxsat_reply

bool is_maxsat_reply(std::string_view text) {
  for (std::size_t start = 0; start < text.size();
       start = std::min(text.find('\n', start), text.size()) + 1) {
    const char* at = text.data() + start;
    if (boost::spirit::x3::parse(at, text.data() + text.size(), maxsat_reply::telltale))
      return true;
  }
  return false;
}

Reply read_maxsat_reply(const Source& source, const Deadline& deadline) {
  maxsat_reply::State state(source, deadline);
  grammar::run(maxsat_reply::file, state, source.text());
  return state.finish();
}

}  // namespace po
