#include "support/litter.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace po {
namespace {

std::array<std::atomic<const char*>, 8> files{};
// A child that finds no slot still ends, when it sees that its parent has.
std::array<std::atomic<pid_t>, 256> children{};

template <class Value, std::size_t Size>
std::atomic<Value>* occupy(std::array<std::atomic<Value>, Size>& slots, Value value) {
  for (std::atomic<Value>& slot : slots) {
    Value empty{};
    if (slot.compare_exchange_strong(empty, value)) return &slot;
  }
  return nullptr;
}

}  // namespace

Litter::Litter(const char* path) : file_(occupy(files, path)) {}
Litter::Litter(pid_t child) : child_(occupy(children, child)) {}

Litter::~Litter() {
  if (file_ != nullptr) file_->store(nullptr);
  if (child_ != nullptr) child_->store(0);
}

void Litter::sweep() {
  for (const auto& slot : files) {
    if (const char* path = slot.load()) unlink(path);
  }
  for (const auto& slot : children) {
    const pid_t child = slot.load();
    if (child != 0 && kill(child, SIGTERM) == 0) waitpid(child, nullptr, 0);
  }
}

}  // namespace po
