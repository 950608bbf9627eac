#include "backends/solvers/z3_library.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "support/memory.hpp"
#include "support/platform.hpp"

namespace po {
namespace {

/// The module lies at a fixed place relative to the program, so an installed tree can be moved.
/// Other people's programs find it on the run path that the CMake target gives them.
std::string module_path() {
  constexpr const char* kModule = "potools-z3.so";
  const std::string program = platform::program_path();
  const std::size_t slash = program.rfind('/');
  // Without a folder the path would start in the working one, which anyone may have filled.
  if (slash == std::string::npos) return kModule;
  const std::string path = program.substr(0, slash + 1) + "../lib/potools/" + kModule;
  return access(path.c_str(), F_OK) == 0 ? path : kModule;
}

}  // namespace

Z3Entry find_z3_entry(const char* name) {
  static const std::string path = module_path();
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* address = module != nullptr ? dlsym(module, name) : nullptr;
  return {address, address == nullptr ? dlerror() : nullptr};
}

// Z3 is stopped early: it doubles its arrays, and is slow to listen.
std::size_t memory_for_z3() {
  if (!memory_is_limited()) return SIZE_MAX;
  constexpr std::size_t kHeadroom = 6 * kLeastMemoryForZ3;
  require_free_memory(kHeadroom + 2 * kLeastMemoryForZ3);
  return (std::max(free_memory(), kHeadroom) - kHeadroom) / 3;
}

}  // namespace po
