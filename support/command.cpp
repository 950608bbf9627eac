#include "support/command.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <optional>
#include <system_error>

#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/litter.hpp"
#include "support/platform.hpp"
#include "support/supervisor.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = '\0';
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    const char next = at + 1 < line.size() ? line[at + 1] : '\0';
    const bool escapes =
        c == '\\' && next != '\0' && quote != '\'' &&
        (quote == '\0' || std::string_view("$`\"\\\n").find(next) != std::string::npos);
    if (escapes && line[++at] == '\n') continue;
    if (quote == '\0' && (c == ' ' || c == '\t' || c == '\n')) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (c == quote) {
      quote = '\0';
    } else if (quote == '\0' && (c == '\'' || c == '"')) {
      quote = c;
    } else {
      words.back() += line[at];
    }
  }
  if (quote != '\0') throw InputError("a quote is never closed in the command " + cited(line));
  if (words.empty()) throw InputError("the solver's command is empty");
  return words;
}

bool is_program(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
         access(path.c_str(), X_OK) == 0;
}

std::string environment(const char* name, const char* fallback) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : fallback;
}

std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    if (is_program(name)) return name;
    throw InputError("the solver " + cited(name) + " is missing or is not executable");
  }
  const std::string folders = environment("PATH", "/usr/local/bin:/usr/bin:/bin") + ':';
  for (std::size_t from = 0; from < folders.size();) {
    const std::size_t to = folders.find(':', from);
    std::string path = (to == from ? "." : folders.substr(from, to - from)) + '/' + name;
    if (is_program(path)) return path;
    from = to + 1;
  }
  throw InputError("the solver " + cited(name) + " was not found on the PATH");
}

[[noreturn]] void cannot_start() {
  throw LimitError("the solver could not be started: " + std::generic_category().message(errno));
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (!platform::open_pipe(ends)) cannot_start();
    read_end = Descriptor(ends[0]);
    write_end = Descriptor(ends[1]);
  }

  Descriptor read_end;
  Descriptor write_end;
};

/// The supervisor, as its parent sees it.
class Child {
 public:
  explicit Child(const Supervision& job) {
    // No handler may run between the fork and the note of it.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t parent = getpid();
    pid_ = fork();
    if (pid_ == 0) supervise(job, parent);
    if (pid_ > 0) litter_.emplace(pid_);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (pid_ < 0) cannot_start();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (!litter_) return;
    kill(pid_, SIGTERM);
    wait();
  }

  void ask_to_stop() const { kill(pid_, SIGUSR1); }

  int wait() {
    int status = 0;
    while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
    }
    litter_.reset();
    return shell_status(status);
  }

 private:
  pid_t pid_;
  std::optional<Litter> litter_;
};

/// Reads both pipes to their ends, or to the limit on their size. False at the deadline.
bool collect(int output, int errors, UserCommand::Finished& finished, const Deadline& deadline) {
  constexpr std::size_t kChunk = 1U << 16;
  constexpr std::size_t kErrorsKept = 2000;
  std::array requests{pollfd{output, POLLIN, 0}, pollfd{errors, POLLIN, 0}};
  std::string chunk(kChunk, '\0');
  for (std::size_t total = 0; !finished.flooded && (requests[0].fd >= 0 || requests[1].fd >= 0);) {
    if (deadline.expired()) return false;
    if (poll(requests.data(), requests.size(), patience_ms(deadline)) <= 0) continue;
    for (pollfd& request : requests) {
      if (request.revents == 0) continue;
      const ssize_t count = read(request.fd, chunk.data(), chunk.size());
      if (count == 0 || (count < 0 && errno != EINTR)) request.fd = -1;
      if (count <= 0) continue;
      (request.fd == output ? finished.output : finished.last_errors)
          .append(chunk, 0, static_cast<std::size_t>(count));
      total += static_cast<std::size_t>(count);
    }
    std::string& kept = finished.last_errors;
    if (kept.size() > kErrorsKept) kept.erase(0, kept.size() - kErrorsKept);
    finished.flooded = total > limits::kSolverBytes;
  }
  return true;
}

}  // namespace

UserCommand::UserCommand(std::string_view line)
    : words_(split_words(line)), program_(find_program(words_.front())) {}

UserCommand::Finished UserCommand::run(std::string_view input, std::string_view suffix,
                                       const Deadline& deadline, bool may_be_cut_short) const {
  Pipe output;
  Pipe errors;
  std::string file = environment("TMPDIR", "/tmp") + "/potools-XXXXXX" + std::string(suffix);
  Supervision job{program_.c_str(),      {}, input, nullptr, suffix.size(), output.write_end.get(),
                  errors.write_end.get()};
  std::vector<std::string> words = words_;
  for (std::string& word : words) {
    if (word == "{}") job.file = file.data();
    job.arguments.push_back(word == "{}" ? file.data() : word.data());
  }
  job.arguments.push_back(nullptr);

  Child child(job);
  output.write_end.close();
  errors.write_end.close();
  Finished finished;
  if (!collect(output.read_end.get(), errors.read_end.get(), finished, deadline)) {
    if (!may_be_cut_short) deadline.report_expiry();
    constexpr double kSecondsOfGrace = 1;
    finished.is_cut_short = true;
    child.ask_to_stop();
    collect(output.read_end.get(), errors.read_end.get(), finished, Deadline(kSecondsOfGrace));
  }
  if (!finished.flooded && !finished.is_cut_short) finished.status = child.wait();
  return finished;
}

}  // namespace po
