#include "support/descriptor.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>

namespace po {

bool Descriptor::close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

int patience_ms(const Deadline& deadline) { return deadline.is_set() ? 10 : -1; }

void await(int descriptor, short events, const Deadline& deadline) {
  pollfd request{descriptor, events, 0};
  while (poll(&request, 1, patience_ms(deadline)) <= 0) deadline.check();
}

bool write_all(int descriptor, std::string_view text, const Deadline& deadline) {
  // Other processes may share the descriptor, so it cannot be made non-blocking. But one that is
  // ready takes PIPE_BUF bytes without waiting.
  struct stat status {};
  const bool may_block =
      deadline.is_set() && fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
  while (!text.empty()) {
    if (may_block) await(descriptor, POLLOUT, deadline);
    const std::string_view piece = may_block ? text.substr(0, PIPE_BUF) : text;
    const ssize_t written = write(descriptor, piece.data(), piece.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      await(descriptor, POLLOUT, deadline);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

}  // namespace po
