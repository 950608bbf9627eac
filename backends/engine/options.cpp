#include "backends/engine/options.hpp"

#include <algorithm>
#include <thread>

#include "backends/search/propagators/propagators.hpp"
#include "backends/workers/worker.hpp"

namespace po {

unsigned EngineOptions::thread_count() const {
  if (threads > 0) return std::min(threads, kMostThreads);
  if (!races()) return 1;
  static const unsigned cores = std::thread::hardware_concurrency();
  return std::clamp(cores, 1U, 2U);
}

std::vector<std::string> optional_parts() {
  std::vector<std::string> names;
  for (const Pass& pass : all_passes()) names.emplace_back(pass.name);
  names.emplace_back("values");
  names.emplace_back("hint");
  for (const workers::WorkerKind& kind : workers::all_workers()) {
    if (kind.is_local_search) names.emplace_back(kind.name);
  }
  for (const search::PropagatorKind& kind : search::all_propagators()) {
    if (kind.need != search::PropagatorKind::Need::kEssential) names.emplace_back(kind.name);
  }
  return names;
}

}  // namespace po
