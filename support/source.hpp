#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/deadline.hpp"
#include "support/error.hpp"

namespace po {

/// A stretch of a Source, in bytes.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Named text that has been through the one step all input takes: decompression, decoding to
/// UTF-8, and plain line ends and spaces. It turns offsets back into places for messages.
class Source {
 public:
  /// Where the text starts in its file, counted from 0.
  struct Start {
    std::size_t line = 0;
    std::size_t column = 0;
  };

  Source() = default;
  /// Throws InputError if the bytes are damaged, are not text, or are more than `most_bytes`.
  Source(std::string name, std::string bytes, std::size_t most_bytes, const Deadline& deadline);

  /// Reads a file, or standard input if `path` is "-".
  static Source read(const std::string& path, std::size_t most_bytes, const Deadline& deadline);

  /// Makes this a later piece of a file, and returns where the next one starts.
  Start continue_from(Start start);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  /// Where `piece`, a view into text(), stands.
  [[nodiscard]] Span span(std::string_view piece) const {
    const auto begin = static_cast<std::uint32_t>(piece.data() - text_.data());
    return {begin, begin + static_cast<std::uint32_t>(piece.size())};
  }

  /// Counted from 1.
  [[nodiscard]] std::size_t line_of(std::size_t offset) const;
  [[nodiscard]] Diagnostic diagnostic(std::size_t offset, std::string message) const;
  /// Throws an InputError that points at `offset`.
  [[noreturn]] void fail(std::size_t offset, std::string message) const;
  /// Throws an InputError about the file as a whole.
  [[noreturn]] void fail(std::string message) const;
  /// Refuses text of more than `most_bytes`.
  void limit_size(std::size_t most_bytes) const;

 private:
  std::string name_;
  std::string text_;
  Start start_;
};

}  // namespace po
