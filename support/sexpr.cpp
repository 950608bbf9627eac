// The grammar of SMT-LIB 2.6, down to s-expressions. It has no recursion, so depth costs no stack.
// Each token is a start and a rest, so that a scan can stop inside one and resume when more comes.

#include "support/sexpr.hpp"

#include <algorithm>

#include "support/grammar.hpp"

namespace po {
namespace {

/// `*none_of(ends)`. Most of a script goes through here, so it keeps its place in a register.
constexpr auto run_until(std::string_view ends) {
  std::array<bool, 256> is_end{};
  for (const char c : ends) is_end.at(static_cast<unsigned char>(c)) = true;
  return grammar::Custom([is_end](const char*& at, const char* last, auto& /*context*/) {
    const char* next = at;
    while (next != last && !is_end[static_cast<unsigned char>(*next)]) ++next;
    at = next;
    return true;
  });
}

}  // namespace

/// One run of the grammar, up to the end of an s-expression or of the text.
class SexprScanner::Actions {
 public:
  Actions(SexprScanner& scanner, std::string_view text, bool is_complete)
      : scanner_(scanner), entries_(scanner.entries_), text_(text), is_complete_(is_complete) {}

  /// Whether an s-expression is whole.
  bool run();
  void poll() const {}  // Once for each list is enough.

 private:
  [[nodiscard]] std::uint32_t offset(const char* at) const {
    return static_cast<std::uint32_t>(at - text_.data());
  }

  void start(std::string_view first) {
    if (!scanner_.open_.empty()) ++entries_[scanner_.open_.back()].size;
    entries_.push_back({offset(first.data()), 0, 1, 0});
  }
  void end(std::string_view last) {
    entries_.back().end = offset(last.end());
    is_whole_ = stops_ = scanner_.open_.empty();
  }
  void open(std::string_view text) {
    scanner_.deadline_.poll();
    if (scanner_.open_.size() == scanner_.dialect_.deepest) {
      throw Refusal{text, "nested deeper than the nesting limit of " +
                              std::to_string(scanner_.dialect_.deepest)};
    }
    start(text);
    scanner_.open_.push_back(size32(entries_) - 1);
  }
  // One that closes nothing is a word, so that a session can refuse it and go on.
  void close(std::string_view text) {
    if (scanner_.open_.empty()) {
      start(text);
      return end(text);
    }
    const std::uint32_t list = scanner_.open_.back();
    scanner_.open_.pop_back();
    entries_[list].end = offset(text.end());
    entries_[list].extent = size32(entries_) - list;
    is_whole_ = stops_ = scanner_.open_.empty();
  }
  template <Token Unfinished>
  void suspend() {
    if (is_complete_) {
      throw Refusal{text_.substr(entries_.back().begin, 1),
                    std::string(Unfinished == Token::kBars ? "this '|'" : "this string") +
                        " is never closed; is the file cut short?"};
    }
    scanner_.token_ = Unfinished;
    stops_ = true;
  }

