// The unit equalities of a TPTP problem (Sutcliffe, 2017), from `cnf` and `fof` and the files that
// it includes. A conjecture, and an inequality, say what is to be proved and are no equations.

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>

#include "frontend/problem.hpp"
#include "frontend/readers/readers.hpp"
#include "frontend/readers/system_builder.hpp"
#include "support/grammar.hpp"

namespace po::readers {
namespace tptp {
namespace {

namespace fs = std::filesystem;
using namespace grammar;

/// What the readers of all files share. The builder knows only the first file, so to it all that is
/// included stands at its `include`.
struct Collection {
  const Input& input;
  SystemBuilder builder;
  std::vector<Citation> citations{};
  std::vector<fs::path> open_files{};
  std::size_t bytes = 0;
  std::map<std::string, std::vector<std::string>> spellings{};  ///< By the name of a symbol.
};

/// How a file came to be read.
struct Inclusion {
  Span origin;
  /// The names that an `include` lists, and whether each has been found. Empty for all.
  std::map<std::string, bool, std::less<>> selection;
  Inclusion* outer;
};

std::string unquoted(std::string_view name) {
  if (!name.starts_with('\'')) return std::string(name);
  std::string plain;
  for (std::size_t at = 1; at + 1 < name.size(); ++at) plain += name[name[at] == '\\' ? ++at : at];
  return plain;
}

/// 'f' and f are one symbol. But '1' is no number, nor '$true' a truth value, so those keep their
/// quotes.
std::string symbol_name(std::string_view spelling) {
  if (spelling.starts_with('+')) spelling.remove_prefix(1);
  const std::string plain = unquoted(spelling);
  const std::size_t start = plain.size() > 1 && (plain[0] == '-' || plain[0] == '+') ? 1 : 0;
  const bool is_numeral = plain[start] >= '0' && plain[start] <= '9' &&
                          plain.find_first_not_of("0123456789./eE+-") == std::string::npos;
  const bool is_ambiguous = is_numeral || plain.find_first_of("'\"$") == 0;
  return is_ambiguous ? std::string(spelling) : plain;
}

void read_file(const Source& source, Collection& collection, Inclusion* included_by);

class State : public Reader {
 public:
  State(const Source& source, Collection& collection, Inclusion* inclusion)
      : Reader(source, collection.input.deadline), collection_(collection), inclusion_(inclusion) {}

  void set_name(std::string_view text) {
    name_ = unquoted(text);
    tokens_.clear();
    is_negated_ = is_trivial_ = false;
  }
  void note_truth() { is_trivial_ = true; }
  void negate() { is_negated_ = !is_negated_; }
  void add_variable(std::string_view text) { tokens_.push_back({Token::kVariable, text}); }
  void open(std::string_view text) { tokens_.push_back({Token::kOpen, text}); }
  void close() { tokens_.push_back({Token::kClose, {}}); }

  void end_formula(std::string_view text) {
    line_ += static_cast<std::size_t>(
        std::count(std::exchange(counted_, text.data()), text.data(), '\n'));
    bool is_selected = true;
    for (Inclusion* each = inclusion_; each != nullptr && is_selected; each = each->outer) {
      const auto entry = each->selection.find(name_);
      is_selected = each->selection.empty() || entry != each->selection.end();
      if (entry != each->selection.end()) entry->second = true;
    }
    if (!is_selected || is_negated_ || is_trivial_ || tokens_.empty()) return;
    for (const auto& [kind, name] : tokens_) {
      if (kind == Token::kVariable) collection_.builder.variable(name, origin_of(name).begin);
      if (kind == Token::kOpen) open_symbol(name);
      if (kind == Token::kClose) collection_.builder.close();
    }
    collection_.builder.rule(false, origin_of(text));
    const std::string file = inclusion_ != nullptr ? printable(source().name()) + ':' : "line ";
    collection_.citations.push_back({name_, file + std::to_string(line_)});
  }

