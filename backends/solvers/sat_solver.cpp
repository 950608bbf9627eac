#include "backends/solvers/sat_solver.hpp"

#include <cadical.hpp>
#include <climits>
#include <cstdlib>
#include <mutex>
#include <tuple>

#include "backends/solvers/solvers.hpp"

namespace po {

class SatSolver::Engine : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  explicit Engine(const Deadline& deadline) : deadline_(deadline) {
    solver.set("quiet", 1);
    solver.set("profile", 0);  // It makes a system call around each phase of each call.
    // From release 3 this is on, and then variables must be declared. Older ones ignore the name.
    solver.set("factor", 0);
    if (deadline.is_set()) solver.connect_terminator(this);
  }
  bool terminate() override { return deadline_.expired(); }

  // Learned clauses are the only count of conflicts that every release shows.
  bool learning(int /*size*/) override {
    if (*conflicts > 0) --*conflicts;
    return false;
  }
  void learn(int /*literal*/) override {}

  CaDiCaL::Solver solver;
  std::size_t* conflicts = nullptr;

 private:
  const Deadline& deadline_;
};

SatSolver::SatSolver(const Deadline& deadline) : deadline_(deadline) {
  // CaDiCaL's constructor writes to static variables.
  static std::mutex construction;
  const std::lock_guard lock(construction);
  engine_ = std::make_unique<Engine>(deadline);
}

// CaDiCaL is not exception-safe: after memory ran out inside it, its destructor can crash.
SatSolver::~SatSolver() {
  if (inside_engine_) std::ignore = engine_.release();
}

void SatSolver::add(std::span<const int> literals) {
  for (const int literal : literals) {
    inside_engine_ = true;
    engine_->solver.add(literal);
    inside_engine_ = false;
    if (literal == 0) deadline_.poll();
  }
}

void SatSolver::freeze(int literal) {
  inside_engine_ = true;
  engine_->solver.freeze(literal);
  inside_engine_ = false;
}

bool SatSolver::solve(std::size_t* conflicts) {
  if (conflicts != nullptr) {
    engine_->conflicts = conflicts;
    engine_->solver.connect_learner(engine_.get());
    engine_->solver.limit("conflicts",
                          static_cast<int>(std::min<std::size_t>(*conflicts, INT_MAX)));
  }
  constexpr int kSatisfiable = 10;
  inside_engine_ = true;
  const int status = engine_->solver.solve();
  inside_engine_ = false;
  if (status != 0) return status == kSatisfiable;
  deadline_.check();
  throw LimitError("CaDiCaL gave up");
}

std::optional<bool> SatSolver::solve_assuming(std::span<const int> assumptions,
                                              std::size_t& conflicts) {
  inside_engine_ = true;
  for (const int assumption : assumptions) engine_->solver.assume(assumption);
  try {
    return solve(&conflicts);
  } catch (const LimitError&) {
    deadline_.check();
    conflicts = 0;
    return std::nullopt;
  }
}

bool SatSolver::has_failed(int assumption) const { return engine_->solver.failed(assumption); }

// Releases of CaDiCaL disagree on the sign of val() for a negative literal.
bool SatSolver::holds(int literal) const {
  return (engine_->solver.val(std::abs(literal)) > 0) == (literal > 0);
}

std::optional<Witness> solve_with_cadical(const Instance& instance, const Encoded& encoded,
                                          std::size_t* conflicts, const Deadline& deadline,
                                          Stats* stats) {
  const Stats::Phase phase(stats, "cadical");
  SatSolver solver(deadline);
  solver.add(encoded.cnf.literals());
  if (!solver.solve(conflicts)) return std::nullopt;
  return encoded.witness(instance.formula(), [&](int literal) { return solver.holds(literal); });
}

}  // namespace po
