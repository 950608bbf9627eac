#include "tools/command_stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "support/limits.hpp"
#include "support/unicode.hpp"

namespace po::tools {

CommandStream::CommandStream(std::string path)
    : path_(std::move(path)),
      owned_(path_ == "-" ? -1 : open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
  // Source::read() also has the words for what cannot be read.
  struct stat status {};
  is_regular_ = fstat(path_ == "-" ? STDIN_FILENO : owned_.get(), &status) != 0 ||
                S_ISREG(status.st_mode) || S_ISDIR(status.st_mode);
}

std::size_t CommandStream::scan() {
  std::size_t whole = 0;
  for (; scanned_ < buffer_.size(); ++scanned_) {
    const char c = buffer_[scanned_];
    if (closer_ != '\0') {
      if (c == closer_ || (c == '\r' && closer_ == '\n')) closer_ = '\0';
    } else if (c == '"' || c == '|' || c == ';') {
      closer_ = c == ';' ? '\n' : c;
    } else if (c == '(') {
      ++depth_;
    } else if (c == ')' && (depth_ == 0 || --depth_ == 0)) {
      whole = scanned_ + 1;
    }
  }
  return whole;
}

Source CommandStream::cut(std::size_t length) {
  Source piece(path_ == "-" ? "<stdin>" : path_, buffer_.substr(0, length), limits::kProblemBytes,
               {});
  start_ = piece.continue_from(start_);
  buffer_.erase(0, length);
  scanned_ -= length;
  return piece;
}

std::optional<Source> CommandStream::next() {
  if (has_ended_) return std::nullopt;
  has_ended_ = is_regular_;
  if (is_regular_) return Source::read(path_, limits::kProblemBytes, {});
  const int descriptor = owned_ ? owned_.get() : STDIN_FILENO;
  for (std::array<char, 1 << 16> bytes; buffer_.size() <= limits::kProblemBytes;) {
    const ssize_t count = read(descriptor, bytes.data(), bytes.size());
    if (count == 0) break;
    if (count < 0 && errno != EINTR && errno != EAGAIN)
      throw InputError("cannot read: " + std::generic_category().message(errno));
    if (count < 0) await(descriptor, POLLIN, {});
    buffer_.append(bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (const std::size_t whole = scan(); whole > 0) return cut(whole);
  }
  has_ended_ = true;
  return cut(buffer_.size());
}

}  // namespace po::tools
