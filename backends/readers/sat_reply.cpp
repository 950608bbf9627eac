// The output of SAT solvers: the competition's `s` and `v` lines, MiniSat's own dialect, and a
// bare line of literals. Other lines are chatter, unless they tell of an error.

#include <climits>

#include "backends/readers/reply.hpp"
#include "support/grammar.hpp"
#include "support/parse_number.hpp"

namespace po {
namespace sat_reply {

using namespace grammar;

class State : public Reader {
 public:
  using Reader::Reader;

  template <Reply::Status Said>
  void say(std::string_view text) {
    // Numbers before the competition's status line were chatter.
    if (!status_ && model_start_ != "v" && text.size() > kLongestShortStatus) forget_model();
    if (has_answer()) return;
    if (status_ && status_ != Said) fail(text, "the solver gave two different answers");
    status_ = Said;
  }
  void note_minisat() { is_minisat_ = true; }
  void note_giving_up() { gave_up_ = true; }

  void start_values(std::string_view text) {
    if (text == "v" && model_start_ != "v" && !has_answer()) forget_model();
    if (model_ended_ || (text != "v" && model_start_ == "v")) {
      skips_line_ = true;
    } else if (skips_line_ = false; model_lines_++ == 0) {
      model_start_ = text;
    }
  }
  void add_value(std::string_view text) {
    if (skips_line_) return;
    const std::optional<int> literal = to_number<int>(text);
    if (!literal || literal == INT_MIN) fail(text, cited(text) + " is not a literal");
    if (model_ended_) fail(text, "the model goes on after its final 0");
    model_ended_ = literal == 0;
    if (!model_ended_) reply_.literals.push_back(*literal);
  }

  void note_other(std::string_view line) {
    if (!has_answer()) check_chatter(source(), line);
    if (stray_.empty()) stray_ = line;
  }

  Reply finish() {
    // A bare model needs no status line. Without one, `v` lines are of an answer that is cut short.
    if (!status_ && model_lines_ > 0 && model_start_ != "v" && (model_ended_ || stray_.empty())) {
      status_ = Reply::Status::kSat;
    }
    if (!status_ && gave_up_) status_ = Reply::Status::kUnknown;
    if (!status_ && !stray_.empty())
      fail(stray_, "this is not a solver's answer: " + cited(stray_));
    if (!status_)
      source().fail("the solver's answer is missing; did the solver or po-compile fail?");
    reply_.status = *status_;
    if (reply_.status == Reply::Status::kUnsat && model_lines_ > 0) {
      fail(model_start_, "the solver gave a model after saying that there is none");
    }
    if (reply_.status == Reply::Status::kSat) check_model();
    return std::move(reply_);
  }
  void note_old_z3() { is_old_z3_ = true; }

 private:
  static constexpr std::size_t kLongestShortStatus = 5;

  [[nodiscard]] bool has_answer() const { return status_ == Reply::Status::kSat && model_ended_; }

  void forget_model() {
    reply_.literals.clear();
    model_lines_ = 0;
    model_start_ = {};
    model_ended_ = false;
  }
  void check_model() const {
    if (model_lines_ == 0) {
      source().fail(is_minisat_
                        ? "there is no model; minisat prints one only to a result file, as "
                          "in `minisat /dev/stdin /dev/stdout | po-decode FILE`"
                        : "there is no model after the status line; is the answer cut short?");
    }
    // z3 prints one line with no final 0. Its line end shows that it is whole.
    const bool whole_line =
        source().text().find('\n', offset(model_start_)) != std::string_view::npos;
    if (model_ended_ || (model_lines_ == 1 && (model_start_ == "v" || is_old_z3_) && whole_line))
      return;
    source().fail(source().text().size(), "the model is cut short: it has no final 0");
  }

  Reply reply_;
  std::optional<Reply::Status> status_;
  bool is_minisat_ = false;
  bool is_old_z3_ = false;
  bool gave_up_ = false;
  bool skips_line_ = false;
  std::size_t model_lines_ = 0;
  std::string_view model_start_;
  bool model_ended_ = false;
  std::string_view stray_;
};

constexpr auto blank = *one_of(" \t");
constexpr auto line_end = blank >> &('\n' | x3::eoi);
constexpr auto integer = -x3::lit('-') >> +digit;

template <class Sat, class Unsat, class Unknown>
constexpr auto status(Sat sat, Unsat unsat, Unknown unknown) {
  return on<&State::say<Reply::Status::kSat>>(sat >> line_end) |
         on<&State::say<Reply::Status::kUnsat>>(unsat >> line_end) |
         on<&State::say<Reply::Status::kUnknown>>(unknown >> line_end);
}

constexpr auto long_status =
    status("SATISFIABLE", "UNSATISFIABLE", x3::lit("UNKNOWN") | "INDETERMINATE");
constexpr auto short_status = status("SAT", "UNSAT", "INDET");
// In a pipe, MiniSat's result can land in the middle of a line of its table.
constexpr auto table_fragment = *one_of("|= .%0123456789");
constexpr auto values = *(blank >> on<&State::add_value>(+none_of(" \t\n")));
// After its models, `picosat --all` counts them.
constexpr auto count = on<&State::say<Reply::Status::kUnsat>>("SOLUTIONS 0" >> line_end);

constexpr auto line =
    blank >> (('s' >> +one_of(" \t") >> (long_status | count)) |
              on<&State::note_old_z3>(on<&State::say<Reply::Status::kSat>>("sat" >> line_end)) |
              on<&State::note_giving_up>("c " >> -x3::lit("s ") >> "UNKNOWN" >> line_end) |
              on<&State::note_other>("c ERROR" >> rest_of_line) |
              ('c' >> (one_of(" \t") | line_end) >> rest_of_line) |
              (on<&State::start_values>('v' >> !none_of(" \t\n")) >> values >> blank) |
              (on<&State::start_values>(&(+(blank >> integer) >> line_end)) >> values >> blank) |
              on<&State::note_minisat>(long_status | (table_fragment >> short_status)) |
              ("WARNING:" >> rest_of_line) | on<&State::note_other>(+none_of("\n")) | x3::eps);
constexpr auto file = (line % '\n') >> need(x3::eoi, "the end of the line");

}  // namespace sat_reply

Reply read_sat_reply(const Source& source, const Deadline& deadline) {
  sat_reply::State state(source, deadline);
  grammar::run(sat_reply::file, state, source.text());
  return state.finish();
}

}  // namespace po
