// The grammar of SMT-LIB 2.6, down to s-expressions. It has no recursion, so depth costs no stack.

#include "frontend/smtlib/syntax.hpp"

#include <algorithm>

#include "support/grammar.hpp"

namespace po::smtlib {
namespace script_syntax {

using namespace grammar;

class State : public Reader {
 public:
  State(const Source& source, const Deadline& deadline, const std::function<bool(Sexpr)>& visit)
      : Reader(source, deadline), visit_(visit) {}

  void open(std::string_view text) {
    descend(text);
    add(text);
    open_.push_back(size32(entries_) - 1);
  }
  void close(std::string_view text) {
    if (open_.empty()) return add_word(text);
    ascend();
    entries_[open_.back()].end = offset(text) + 1;
    entries_[open_.back()].extent = size32(entries_) - open_.back();
    open_.pop_back();
    hand_on();
  }
  void add_word(std::string_view text) {
    add(text);
    hand_on();
  }
  void finish() {
    if (!open_.empty())
      source().fail(entries_[0].begin, "this '(' is never closed; is the file cut short?");
  }

  bool is_done = false;

 private:
  void add(std::string_view text) {
    if (!open_.empty()) ++entries_[open_.back()].size;
    const Span span = source().span(text);
    entries_.push_back({span.begin, span.end, 1, 0});
  }
  void hand_on() {
    if (!open_.empty()) return;
    is_done = !visit_({source().text().data(), entries_.data()});
    entries_.clear();
  }

  const std::function<bool(Sexpr)>& visit_;
  std::vector<Sexpr::Entry> entries_;
  std::vector<std::uint32_t> open_;
};

constexpr auto goes_on = Custom([](const char*& /*at*/, const char* /*end*/, auto& context) {
  return !x3::get<ReaderTag>(context)->is_done;
});
constexpr auto string =
    +('"' >> *none_of("\"") >> '"') | refuse('"', "this string is never closed");
constexpr auto barred = ('|' >> *none_of("|") >> '|') | refuse('|', "this '|' is never closed");
constexpr auto token = white | on<&State::open>('(') | on<&State::close>(')') |
                       on<&State::add_word>(+none_of(" \t\n\v\f();\"|") | barred | string) |
                       (';' >> rest_of_line);
constexpr auto script = *(goes_on >> token) >> on<&State::finish>(x3::eps);

}  // namespace script_syntax

void Sexpr::refuse_as_name() const { refuse("expected a symbol, found " + cited(text())); }
void Sexpr::refuse_form(std::string_view form) const { refuse("expected " + std::string(form)); }

StoredSexpr::StoredSexpr(Sexpr sexpr)
    : text_(sexpr.text()), entries_(sexpr.entry_, sexpr.entry_ + sexpr.entry_->extent) {
  for (Sexpr::Entry& entry : entries_) {
    entry.begin -= sexpr.entry_->begin;
    entry.end -= sexpr.entry_->begin;
  }
}

void read_commands(const Source& source, const Deadline& deadline,
                   const std::function<bool(Sexpr)>& visit) {
  script_syntax::State state(source, deadline, visit);
  grammar::run(script_syntax::script, state, source.text());
}

std::string quoted_name(std::string_view name) {
  constexpr std::string_view kDigits = "0123456789";
  constexpr std::string_view kPlain =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ~!@$%^&*_-+=<>.?/";
  constexpr std::array<std::string_view, 8> kReserved{"_",     "as",     "let",    "par",
                                                      "match", "forall", "exists", "!"};
  const bool is_plain = !name.empty() && kDigits.find(name.front()) == std::string_view::npos &&
                        name.find_first_not_of(kPlain) == std::string_view::npos &&
                        std::ranges::count(kReserved, name) == 0;
  return is_plain ? std::string(name) : '|' + std::string(name) + '|';
}

}  // namespace po::smtlib
