#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "support/hash.hpp"
#include "support/source.hpp"

namespace po::smtlib {

/// What is wrong with a command, and where.
struct Refusal {
  std::string_view at;
  std::string message;
};

/// An s-expression, as a view of a flat tree. Its items are numbered from 0.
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
  /// The first item's text, or nothing.
  [[nodiscard]] std::string_view head() const { return size() > 0 ? (*this)[0].text() : ""; }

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
  [[nodiscard]] Sexpr get() const { return {text_.data(), entries_.data()}; }

 private:
  std::string text_;
  std::vector<Sexpr::Entry> entries_;
};

/// Calls `visit` with each top-level s-expression, until it returns false. Throws InputError.
void read_commands(const Source& source, const Deadline& deadline,
                   const std::function<bool(Sexpr)>& visit);

/// `name` as a script would write it.
std::string quoted_name(std::string_view name);

}  // namespace po::smtlib
