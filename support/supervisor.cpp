// A process between us and the user's solver. Killing a process group is not enough: wrappers such
// as timeout(1) start groups of their own, and nothing runs in a parent that got SIGKILL. As a
// subreaper, this process inherits every orphan. No process library in Debian offers that.

#include "support/supervisor.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "support/descriptor.hpp"
#include "support/platform.hpp"

namespace po {
namespace {

constexpr int kCannotRun = 126;

void complain(std::string_view what) {
  const std::string_view why = platform::error_text(errno);
  for (const std::string_view piece : {what, why}) write_all(STDERR_FILENO, piece, {});
}

/// Standard input is a file too, so that a solver which never reads it blocks nothing.
bool provide_input(const Supervision& job) {
  const Descriptor file(job.file != nullptr
                            ? mkstemps(job.file, static_cast<int>(job.suffix_length))
                            : platform::open_anonymous_file());
  if (!file || !write_all(file.get(), job.input, {})) return false;
  if (job.file != nullptr) return dup2(Descriptor(open("/dev/null", O_RDONLY)).get(), 0) == 0;
  return lseek(file.get(), 0, SEEK_SET) == 0 && dup2(file.get(), 0) == 0;
}

[[noreturn]] void become_solver(const Supervision& job) {
  setpgid(0, 0);
  platform::signal_on_parent_death(SIGKILL);
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execv(job.program, job.arguments.data());
  complain("cannot run it: ");
  _exit(kCannotRun);
}

int await_solver(pid_t solver) {
  sigset_t wakers;
  sigemptyset(&wakers);
  sigaddset(&wakers, SIGCHLD);
  sigaddset(&wakers, SIGTERM);
  sigaddset(&wakers, SIGUSR1);
  bool is_winding_up = false;
  for (int signal = 0; sigwait(&wakers, &signal) == 0 && signal != SIGTERM;) {
    if (signal == SIGUSR1) {
      kill(-solver, SIGTERM);
      is_winding_up = true;
    }
    int status = 0;
    if (!is_winding_up && waitpid(solver, &status, WNOHANG) == solver) return shell_status(status);
    // A wrapper script dies at once, while the solver that it started is still printing.
    pid_t ended = 0;
    while (is_winding_up && (ended = waitpid(-1, nullptr, WNOHANG)) > 0) {
    }
    if (ended < 0) break;
  }
  return 128 + SIGTERM;
}

/// Each child that dies hands its own children to us.
void kill_descendants() {
  while (platform::kill_children() && wait(nullptr) > 0) {
  }
}

}  // namespace

int shell_status(int wait_status) {
  return WIFSIGNALED(wait_status) ? 128 + WTERMSIG(wait_status) : WEXITSTATUS(wait_status);
}

void supervise(const Supervision& job, pid_t parent) {
  setpgid(0, 0);
  platform::adopt_orphans();
  platform::signal_on_parent_death(SIGTERM);
  if (getppid() != parent) _exit(kCannotRun);
  std::signal(SIGCHLD, SIG_DFL);
  dup2(job.output, STDOUT_FILENO);
  dup2(job.errors, STDERR_FILENO);
  platform::close_descriptors_from(STDERR_FILENO + 1);

  int status = kCannotRun;
  if (!provide_input(job)) {
    complain("cannot write the formula to a temporary file: ");
  } else if (const pid_t solver = fork(); solver == 0) {
    become_solver(job);
  } else if (solver < 0) {
    complain("cannot start it: ");
  } else {
    setpgid(solver, solver);
    status = await_solver(solver);
    kill(-solver, SIGKILL);
    kill_descendants();
  }
  if (job.file != nullptr) unlink(job.file);
  _exit(status);
}

}  // namespace po
