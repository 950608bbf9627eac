#pragma once

#include <string_view>
#include <utility>

#include "support/deadline.hpp"

namespace po {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  /// False, with errno set, if data was lost.
  bool close();

 private:
  int number_;
};

/// How long to sleep in a system call before looking at `deadline` again, as poll() takes it.
int patience_ms(const Deadline& deadline);

/// Waits until `descriptor` has one of the poll() `events`. Throws LimitError if that would take
/// past the deadline, but not if it is ready at once.
void await(int descriptor, short events, const Deadline& deadline);

/// False, with errno set, on an error. Throws LimitError if it is blocked at the deadline.
bool write_all(int descriptor, std::string_view text, const Deadline& deadline);

}  // namespace po
