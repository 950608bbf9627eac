#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/hash.hpp"
#include "support/limits.hpp"
#include "support/source.hpp"

namespace po {

/// What is wrong with an s-expression, and where.
struct Refusal {
  std::string_view at;
  std::string message;
  bool is_too_large = false;  ///< Whether all that is wrong is the size of a number.
};

/// An s-expression of SMT-LIB, as a view of a flat tree. Its items are numbered from 0.
class Sexpr {
 public:
  /// In the order of the text.
  struct Entry {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t extent;  ///< This entry and all inside it.
    std::uint32_t size;
  };

  Sexpr(const char* text, const Entry* entry) : text_(text), entry_(entry) {}

  [[nodiscard]] std::string_view text() const {
    return {text_ + entry_->begin, text_ + entry_->end};
  }
  [[nodiscard]] bool is_list() const { return text_[entry_->begin] == '('; }
  [[nodiscard]] std::uint32_t size() const { return entry_->size; }
  /// The item after this one in its list, which must be there before it is used.
  [[nodiscard]] Sexpr next() const { return {text_, entry_ + entry_->extent}; }
  [[nodiscard]] Sexpr operator[](std::uint32_t index) const {
    Sexpr item(text_, entry_ + 1);
    for (; index > 0; --index) item = item.next();
    return item;
  }
  /// Visits the items from `first` on.
  template <class Visit>
  void for_each(std::uint32_t first, Visit visit) const {
    Sexpr item = (*this)[std::min(first, size())];
    for (; first < size(); ++first, item = item.next()) visit(item);
  }
  /// Whether `test` holds for this or for anything inside it. It asks in the order of the text.
  template <class Test>
  [[nodiscard]] bool any_part(Test test) const {
    for (std::uint32_t at = 0; at < extent(); ++at) {
      if (test(Sexpr(text_, entry_ + at))) return true;
    }
    return false;
  }
  template <class Visit>
  void for_each_part(Visit visit) const {
    for (std::uint32_t at = 0; at < extent(); ++at) visit(Sexpr(text_, entry_ + at));
  }
  /// The first item's text, or nothing.
  [[nodiscard]] std::string_view head() const { return size() > 0 ? (*this)[0].text() : ""; }
  /// Whether this is a list of `count` items, the first of which is `word`.
  [[nodiscard]] bool is(std::string_view word, std::uint32_t count) const {
    return size() == count && head() == word;
  }
  /// The last item of a list that has one.
  [[nodiscard]] Sexpr back() const { return (*this)[size() - 1]; }
  /// The text, without any bars or quotes around it.
  [[nodiscard]] std::string_view word() const {
    const bool is_quoted = text().front() == '|' || text().front() == '"';
    return is_quoted ? text().substr(1, text().size() - 2) : text();
  }
  /// How many words and lists it is made of.
  [[nodiscard]] std::uint32_t extent() const { return entry_->extent; }

  // These throw Refusal.
  [[noreturn]] void refuse(std::string message) const { throw Refusal{text(), std::move(message)}; }
  /// A symbol, without any bars.
  [[nodiscard]] std::string_view name() const {
    const char first = text().front();
    if (first == '|') return text().substr(1, text().size() - 2);
    if ((first >= '0' && first <= ':') || first == '(' || first == ')' || first == '"' ||
        first == '#')
      refuse_as_name();
    return text();
  }
  /// Demands a list of that many items, which `form` shows.
  void expect(std::uint32_t least, std::uint32_t most, std::string_view form) const {
    if (!is_list() || size() < least || size() > most) refuse_form(form);
  }

 private:
  friend class StoredSexpr;
  [[noreturn]] void refuse_as_name() const;
  [[noreturn]] void refuse_form(std::string_view form) const;
  const char* text_;
  const Entry* entry_;
};

/// A copy that outlives the text.
class StoredSexpr {
 public:
  explicit StoredSexpr(Sexpr sexpr);
  /// The first one in a text that no user wrote, or that has been read before.
  static StoredSexpr of(std::string_view text, const Deadline& deadline);
  [[nodiscard]] Sexpr get() const { return {text_.data(), entries_.data()}; }

 private:
  std::string text_;
  std::vector<Sexpr::Entry> entries_;
};

/// Finds the top-level s-expressions of a text that may still be arriving. It reads each byte once.
class SexprScanner {
 public:
  struct Dialect {
    std::size_t deepest = limits::kNesting;
    /// z3 prints a quote inside a string behind a backslash, where the standard doubles it.
    bool has_backslashes = false;
  };

  SexprScanner(Dialect dialect, const Deadline& deadline, std::size_t offset = 0)
      : dialect_(dialect), deadline_(deadline), scanned_(offset) {}

  /// The next one that is whole, valid until the next call. `text` is what the last call got, and
  /// perhaps more. Throws Refusal, after which it cannot go on.
  std::optional<Sexpr> next(std::string_view text, bool is_complete);

  /// After next() found nothing: how many bytes at the text's start it no longer needs.
  [[nodiscard]] std::size_t spent() const;
  /// Tells it that those have been removed.
  void forget_spent();
  /// After next() found nothing: where the body of a comment starts that runs to the text's end.
  /// The text may be cut there.
  [[nodiscard]] std::optional<std::size_t> open_comment() const {
    return token_ == Token::kComment ? std::optional(scanned_) : std::nullopt;
  }

 private:
  class Actions;
  enum class Token : std::uint8_t { kNothing, kWord, kBars, kString, kComment };

  Dialect dialect_;
  const Deadline& deadline_;
  std::size_t scanned_;
  Token token_ = Token::kNothing;  ///< The one that the text ended in.
  std::vector<Sexpr::Entry> entries_;
  std::vector<std::uint32_t> open_;
};

/// Calls `visit` with each top-level s-expression from `offset` on, until it returns false. Throws
/// InputError, also for a Refusal by `visit`.
void read_sexprs(const Source& source, SexprScanner::Dialect dialect, std::size_t offset,
                 const Deadline& deadline, const std::function<bool(Sexpr)>& visit);

/// A name keeps its escapes, as it does in z3. This is the one that the client meant: `a|b` for
/// what z3py writes as `|a\|b|`.
std::string unescaped_name(std::string_view name);
/// `text` with one space for each run of white space.
std::string on_one_line(std::string_view text);

/// `name` as a script would write it.
std::string quoted_name(std::string_view name);

}  // namespace po