  void set_file(std::string_view text) {
    file_ = text;
    selection_.clear();
  }
  void select(std::string_view text) { selection_[unquoted(text)] = false; }
  void include(std::string_view text) {
    const fs::path path = locate(unquoted(file_));
    std::error_code ignored;
    const fs::path identity = fs::canonical(path, ignored);
    if (std::ranges::count(collection_.open_files, identity) > 0)
      fail(file_, "this include is circular: " + cited(path.native()) + " is already being read");
    const Source included = Source::read(path, limits::kSystemBytes, collection_.input.deadline);
    // Each counts for at least a page, which also bounds how often small files include each other.
    constexpr std::size_t kPage = 4096;
    if ((collection_.bytes += included.text().size() + kPage) > limits::kSystemBytes)
      fail(file_, "the included files pass the limit on the size of a rewrite system");

    Inclusion inclusion{origin_of(text), std::move(selection_), inclusion_};
    collection_.open_files.push_back(identity);
    with_stack([&] { read_file(included, collection_, &inclusion); });
    collection_.open_files.pop_back();
    for (const auto& [name, is_found] : inclusion.selection) {
      if (!is_found) fail(text, cited(path.native()) + " has no formula " + cited(name));
    }
  }

 private:
  struct Token {
    enum Kind : std::uint8_t { kVariable, kOpen, kClose } kind;
    std::string_view text;
  };

  void open_symbol(std::string_view spelling) {
    const std::string name = symbol_name(spelling);
    collection_.builder.open(name, origin_of(spelling).begin);
    if (spelling.starts_with('+')) spelling.remove_prefix(1);
    std::vector<std::string>& known = collection_.spellings[name];
    if (std::ranges::count(known, spelling) > 0) return;
    known.emplace_back(spelling);
    if (known.size() != 2) return;
    collection_.input.warn(
        origin_of(spelling).begin,
        cited(name) +
            " stands with and without quotes; TPTP makes that one symbol, but E reads two");
  }

  [[nodiscard]] Span origin_of(std::string_view text) const {
    return inclusion_ != nullptr ? inclusion_->origin : source().span(text);
  }

  /// Beside this file; under $TPTP; at the root of a library that has it in Problems/DOMAIN/; here.
  [[nodiscard]] fs::path locate(const std::string& name) const {
    const fs::path folder = fs::path(source().name()).parent_path();
    const char* root = std::getenv("TPTP");
    for (const fs::path& base : {folder, root != nullptr ? fs::path(root) : folder, folder / "..",
                                 folder / ".." / "..", fs::path(".")}) {
      std::error_code ignored;
      if (fs::is_regular_file(base / name, ignored)) return base / name;
    }
    fail(file_, "cannot find the included file " + cited(name) +
                    " beside this one, or under the folder that TPTP names in the environment");
  }

