// The output of SMT solvers: a status, then the reply to get-value or get-model.

#include "backends/readers/reply.hpp"
#include "backends/readers/sexpr.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

std::optional<Reply::Value> to_value(const Sexpr& term) {
  const auto make = [](Reply::Sort sort, std::string_view digits,
                       int base) -> std::optional<Reply::Value> {
    const auto number =
        digits.starts_with('-') ? std::nullopt : to_number<std::int64_t>(digits, base);
    if (!number) return std::nullopt;
    return Reply::Value{sort, *number};
  };
  using enum Reply::Sort;
  if (term.text == "true" || term.text == "false")
    return Reply::Value{kBool, term.text == "true" ? 1 : 0};
  if (term.text.starts_with("#b")) return make(kBitVector, term.text.substr(2), 2);
  if (term.text.starts_with("#x")) return make(kBitVector, term.text.substr(2), 16);
  if (term.is("_", 3) && term.items[1].text.starts_with("bv")) {
    return make(kBitVector, term.items[1].text.substr(2), 10);
  }
  if (!term.is("-", 2)) return make(kInteger, term.text, 10);
  auto value = make(kInteger, term.items[1].text, 10);
  if (value) value->number = -value->number;
  return value;
}

class SmtReplyReader {
 public:
  explicit SmtReplyReader(const Source& source) : source_(source) { reply_.is_smt = true; }

  void take(const Sexpr& response) {
    if (response.text == "success") return;
    if (!response.items.empty() && response.items[0].text == "error") return take_error(response);
    if (response.is_list() && has_status_ && reply_.status != Reply::Status::kUnsat) {
      for (const Sexpr& entry : response.items) {
        if (entry.text != "model") take_entry(entry);
      }
      return;
    }
    const bool gave_up = response.text == "unknown" || response.text == "timeout";
    if (std::exchange(has_status_, true) ||
        (!gave_up && response.text != "sat" && response.text != "unsat")) {
      fail(response, "the solver's answer should not hold " + cited(response.text) + " here");
    }
    if (!gave_up)
      reply_.status = response.text == "sat" ? Reply::Status::kSat : Reply::Status::kUnsat;
  }

  Reply finish() {
    if (!has_status_) source_.fail("the solver's answer is missing");
    return std::move(reply_);
  }

 private:
  [[noreturn]] void fail(const Sexpr& at, std::string message) const {
    source_.fail(source_.span(at.text).begin, std::move(message));
  }

  /// The script asks for values before it can know the status. Without a model that one command
  /// fails, and that is no fault.
  void take_error(const Sexpr& error) const {
    const std::string_view message = error.items.back().word();
    const auto mentions = [&](const char* word) {
      return message.find(word) != std::string_view::npos;
    };
    const bool about_model = mentions("model") || mentions("get value") || mentions("get-value");
    if (has_status_ && reply_.status != Reply::Status::kSat && about_model) return;
    fail(error, "the solver reported an error: " + cited(message));
  }

  void take_entry(const Sexpr& entry) {
    const bool is_definition = entry.is("define-fun", 5);
    if (!is_definition && entry.items.size() != 2) fail(entry, "expected a name and its value");
    const std::string_view name = entry.items[is_definition ? 1 : 0].word();
    const std::optional<Reply::Value> value = to_value(entry.items.back());
    if (!value && is_definition) return;  // z3 lists the script's own definitions, as terms.
    if (!value) fail(entry.items.back(), cited(entry.items.back().text) + " is not a value");
    const std::uint32_t id = reply_.names.intern(name);
    if (id == reply_.values.size()) reply_.values.push_back(*value);
    if (reply_.values[id].number != value->number) fail(entry, cited(name) + " has two values");
  }

  const Source& source_;
  Reply reply_;
  bool has_status_ = false;
};

}  // namespace

Reply read_smt_reply(const Source& source, const Deadline& deadline) {
  SmtReplyReader reader(source);
  read_sexprs(source, deadline, [&](const Sexpr& response) { reader.take(response); });
  return reader.finish();
}

}  // namespace po
