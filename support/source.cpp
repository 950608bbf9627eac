#include "support/source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "support/decompress.hpp"
#include "support/descriptor.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

InputError file_error(std::string_view name, std::string message) {
  return InputError(Diagnostic{printable(name), std::move(message), ""});
}

InputError too_large(std::string_view name, std::size_t most_bytes) {
  return file_error(
      name, fmt::format("the input is larger than the size limit of {} MiB", most_bytes >> 20));
}

class InputFile {
 public:
  // Without O_NONBLOCK, opening a named pipe would wait past the deadline.
  explicit InputFile(const std::string& path)
      : name_(path == "-" ? "<stdin>" : path),
        owned_(path == "-" ? -1 : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)),
        descriptor_(path == "-" ? STDIN_FILENO : owned_.get()) {
    if (descriptor_ < 0) fail();
  }

  [[nodiscard]] const std::string& name() const { return name_; }

  [[nodiscard]] std::string read_all(std::size_t most_bytes, const Deadline& deadline) const {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0) fail();
    const bool regular = S_ISREG(status.st_mode);
    const std::size_t expected = regular ? static_cast<std::size_t>(status.st_size) : 1U << 14;
    if (expected > most_bytes) throw too_large(name_, most_bytes);
    std::string bytes(expected + 1, '\0');
    for (std::size_t filled = 0;;) {
      if (filled > most_bytes) throw too_large(name_, most_bytes);
      if (filled == bytes.size()) bytes.resize(std::min(2 * filled, most_bytes + 1));
      deadline.check();
      if (!regular) await(descriptor_, POLLIN, deadline);
      const ssize_t count = ::read(descriptor_, bytes.data() + filled, bytes.size() - filled);
      if (count < 0 && errno != EINTR && errno != EAGAIN) fail();
      if (count > 0) filled += static_cast<std::size_t>(count);
      if (count == 0) {
        bytes.resize(filled);
        return bytes;
      }
    }
  }

 private:
  [[noreturn]] void fail() const {
    throw file_error(name_, "cannot read: " + std::generic_category().message(errno));
  }

  std::string name_;
  Descriptor owned_;
  int descriptor_;
};

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

std::string shown_in_excerpt(std::string_view piece) {
  std::string text(piece);
  std::replace(text.begin(), text.end(), '\t', ' ');
  return printable(text);
}

/// A generated file can be one line of megabytes, so only the neighbourhood is shown.
std::string excerpt(std::string_view line, std::size_t at) {
  constexpr std::size_t kContext = 70;
  std::size_t from = at > kContext ? at - kContext : 0;
  std::size_t to = std::min(line.size(), at + kContext);
  while (from < at && !starts_character(line[from])) ++from;
  while (to < line.size() && !starts_character(line[to])) ++to;
  const std::string before =
      (from > 0 ? "..." : "") + shown_in_excerpt(line.substr(from, at - from));
  return fmt::format("  {}{}{}\n  {:{}}^\n", before, shown_in_excerpt(line.substr(at, to - at)),
                     to < line.size() ? "..." : "", "", count_characters(before));
}

}  // namespace

Source::Source(std::string name, std::string bytes, std::size_t most_bytes,
               const Deadline& deadline)
    : name_(std::move(name)) {
  if (bytes.size() > most_bytes) throw too_large(name_, most_bytes);
  try {
    text_ = decompress(std::move(bytes), most_bytes, deadline);
  } catch (const InputError& error) {
    fail(error.what());
  }
  limit_size(most_bytes);
  text_ = normalise_text(std::move(text_));
  if (const std::size_t nul = text_.find('\0'); nul != std::string::npos) {
    fail(nul, "a NUL byte: the file is not text, or is cut short");
  }
}

Source Source::read(const std::string& path, std::size_t most_bytes, const Deadline& deadline) {
  const InputFile file(path);
  return {file.name(), file.read_all(most_bytes, deadline), most_bytes, deadline};
}

std::size_t Source::line_of(std::size_t offset) const {
  const std::string_view before = text().substr(0, offset);
  return start_.line + 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
}

Source::Start Source::continue_from(Start start) {
  start_ = start;
  const std::size_t last_line = text_.rfind('\n') + 1;
  return {line_of(text_.size()) - 1,
          (last_line == 0 ? start.column : 0) + count_characters(text().substr(last_line))};
}

Diagnostic Source::diagnostic(std::size_t offset, std::string message) const {
  // The end of the input is shown after its last word, not on an empty line below it.
  if (offset >= text_.size()) offset = text_.find_last_not_of(" \t\n") + 1;
  const std::size_t start = text().substr(0, offset).rfind('\n') + 1;
  const std::string_view line = text().substr(start, text_.find('\n', offset) - start);
  const std::size_t column =
      (start == 0 ? start_.column : 0) + 1 + count_characters(line.substr(0, offset - start));
  return {fmt::format("{}:{}:{}", printable(name_), line_of(offset), column), std::move(message),
          excerpt(line, offset - start)};
}

void Source::fail(std::size_t offset, std::string message) const {
  throw InputError(diagnostic(offset, std::move(message)), offset);
}

void Source::fail(std::string message) const { throw file_error(name_, std::move(message)); }

void Source::limit_size(std::size_t most_bytes) const {
  if (text_.size() > most_bytes) throw too_large(name_, most_bytes);
}

}  // namespace po
