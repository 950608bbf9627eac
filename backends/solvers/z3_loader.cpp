#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <climits>

#include "backends/encodings/gates.hpp"
#include "backends/shape.hpp"
#include "backends/solvers/solvers.hpp"
#include "backends/solvers/z3_module.hpp"
#include "support/memory.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

constexpr const char* kModule = "potools-z3.so";

using Entry = decltype(&potools_z3_solve_2);

// The library alone takes more address space than this.
constexpr std::size_t kLeastMemory = std::size_t{32} << 20;

/// The module lies at a fixed place relative to the program, so an installed tree can be moved.
/// Other people's programs find it on the run path that the CMake target gives them.
std::string module_path() {
  std::array<char, PATH_MAX> buffer{};
  const ssize_t length = readlink("/proc/self/exe", buffer.data(), buffer.size());
  const std::string program(buffer.data(), length > 0 ? static_cast<std::size_t>(length) : 0);
  const std::string path = program.substr(0, program.rfind('/') + 1) + "../lib/potools/" + kModule;
  return access(path.c_str(), F_OK) == 0 ? path : kModule;
}

/// All that comes back, in one block of plain bytes.
struct Results {
  Results(std::size_t unknown_count, std::size_t node_count)
      : unknowns(unknown_count),
        bytes(sizeof(Z3Job::Verdict) + unknowns * sizeof(Value) + node_count) {}

  std::span<Value> values() { return {reinterpret_cast<Value*>(bytes.data()), unknowns}; }
  Z3Job::Verdict& verdict() {
    return *reinterpret_cast<Z3Job::Verdict*>(values().data() + unknowns);
  }
  std::span<std::byte> leaves() {
    return std::span(bytes).subspan(unknowns * sizeof(Value) + sizeof(Z3Job::Verdict));
  }

  std::size_t unknowns;
  std::vector<std::byte> bytes;
};

void load_and_solve(Z3Job& job) {
  static const std::string path = module_path();
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* entry = module != nullptr ? dlsym(module, "potools_z3_solve_2") : nullptr;
  if (entry != nullptr) return reinterpret_cast<Entry>(entry)(job);
  job.end(Z3Job::Result::kMissing, dlerror());
}

}  // namespace

std::optional<Witness> solve_with_z3(const Instance& instance, const TermWidths* widths,
                                     const Deadline& deadline, Stats* stats) {
  const Stats::Phase phase(stats, "z3");
  const std::vector<bool> named = named_gates(instance);
  const Ranges ranges(instance);
  const char* logic = widths != nullptr         ? "QF_BV"
                      : !instance.has_numbers() ? "QF_IDL"
                      : ranges.is_nonlinear()   ? "QF_NIA"
                                                : "QF_LIA";
  Results results(instance.unknowns().size(), instance.formula().node_count());
  const auto expired = [](const Deadline& own) { return own.expired(); };
  Z3Job job{instance,         named,           instance.formula().numbers(),
            ranges,           widths,          logic,
            deadline,         expired,         results.verdict(),
            results.values(), results.leaves()};
  // Where memory runs out, Z3 and the dynamic loader end the process.
  if (memory_is_limited()) {
    require_free_memory(kLeastMemory);
    run_isolated([&] { load_and_solve(job); }, results.bytes, deadline);
  } else {
    load_and_solve(job);
  }

  deadline.check();  // An interrupt can also spoil the reading of a model.
  const std::string reason = printable(job.verdict.reason.data());
  switch (job.verdict.result) {
    case Z3Job::Result::kMissing:
      if (memory_is_limited() && reason.find("No such file") == std::string::npos)
        throw std::bad_alloc();
      throw InputError(
          "--solver z3 needs Z3's library (libz3) and the potools module for it, and they could "
          "not be loaded: " +
          reason);
    case Z3Job::Result::kUnknown: throw LimitError("Z3 gave up: " + reason);
    case Z3Job::Result::kUnsat: return std::nullopt;
    case Z3Job::Result::kSat: break;
  }
  std::vector<int> holds;
  for (const std::byte leaf : results.leaves()) holds.push_back(static_cast<int>(leaf));
  Witness witness = true_leaves(instance.formula(), holds, [](int value) { return value != 0; });
  for (Unknown unknown = 0; unknown < results.unknowns; ++unknown) {
    witness.values.push_back({unknown, results.values()[unknown]});
  }
  return witness;
}

}  // namespace po