  SexprScanner& scanner_;
  std::vector<Sexpr::Entry>& entries_;
  std::string_view text_;
  bool is_complete_;
  bool is_whole_ = false;
  bool stops_ = false;
};

[[gnu::flatten]] bool SexprScanner::Actions::run() {
  using namespace grammar;
  static constexpr auto kGoesOn = Custom([](const char*&, const char*, auto& context) {
    return !x3::get<ReaderTag>(context)->stops_;
  });
  static constexpr auto kMoreMayCome = Custom([](const char*& at, const char* last, auto& context) {
    return at == last && !x3::get<ReaderTag>(context)->is_complete_;
  });
  static constexpr auto kHasBackslashes = Custom([](const char*&, const char*, auto& context) {
    return x3::get<ReaderTag>(context)->scanner_.dialect_.has_backslashes;
  });
  static constexpr auto kOddSpace = Custom([](const char*& at, const char* last, auto&) {
    const std::size_t length = at == last ? 0 : odd_space_length({at, last});
    at += length;
    return length > 0;
  });
  // The bytes beyond ASCII that are named here start the pasted spaces. 1A ends a DOS file.
  static constexpr auto kSpace = one_of(" \t\n\v\f\r\x1a");
  static constexpr std::string_view kNotPlain = " \t\n\v\f\r\x1a();\"|\xC2\xE1\xE2\xE3\xEF";
  static constexpr auto kOddByte = &one_of("\xC2\xE1\xE2\xE3\xEF") >> (any_byte - kOddSpace);
  static constexpr auto kWordByte = none_of(kNotPlain) | kOddByte;

  static constexpr auto kWordRest =
      run_until(kNotPlain) >> *(kOddByte >> run_until(kNotPlain)) >>
      (on<&Actions::suspend<Token::kWord>>(kMoreMayCome) | on<&Actions::end>(x3::eps));
  // The standard has no backslash between bars. z3 writes one before each bar or backslash.
  static constexpr auto kBarsRest =
      *(none_of("|\\") | ('\\' >> any_byte)) >>
      (on<&Actions::end>('|') | on<&Actions::suspend<Token::kBars>>(x3::eps));
  static constexpr auto kStringRest =
      *((kHasBackslashes >> '\\' >> any_byte) | none_of("\"") | "\"\"") >>
      (on<&Actions::end>('"' >> !kMoreMayCome) | on<&Actions::suspend<Token::kString>>(x3::eps));
  // An unfinished comment is left unread, so that the caller can drop it.
  static constexpr auto kCommentRest =
      (*none_of("\n\r") >> !kMoreMayCome) | on<&Actions::suspend<Token::kComment>>(x3::eps);
  static constexpr auto kTokens =
      *(kGoesOn >> (' ' | on<&Actions::open>('(') | on<&Actions::close>(')') |
                    (on<&Actions::start>(kWordByte) >> kWordRest) | kSpace |
                    (on<&Actions::start>('|') >> kBarsRest) |
                    (on<&Actions::start>('"') >> kStringRest) | (';' >> kCommentRest) | kOddSpace));

  const char* at = text_.data() + scanner_.scanned_;
  const auto match = [&](const auto& rule) {
    x3::parse(at, text_.end(), x3::with<ReaderTag>(this)[rule]);
  };
  switch (std::exchange(scanner_.token_, Token::kNothing)) {
    case Token::kWord: match(kWordRest); break;
    case Token::kBars: match(kBarsRest); break;
    case Token::kString: match(kStringRest); break;
    case Token::kComment: match(kCommentRest); break;
    case Token::kNothing: break;
  }
  match(kTokens);
  scanner_.scanned_ = offset(at);
  return is_whole_;
}

std::optional<Sexpr> SexprScanner::next(std::string_view text, bool is_complete) {
  if (open_.empty() && (token_ == Token::kNothing || token_ == Token::kComment)) entries_.clear();
  if (Actions(*this, text, is_complete).run()) return Sexpr(text.data(), entries_.data());
  if (is_complete && !open_.empty()) {
    throw Refusal{text.substr(entries_[0].begin, 1),
                  "this '(' is never closed; is the file cut short?"};
  }
  return std::nullopt;
}

std::size_t SexprScanner::spent() const { return entries_.empty() ? scanned_ : entries_[0].begin; }

void SexprScanner::forget_spent() {
  const auto count = static_cast<std::uint32_t>(spent());
  if (count == 0) return;
  scanned_ -= count;
  for (Sexpr::Entry& entry : entries_) {
    entry.begin -= count;
    entry.end -= count;
  }
}

void read_sexprs(const Source& source, SexprScanner::Dialect dialect, std::size_t offset,
                 const Deadline& deadline, const std::function<bool(Sexpr)>& visit) {
  SexprScanner scanner(dialect, deadline, offset);
  try {
    std::optional<Sexpr> sexpr;
    while ((sexpr = scanner.next(source.text(), true)) && visit(*sexpr)) deadline.poll();
  } catch (const Refusal& refusal) {
    source.fail(source.span(refusal.at).begin, refusal.message);
  }
}

void Sexpr::refuse_as_name() const { refuse("expected a symbol, found " + cited(text())); }
void Sexpr::refuse_form(std::string_view form) const { refuse("expected " + std::string(form)); }

StoredSexpr::StoredSexpr(Sexpr sexpr)
    : text_(sexpr.text()), entries_(sexpr.entry_, sexpr.entry_ + sexpr.entry_->extent) {
  for (Sexpr::Entry& entry : entries_) {
    entry.begin -= sexpr.entry_->begin;
    entry.end -= sexpr.entry_->begin;
  }
}

StoredSexpr StoredSexpr::of(std::string_view text, const Deadline& deadline) {
  SexprScanner scanner({}, deadline);
  try {
    if (const std::optional<Sexpr> sexpr = scanner.next(text, true)) return StoredSexpr(*sexpr);
  } catch (const Refusal& refusal) {
    throw InputError(refusal.message);
  }
  throw InputError("expected an s-expression");
}

std::string unescaped_name(std::string_view name) {
  std::string plain;
  for (const char c : name) {
    if (c == '|' && plain.ends_with('\\')) plain.pop_back();
    plain += c;
  }
  return plain;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : text) {
    const bool is_space = c == ' ' || (c >= '\t' && c <= '\r');
    if (!is_space || !line.ends_with(' ')) line += is_space ? ' ' : c;
  }
  return line;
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

}  // namespace po
