#include "tools/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include <cstdint>
#include <ctime>
#include "support/litter.hpp"
#include "support/memory.hpp"

namespace po::tools {
namespace {

/// Puts /dev/null in the place of each closed standard stream, or the next file that we open would
/// become that stream. It is opened in the wrong direction, so that using it still fails.
void hold_closed_streams() {
  std::array streams{pollfd{0, 0, 0}, pollfd{1, 0, 0}, pollfd{2, 0, 0}};
  if (poll(streams.data(), streams.size(), 0) <= 0) return;
  for (const pollfd& stream : streams) {
    if ((stream.revents & POLLNVAL) != 0) open("/dev/null", stream.fd == 0 ? O_WRONLY : O_RDONLY);
  }
}

// A signal handler can reach nothing but global state.
std::atomic<bool> is_interrupted = false;      // NOLINT(*-non-const-global-variables)
std::atomic<std::int64_t> interrupted_at = 0;  // NOLINT(*-non-const-global-variables)

void note_interruption(int signal_number) {
  // timeout(1) sends each signal twice, to its child and to the group.
  constexpr std::int64_t kSameMoment = 200;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  if (!is_interrupted.exchange(true)) interrupted_at = now;
  if (now - interrupted_at > kSameMoment) die_by(signal_number);
}

auto take_over(int signal_number) {
  const auto before = std::signal(signal_number, note_interruption);
  if (before == SIG_IGN) std::signal(signal_number, SIG_IGN);
  return before;
}

}  // namespace

Interruption::Interruption()
    : on_interrupt_(take_over(SIGINT)), on_termination_(take_over(SIGTERM)) {}

Interruption::~Interruption() {
  if (is_interrupted) return;
  std::signal(SIGINT, on_interrupt_);
  std::signal(SIGTERM, on_termination_);
}

const std::atomic<bool>& Interruption::flag() { return is_interrupted; }

void prepare_process() {
  hold_closed_streams();
  allow_isolation(true);
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then an error like a full disk.
}

void sweep_litter_on_signals() {
  std::signal(SIGCHLD, SIG_DFL);  // Ignored, it would hide how a child ended.
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGALRM}) {
    if (std::signal(number, die_by) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

void die_by(int signal_number) {
  Litter::sweep();
  std::signal(signal_number, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal_number);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal_number);
  _exit(128 + signal_number);
}

}  // namespace po::tools
