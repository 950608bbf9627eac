// Built as a module of its own: merely linking Z3 would treble the start-up time of every run.

#include "backends/solvers/z3_module.hpp"

#include <string>

#include "backends/solvers/z3_module_watch.hpp"

namespace po {
namespace {

/// False if a value is too large.
bool read_values(const z3::model& model, const Z3Job& job) {
  for (unsigned at = 0; at < model.num_consts(); ++at) {
    const z3::func_decl constant = model.get_const_decl(at);
    const std::string name = constant.name().str();
    if (name.size() < 2 || name.find_first_not_of("0123456789", 1) != std::string::npos) continue;
    const std::span<std::int64_t> values = name[0] == 'r'   ? job.ranks
                                           : name[0] == 'b' ? job.booleans
                                           : name[0] == 'u' ? job.unknowns
                                                            : std::span<std::int64_t>();
    const std::size_t id = std::stoul(name.substr(1));
    if (id >= values.size()) continue;
    const z3::expr value = model.eval(constant(), true);
    values[id] = value.is_true() ? 1 : 0;
    if (!value.is_bool() && !value.is_numeral_i64(values[id])) return false;
  }
  return true;
}

void solve(Z3Job& job, std::atomic<bool>& is_full) {
  using enum Z3Job::Result;
  z3::context context;
  const std::jthread watcher = watch_z3(job, context, is_full);
  z3::solver solver(context, job.logic);
  solver.set("ctrl_c", false);  // Ctrl-C is the program's to handle.
  solver.add(context.parse_string(job.assertions));
  const z3::check_result result = solver.check();
  if (result == z3::unsat) return job.end(kUnsat);
  if (result == z3::unknown) return job.end(kUnknown, solver.reason_unknown());
  if (read_values(solver.get_model(), job)) return job.end(kSat);
  job.end(kUnknown, "a number in its model is too large");
}

}  // namespace
}  // namespace po

void potools_z3_solve_3(po::Z3Job& job) noexcept {
  std::atomic<bool> is_full = false;
  try {
    po::solve(job, is_full);
  } catch (const z3::exception& error) {
    job.end(po::Z3Job::Result::kUnknown, error.msg());
  } catch (const std::exception& error) {
    job.end(po::Z3Job::Result::kUnknown, error.what());
  }
  if (is_full) job.end(po::Z3Job::Result::kOutOfMemory);
}
