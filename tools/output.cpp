#include "tools/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <system_error>

#include "support/error.hpp"
#include "support/parse_number.hpp"
#include "support/platform.hpp"
#include "support/unicode.hpp"
#include "tools/process.hpp"

namespace po::tools {
namespace {

bool is_same_file(const struct stat& file, const std::string& path) {
  struct stat other {};
  const int result = path == "-" ? fstat(STDIN_FILENO, &other) : stat(path.c_str(), &other);
  return result == 0 && other.st_dev == file.st_dev && other.st_ino == file.st_ino;
}

/// With its final slash; empty for the working directory.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

bool is_in_proc(const std::string& path) {
  return platform::is_process_folder(folder_of(path) + '.');
}

/// Where a chain of symbolic links ends, whether or not a file is there.
std::string follow_links(std::string path) {
  constexpr int kMostLinks = 40;
  std::array<char, PATH_MAX> buffer{};
  for (int links = 0; links < kMostLinks && !is_in_proc(path); ++links) {
    const ssize_t length = readlink(path.c_str(), buffer.data(), buffer.size());
    if (length <= 0) break;
    const std::string target(buffer.data(), static_cast<std::size_t>(length));
    path = target.starts_with('/') ? target : folder_of(path) + target;
  }
  return path;
}

/// The descriptor of ours that `path` names, as /dev/fd/3 does.
std::optional<int> own_descriptor(const std::string& path) {
  if (!platform::is_descriptor_folder(folder_of(path) + '.')) return std::nullopt;
  return to_number<int>(std::string_view(path).substr(path.rfind('/') + 1));
}

}  // namespace

Output::Output(const std::string& path, std::span<const std::string> inputs,
               const Deadline& deadline) {
  if (path.empty() || path == "-" || path == "/dev/stdout") return;
  name_ = path;
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (!exists && errno != ENOENT) fail();
  for (const std::string& input : inputs) {
    if (!exists || !S_ISREG(existing.st_mode) || !is_same_file(existing, input)) continue;
    throw InputError(Diagnostic{printable(path), "the output would overwrite the input", ""});
  }

  target_ = follow_links(path);
  if (const std::optional<int> number = own_descriptor(target_)) {
    owned_ = Descriptor(fcntl(*number, F_DUPFD_CLOEXEC, 0));
  } else if (is_in_proc(target_) || (exists && !S_ISREG(existing.st_mode))) {
    open_in_place(path, deadline);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    open_temporary(exists ? std::optional(existing.st_mode & 0777) : std::nullopt);
  }
  if (!owned_) fail();
  descriptor_ = owned_.get();
}

Output::~Output() {
  if (unfinished_) unlink(temporary_.c_str());
}

// A FIFO without a reader would block the call past the deadline.
void Output::open_in_place(const std::string& path, const Deadline& deadline) {
  const int flags =
      O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY | (deadline.is_set() ? O_NONBLOCK : 0);
  while (!(owned_ = Descriptor(open(path.c_str(), flags))) && errno == ENXIO) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode)) return;
    deadline.check();
    poll(nullptr, 0, patience_ms(deadline));
  }
}

// mkstemp() would ignore the umask, and that can be read only by changing it under other threads.
void Output::open_temporary(std::optional<mode_t> mode) {
  sweep_litter_on_signals();
  std::random_device random;
  do {
    temporary_ = fmt::format("{}.potools-{:08x}", folder_of(target_), random());
    owned_ = Descriptor(
        open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode.value_or(0666)));
  } while (!owned_ && errno == EEXIST);
  if (!owned_) return;
  unfinished_.emplace(temporary_.c_str());
  if (mode) fchmod(owned_.get(), *mode);
}

void Output::write(std::string_view text, const Deadline& deadline) const {
  if (write_all(descriptor_, text, deadline)) return;
  if (errno == EPIPE) die_by(SIGPIPE);  // The parent has us ignore the signal.
  fail();
}

void Output::commit() {
  if (!unfinished_) return;
  if (!owned_.close() || std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_.reset();
}

void Output::fail() const {
  throw InputError(
      Diagnostic{printable(name_), "cannot write: " + std::generic_category().message(errno), ""});
}

}  // namespace po::tools