  Collection& collection_;
  Inclusion* inclusion_;
  std::string name_;
  std::vector<Token> tokens_;  ///< Of both sides, which may yet turn out to be no equation.
  bool is_negated_ = false;
  bool is_trivial_ = false;  ///< The formula holds whatever its equation says.
  std::string_view file_;
  std::map<std::string, bool, std::less<>> selection_;
  const char* counted_ = source().text().data();
  std::size_t line_ = 1;
};

constexpr const char* kNoUnit = "this is no unit equality; only single equations can be oriented";

constexpr auto gap = *(white | (one_of("%#") >> rest_of_line) |
                       ("/*" >> *(!x3::lit("*/") >> any_byte) >> need("*/", "'*/'")));
constexpr auto capital = one_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
constexpr auto word_byte =
    one_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
constexpr auto single_quoted = '\'' >> +(('\\' >> any_byte) | none_of("'\n")) >>
                               need('\'', "a closing quote");
constexpr auto double_quoted = '"' >> *(('\\' >> any_byte) | none_of("\"\n")) >>
                               need('"', "a closing quote");
constexpr auto name = +word_byte | single_quoted;
constexpr auto number = -one_of("+-") >> +digit >> -(one_of("./") >> +digit) >>
                        -(one_of("eE") >> -one_of("+-") >> +digit) >> !word_byte;
constexpr auto truth_value = (x3::lit("$true") | "$false") >> !word_byte;
constexpr auto variable = capital >> *word_byte;

constexpr auto token(char c, const char* what) { return gap >> need(c, what) >> gap; }
constexpr auto keyword(const char* word) { return x3::lit(word) >> !word_byte >> gap; }

constexpr x3::rule<class TptpTermTag> term = "term";
constexpr auto arguments = gap >> (need(term, "a term") >> gap) % (',' >> gap) >>
                           need(')', "',' or ')'");
const auto term_def = on<&State::add_variable>(variable) |
                      (on<&State::open>(number | name | double_quoted | truth_value) >> gap >>
                       on<&State::close>(-('(' >> nested(arguments)))) |
                      refuse('$', "of the defined symbols, only $true and $false are supported");
BOOST_SPIRIT_DEFINE(term)

constexpr x3::rule<class TptpUnitTag> unit = "equation";
constexpr auto equation =
    -refuse('?' | ('$' >> !("true" | x3::lit("false"))), kNoUnit) >> need(term, "a term") >> gap >>
    (on<&State::negate>("!=") | ('=' >> !x3::lit('>')) | refuse(x3::eps, kNoUnit)) >> gap >>
    need(term, "a term");
constexpr auto variables = '!' >> token('[', "'['") >>
                           (need(variable, "a variable") >> gap) % (',' >> gap) >>
                           token(']', "']'") >> token(':', "':'");
// A truth value as a formula says nothing that could be oriented.
constexpr auto truth = truth_value >> gap >> !(x3::lit("!=") | ('=' >> !x3::lit('>')));
constexpr auto falsity = &x3::lit("$false") >> truth;
constexpr auto literal =
    (('(' >> gap >> nested(unit) >> need(')', "')'")) | ('~' >> gap >> truth) |
     (on<&State::negate>('~') >> gap >> -refuse(*('(' >> gap) >> '!', kNoUnit) >> nested(unit)) |
     (variables >> nested(unit)) | truth | equation) >>
    gap;
// Clausifiers leave truth values beside a literal.
constexpr auto filler = falsity | on<&State::note_truth>(truth);
const auto unit_def = *(filler >> '|' >> gap) >> literal >> *('|' >> gap >> filler) >>
                      -refuse(one_of("|&=<~"), kNoUnit);
BOOST_SPIRIT_DEFINE(unit)

/// Text whose parentheses pair up.
constexpr x3::rule<class TptpSkippedTag> skipped = "text";
const auto skipped_def = gap >> *((single_quoted | double_quoted |
                                   ('(' >> nested(skipped) >> need(')', "')'")) | none_of("()")) >>
                                  gap);
BOOST_SPIRIT_DEFINE(skipped)

/// What may follow a role and a '-': a term, or a list in square brackets.
constexpr x3::rule<class TptpSubroleTag> subrole = "subrole";
constexpr auto subroles = gap >> -(nested(subrole) % (',' >> gap));
const auto subrole_def =
    +((single_quoted | double_quoted | ('(' >> nested(skipped) >> need(')', "')'")) |
       ('[' >> subroles >> need(']', "']'")) | none_of("()[],")) >>
      gap);
BOOST_SPIRIT_DEFINE(subrole)
constexpr auto role = need(+word_byte, "a role") >> gap >>
                      -('-' >> gap >> need(subrole, "a subrole"));

constexpr auto formula = (keyword("cnf") | keyword("fof")) >> token('(', "'('") >>
                         need(on<&State::set_name>(name), "a name") >> token(',', "','") >>
                         (((keyword("conjecture") | keyword("question")) >> skipped) |
                          (role >> token(',', "','") >> unit >> -(',' >> skipped))) >>
                         need(')', "')'");
constexpr auto names = need('[', "'[' or '*'") >> gap >>
                       (need(on<&State::select>(name), "a name") >> gap) % (',' >> gap) >>
                       need(']', "']'");
constexpr auto selection = ',' >> gap >> ('*' | names) >> gap >>
                           -refuse(',', "an include into a name space is not supported");
constexpr auto inclusion =
    keyword("include") >> token('(', "'('") >>
    need(on<&State::set_file>(single_quoted), "a file name in single quotes") >> gap >> -selection
    >> need(')', "')'");
constexpr auto entry = on<&State::end_formula>(formula) | on<&State::include>(inclusion) |
                       refuse(keyword("tff") | keyword("thf") | keyword("tcf"), kNoHigherOrder);
constexpr auto file = gap >> *(entry >> token('.', "'.'")) >> need(x3::eoi, "cnf, fof or include");

void read_file(const Source& source, Collection& collection, Inclusion* included_by) {
  State state(source, collection, included_by);
  grammar::run(file, state, source.text());
}

}  // namespace
}  // namespace tptp

System read_tptp(const Input& input, std::vector<Citation>& citations) {
  tptp::Collection collection{input, SystemBuilder(input)};
  std::error_code ignored;
  collection.open_files.push_back(std::filesystem::canonical(input.source.name(), ignored));
  tptp::read_file(input.source, collection, nullptr);
  citations = std::move(collection.citations);
  System system = collection.builder.finish(SystemBuilder::Undeclared::kFunction);
  for (Symbol symbol = 0; symbol < system.symbols.size(); ++symbol)
    system.spellings.push_back(std::move(collection.spellings[system.symbols[symbol]]));
  return system;
}

}  // namespace po::readers
