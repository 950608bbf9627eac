#include "backends/readers/sexpr.hpp"

#include "support/grammar.hpp"

namespace po {
namespace sexpr_syntax {

using namespace grammar;

class State : public Reader {
 public:
  State(const Source& source, const Deadline& deadline,
        const std::function<void(const Sexpr&)>& visit)
      : Reader(source, deadline), visit_(visit) {}

  void open(std::string_view text) {
    constexpr std::size_t kDeepest = 100;
    if (open_.size() == kDeepest) fail(text, "nested deeper than the limit of 100 for SMT-LIB");
    open_.emplace_back();
  }
  void close(std::string_view text) {
    Sexpr list{text, std::move(open_.back())};
    open_.pop_back();
    add(std::move(list));
  }
  void add_word(std::string_view text) { add({text, {}}); }

 private:
  void add(Sexpr sexpr) {
    open_.empty() ? visit_(sexpr) : open_.back().push_back(std::move(sexpr));
  }

  const std::function<void(const Sexpr&)>& visit_;
  std::vector<std::vector<Sexpr>> open_;
};

constexpr auto gap = *(white | (';' >> rest_of_line));
// z3 escapes a quote with a backslash, and the standard by doubling it.
constexpr auto string = +('"' >> *(none_of("\"\\") | ('\\' >> any_byte)) >> need('"', "'\"'"));
constexpr auto word =
    string | ('|' >> *none_of("|") >> need('|', "'|'")) | +none_of(" \t\n\v\f();\"|");

constexpr x3::rule<class SexprTag> sexpr = "s-expression";
const auto sexpr_def =
    on<&State::close>(on<&State::open>('(') >> gap >> *(sexpr >> gap) >> need(')', "')'")) |
    on<&State::add_word>(word);
BOOST_SPIRIT_DEFINE(sexpr)

constexpr auto file = gap >> *(sexpr >> gap) >> need(x3::eoi, "'('");

}  // namespace sexpr_syntax

void read_sexprs(const Source& source, std::size_t offset, const Deadline& deadline,
                 const std::function<void(const Sexpr&)>& visit) {
  sexpr_syntax::State state(source, deadline, visit);
  grammar::run(sexpr_syntax::file, state, source.text().substr(offset));
}

}  // namespace po
