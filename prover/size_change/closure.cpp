// The closure under composition (Lee, Jones and Ben-Amram, 2001), which keeps only the weakest
// graphs (Fogarty and Vardi, 2009). It follows the paths from one function at a time. If all the
// cycles among them descend, that function can be left out of the rest of the search.

#include "prover/size_change/closure.hpp"

#include <algorithm>
#include <deque>
#include <queue>

namespace po::sct {
namespace {

/// Graphs of one call, and of paths, up to which a first attempt goes.
constexpr std::size_t kFewGraphs = 256;
constexpr std::size_t kFewPaths = 20'000;
/// The same for the last attempt. Beyond these, memory would run out.
constexpr std::size_t kMostGraphs = 100'000;
constexpr std::size_t kMostPathWords = 200'000'000;

class Closure {
 public:
  enum class Outcome : std::uint8_t { kDescends, kHasBadCycle, kTooLarge };

  Closure(const Program& program, std::vector<Edge> edges, const Deadline& deadline)
      : program_(program), edges_(std::move(edges)), deadline_(deadline) {}

  Outcome run(const Calls& group, std::size_t most_paths) {
    paths_left_ = most_paths;
    for (std::vector<Calls> pending{group}; !pending.empty();) {
      Calls calls = std::move(pending.back());
      pending.pop_back();
      const Symbol start = busiest_function(calls);
      if (const Outcome outcome = follow_paths(start, calls); outcome != Outcome::kDescends)
        return outcome;
      std::erase_if(calls, [&](std::uint32_t call) {
        return program_.calls[call].caller == start || program_.calls[call].callee == start;
      });
      std::ranges::move(RecursiveGroups(program_, calls).groups, std::back_inserter(pending));
    }
    return Outcome::kDescends;
  }

  /// After kDescends.
  void add_to(verify::ClosureProof& proof) {
    for (const Edge& edge : edges_) proof.graphs[edge.call].push_back(edge.matrix.arcs());
    std::ranges::move(summaries_, std::back_inserter(proof.summaries));
  }

  /// After kHasBadCycle, which the last path is.
  [[nodiscard]] std::vector<verify::CallStep> cycle() const {
    std::vector<verify::CallStep> steps;
    for (std::uint32_t at = size32(paths_) - 1; at != kNone; at = paths_[at].prefix) {
      const Edge& edge = edges_[paths_[at].last_edge];
      ArcMatrix whole(size32(program_.calls[edge.call].old_values),
                      size32(program_.calls[edge.call].new_values));
      for (const Arc arc : edge.whole) whole.add(arc);
      steps.push_back({edge.call, whole.arcs()});
    }
    std::ranges::reverse(steps);
    return steps;
  }

 private:
  struct Path {
    ArcMatrix matrix;
    std::uint32_t prefix;
    std::uint32_t last_edge;
    bool is_weakest = true;
  };
  using Queued = std::pair<std::size_t, std::uint32_t>;

  /// Leaving that one out breaks the most cycles.
  [[nodiscard]] Symbol busiest_function(const Calls& calls) const {
    std::map<Symbol, std::size_t> degrees;
    for (const std::uint32_t call : calls) {
      ++degrees[program_.calls[call].caller];
      ++degrees[program_.calls[call].callee];
    }
    return std::ranges::max_element(degrees, {}, [](const auto& entry) { return entry.second; })
        ->first;
  }

  [[nodiscard]] Symbol end_of(const Path& path) const {
    return program_.calls[edges_[path.last_edge].call].callee;
  }

  /// Returns whether it was kept.
  bool add_path(Path path) {
    std::vector<std::uint32_t>& rivals = weakest_[end_of(path)];
    if (rivals.size() > kFewGraphs) deadline_.check();
    deadline_.poll();
    if (std::ranges::any_of(rivals,
                            [&](auto rival) { return path.matrix.implies(paths_[rival].matrix); }))
      return false;
    std::erase_if(rivals, [&](std::uint32_t rival) {
      paths_[rival].is_weakest = !paths_[rival].matrix.implies(path.matrix);
      return !paths_[rival].is_weakest;
    });
    rivals.push_back(size32(paths_));
    queue_.emplace(path.matrix.strength(), size32(paths_));
    words_ += path.matrix.word_count();
    paths_.push_back(std::move(path));
    return true;
  }

