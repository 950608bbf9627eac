#include <thread>

#include "prover/strategy/search.hpp"
#include "support/stop_poller.hpp"

namespace po::prove {
namespace {

/// Some of the time is kept for checking and writing what was found.
constexpr double kSearchShare = 0.96;

struct Worker {
  Stats stats;
  Finding finding;
  std::exception_ptr failure;

  [[nodiscard]] bool has_answer() const {
    const Proof& proof = finding.proof;
    return proof.disproof || (!proof.nodes.empty() && proof.is_complete());
  }
};

class Team {
 public:
  Team(const System& system, const Run& run, const Request& request)
      : system_(system), run_(run), request_(request), deadline_(run.deadline), workers_(1) {
    if (const auto left = deadline_.seconds_left())
      deadline_ = deadline_.or_within(*left * kSearchShare);
    if (request.threads > 1) deadline_ = deadline_.or_when(stop_.get_token());
  }

  Finding run() {
    work(workers_.front(), true);
    if (workers_.front().failure) stop_.request_stop();
    if (!helpers_.empty()) StopPoller::while_polling([this] { helpers_.clear(); });
    for (const Worker& worker : workers_) {
      if (run_.stats != nullptr) run_.stats->add(worker.stats);
    }
    if (fault_) std::rethrow_exception(fault_);
    const auto winner = std::ranges::find_if(workers_, &Worker::has_answer);
    if (winner != workers_.end()) return std::move(winner->finding);
    if (workers_.front().failure) std::rethrow_exception(workers_.front().failure);
    return std::move(workers_.front().finding);
  }

 private:
  void work(Worker& worker, bool is_first) {
    try {
      auto& workspace = worker.finding.workspace =
          std::make_unique<Workspace>(system_, run_, request_);
      workspace->set_deadline(deadline_);
      workspace->stats = run_.stats != nullptr ? &worker.stats : nullptr;
      workspace->announces = is_first;
      worker.finding.proof = search_proof(*workspace, ledger_, [&] {
        if (is_first) start_helpers();
      });
      if (worker.has_answer()) stop_.request_stop();
    } catch (const LimitError&) {
      if (is_first) worker.failure = deadline_.expired() ? expiry() : std::current_exception();
    } catch (const std::bad_alloc&) {
      if (is_first) worker.failure = std::current_exception();
    } catch (const std::exception&) {
      // The others then end as if cancelled, and that must not hide the cause.
      const std::lock_guard lock(mutex_);
      if (!fault_) fault_ = std::current_exception();
      stop_.request_stop();
    }
  }

  /// It names the user's limit, and not the search's share of it.
  [[nodiscard]] std::exception_ptr expiry() const {
    try {
      run_.deadline.report_expiry();
    } catch (const LimitError&) {
      return std::current_exception();
    }
  }

  void start_helpers() {
    try {
      while (workers_.size() < request_.threads) {
        Worker& worker = workers_.emplace_back();
        helpers_.emplace_back([this, &worker] { work(worker, false); });
      }
    } catch (const std::system_error&) {
      // The search goes on with the threads that the system gave.
    }
  }

  const System& system_;
  const Run& run_;
  const Request& request_;
  std::stop_source stop_;
  Deadline deadline_;
  Ledger ledger_;
  std::mutex mutex_;
  std::exception_ptr fault_;
  std::deque<Worker> workers_;
  std::vector<std::jthread> helpers_;
};

}  // namespace

Finding search_in_parallel(const System& system, const Run& run, const Request& request) {
  return Team(system, run, request).run();
}

}  // namespace po::prove
