#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace po {

/// An SMT-LIB s-expression: a word or a list.
struct Sexpr {
  std::string_view text;  ///< As it stands in the source.
  std::vector<Sexpr> items;

  [[nodiscard]] bool is_list() const { return text.starts_with('('); }
  /// A word without its bars or quotes.
  [[nodiscard]] std::string_view word() const {
    return text.starts_with('|') || text.starts_with('"') ? text.substr(1, text.size() - 2) : text;
  }
  /// Whether this is a list of `size` items, the first of which is the word `head`.
  [[nodiscard]] bool is(std::string_view head, std::size_t size) const {
    return items.size() == size && items[0].text == head;
  }
};

/// Calls `visit` with each top-level s-expression from `offset` on. They are at most 100 deep, so
/// plain recursion on them is safe. Throws InputError.
void read_sexprs(const Source& source, std::size_t offset, const Deadline& deadline,
                 const std::function<void(const Sexpr&)>& visit);

}  // namespace po
