#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <climits>

#include "backends/encodings/gates.hpp"
#include "backends/shape.hpp"
#include "backends/solvers/solvers.hpp"
#include "backends/solvers/z3_module.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

constexpr const char* kModule = "potools-z3.so";

using Entry = decltype(&potools_z3_solve_1);

/// The module lies at a fixed place relative to the program, so an installed tree can be moved.
/// Other people's programs find it on the run path that the CMake target gives them.
Entry load_module() {
  std::array<char, PATH_MAX> buffer{};
  const ssize_t length = readlink("/proc/self/exe", buffer.data(), buffer.size());
  const std::string program(buffer.data(), length > 0 ? static_cast<std::size_t>(length) : 0);
  const std::string path = program.substr(0, program.rfind('/') + 1) + "../lib/potools/" + kModule;
  void* module =
      dlopen(access(path.c_str(), F_OK) == 0 ? path.c_str() : kModule, RTLD_LAZY | RTLD_LOCAL);
  void* entry = module != nullptr ? dlsym(module, "potools_z3_solve_1") : nullptr;
  if (entry != nullptr) return reinterpret_cast<Entry>(entry);
  throw InputError(
      "--solver z3 needs Z3's library (libz3) and the potools module for it, and they "
      "could not be loaded: " +
      printable(dlerror()));
}

}  // namespace

std::optional<Witness> solve_with_z3(const Instance& instance, std::span<const int> widths,
                                     const Deadline& deadline, Stats* stats) {
  const Stats::Phase phase(stats, "z3");
  static const Entry solve = load_module();
  const std::vector<bool> named = named_gates(instance);
  std::vector<int> holds(instance.formula().node_count());
  Z3Job job{instance, named, widths, deadline, [](const Deadline& d) { return d.expired(); },
            holds};
  const Z3Job::Result result = solve(job);
  deadline.check();  // An interrupt can also spoil the reading of a model.
  if (result == Z3Job::Result::kUnsat) return std::nullopt;
  if (result == Z3Job::Result::kUnknown)
    throw LimitError("Z3 gave up: " + printable(job.reason.data()));
  return true_leaves(instance.formula(), holds, [](int value) { return value != 0; });
}

}  // namespace po
