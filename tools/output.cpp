#include "tools/output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "support/error.hpp"
#include "support/unicode.hpp"

namespace po::tools {
namespace {

// A signal handler can reach nothing but a global. At most two files are open: -o and a dump.
std::array<std::atomic<const char*>, 2> unfinished_files{};

void replace_unfinished(const char* old_path, const char* new_path) {
  for (auto& slot : unfinished_files) {
    const char* expected = old_path;
    if (slot.compare_exchange_strong(expected, new_path)) return;
  }
}

void remove_unfinished_and_die(int signal_number) {
  for (const auto& slot : unfinished_files) {
    if (const char* path = slot.load()) unlink(path);
  }
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void remove_on_signals(const char* path) {
  replace_unfinished(nullptr, path);
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(signal_number, remove_unfinished_and_die) == SIG_IGN)
      std::signal(signal_number, SIG_IGN);
  }
}

bool is_same_file(const struct stat& file, const std::string& path) {
  struct stat other {};
  const int result = path == "-" ? fstat(STDIN_FILENO, &other) : stat(path.c_str(), &other);
  return result == 0 && other.st_dev == file.st_dev && other.st_ino == file.st_ino;
}

mode_t default_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

/// So that a symbolic link stays one.
std::string resolved(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> real(realpath(path.c_str(), nullptr),
                                                         std::free);
  return real ? real.get() : path;
}

}  // namespace

Output::Output(const std::string& path, std::span<const std::string> inputs) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then an error like a full disk.
  if (path.empty() || path == "-" || path == "/dev/stdout") return;
  name_ = path;
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  for (const std::string& input : inputs) {
    if (!exists || !is_same_file(existing, input)) continue;
    throw InputError(Diagnostic{printable(path), "the output would overwrite the input", ""});
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail();
  target_ = resolved(path);
  temporary_ = target_.substr(0, target_.rfind('/') + 1) + ".potools-XXXXXX";
  descriptor_ = mkostemp(temporary_.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail();
  remove_on_signals(temporary_.c_str());
  fchmod(descriptor_, exists ? existing.st_mode & 0777 : default_mode());
}

Output::~Output() {
  if (descriptor_ > STDERR_FILENO) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
}

void Output::write(std::string_view text) const {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EPIPE) {
      remove_unfinished_and_die(SIGPIPE);  // The parent has us ignore the signal.
      std::_Exit(128 + SIGPIPE);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor_, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void Output::commit() {
  if (temporary_.empty()) return;
  if (close(std::exchange(descriptor_, -1)) != 0 ||
      std::rename(temporary_.c_str(), target_.c_str()) != 0)
    fail();
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

void Output::fail() const {
  throw InputError(
      Diagnostic{printable(name_), "cannot write: " + std::generic_category().message(errno), ""});
}

}  // namespace po::tools