  /// Weak graphs go first: they make the most others needless, and a bad cycle is a weak one.
  Outcome follow_paths(Symbol start, const Calls& calls) {
    std::map<Symbol, std::vector<std::uint32_t>> leaving;
    for (std::uint32_t at = 0; at < edges_.size(); ++at) {
      if (std::ranges::binary_search(calls, edges_[at].call))
        leaving[program_.calls[edges_[at].call].caller].push_back(at);
    }
    paths_.clear();
    weakest_.clear();
    for (std::uint32_t prefix = kNone;; prefix = queue_.top().second, queue_.pop()) {
      const bool is_empty = prefix == kNone;
      for (const std::uint32_t edge : leaving[is_empty ? start : end_of(paths_[prefix])]) {
        if (!is_empty && !paths_[prefix].is_weakest) break;
        const ArcMatrix& step = edges_[edge].matrix;
        if (!add_path({is_empty ? step : paths_[prefix].matrix.then(step), prefix, edge})) continue;
        if (end_of(paths_.back()) == start && !paths_.back().matrix.descends())
          return Outcome::kHasBadCycle;
        if (--paths_left_ == 0 || words_ > kMostPathWords) return Outcome::kTooLarge;
      }
      if (queue_.empty()) break;
    }
    summarise(start);
    return Outcome::kDescends;
  }

  void summarise(Symbol start) {
    verify::PathSummary& summary = summaries_.emplace_back(verify::PathSummary{start});
    for (const Path& path : paths_) {
      if (path.is_weakest) summary.paths.push_back({end_of(path), path.matrix.arcs()});
    }
  }

  const Program& program_;
  std::vector<Edge> edges_;
  const Deadline& deadline_;
  std::size_t paths_left_ = 0;
  std::size_t words_ = 0;
  std::vector<verify::PathSummary> summaries_;

  // Of the start at hand.
  std::deque<Path> paths_;
  std::map<Symbol, std::vector<std::uint32_t>> weakest_;  ///< By the function where they end.
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
};

/// The attempts to decide one recursive group. A proof needs all graphs, but not all their arcs. A
/// cycle needs all arcs, but not all graphs.
class GroupAttempts {
 public:
  GroupAttempts(const Program& program, const Calls& group, const Settled& settled,
                verify::ClosureProof& proof, const Deadline& deadline)
      : program_(program),
        group_(group),
        graphs_(program, group, settled, deadline),
        proof_(proof),
        deadline_(deadline) {}

  bool decide_cheaply() {
    constexpr std::size_t kSampleSize = 32;
    const auto proves_alone = [&](std::uint32_t track) {
      return decides(graphs_.weakest(track, kFewGraphs), kFewPaths, kLacksArcs);
    };
    const auto few = graphs_.weakest(kNone, kFewGraphs);
    return decides(few, kFewPaths, kLacksNothing) ||
           (graphs_.tracks().size() > 1 && std::ranges::any_of(graphs_.tracks(), proves_alone)) ||
           (!few && decides(graphs_.sample(kSampleSize), kFewPaths, kLacksGraphs));
  }

  void decide() {
    if (!decides(graphs_.weakest(kNone, kMostGraphs), SIZE_MAX, kLacksNothing))
      throw LimitError("the closure of the size-change graphs grew past its limit");
  }

  std::vector<verify::CallStep> cycle;

 private:
  enum Lack : std::uint8_t { kLacksNothing, kLacksArcs, kLacksGraphs };

  bool decides(std::optional<std::vector<Edge>> edges, std::size_t most_paths, Lack lack) {
    if (!edges) return false;
    Closure closure(program_, std::move(*edges), deadline_);
    const Closure::Outcome outcome = closure.run(group_, most_paths);
    if (outcome == Closure::Outcome::kHasBadCycle && lack != kLacksArcs) cycle = closure.cycle();
    if (outcome != Closure::Outcome::kDescends || lack == kLacksGraphs) return !cycle.empty();
    closure.add_to(proof_);
    return true;
  }

  const Program& program_;
  const Calls& group_;
  OpenGraphs graphs_;
  verify::ClosureProof& proof_;
  const Deadline& deadline_;
};

}  // namespace

std::vector<verify::CallStep> plain_cycle(const Program& program, const Calls& group,
                                          const Settled& settled, const Deadline& deadline) {
  constexpr std::size_t kSampleSize = 8;
  const std::size_t most_paths = 500 + 10 * group.size();
  Closure closure(program, OpenGraphs(program, group, settled, deadline).sample(kSampleSize),
                  deadline);
  return closure.run(group, most_paths) == Closure::Outcome::kHasBadCycle
             ? closure.cycle()
             : std::vector<verify::CallStep>();
}

std::vector<verify::CallStep> close_groups(const Program& program, std::span<const Calls> groups,
                                           const Settled& settled, verify::ClosureProof& proof,
                                           const Deadline& deadline) {
  // The hard groups come last, so that none hides a plain cycle in another.
  std::vector<GroupAttempts> hard;
  for (const Calls& group : groups) {
    GroupAttempts attempts(program, group, settled, proof, deadline);
    if (!attempts.decide_cheaply()) {
      hard.push_back(std::move(attempts));
    } else if (!attempts.cycle.empty()) {
      return attempts.cycle;
    }
  }
  for (GroupAttempts& attempts : hard) {
    attempts.decide();
    if (!attempts.cycle.empty()) return attempts.cycle;
  }
  return {};
}

}  // namespace po::sct
