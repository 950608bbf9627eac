#include "backends/workers/local/serial_schedule.hpp"

#include <algorithm>

namespace po::workers {
namespace {

Gap offset_of(const Shop::Use& use, bool is_backwards) {
  return is_backwards ? -use.delay - use.duration : use.delay;
}

}  // namespace

Gap SerialScheduler::earliest_fit(const Shop::Mode& mode, Gap ready, bool is_backwards) {
  for (std::size_t at = 0, agreed = 0; agreed < mode.uses.size();
       at = at + 1 < mode.uses.size() ? at + 1 : 0) {
    const Shop::Use& use = mode.uses[at];
    const std::vector<Step>& profile = profiles_[use.resource];
    const Gap offset = offset_of(use, is_backwards);
    Gap start = ready + offset;
    // Most tasks go near the end.
    const Step* step = &profile.back();
    while (step->start > start) --step;
    const Step* const first = step;
    for (; step != &profile.back() && step->start < start + use.duration; ++step) {
      if (step->room < use.demand) start = step[1].start;
    }
    steps_ += 4 + static_cast<std::size_t>(&profile.back() - first) / 2;
    agreed = start == ready + offset ? agreed + 1 : 1;
    ready = start - offset;
  }
  return ready;
}

void SerialScheduler::occupy(const Shop::Mode& mode, Gap start, bool is_backwards) {
  for (const Shop::Use& use : mode.uses) {
    std::vector<Step>& profile = profiles_[use.resource];
    const Gap from = start + offset_of(use, is_backwards);
    const Gap until = from + use.duration;
    auto step = profile.end() - 1;
    while (step->start > until) --step;
    if (step->start < until) step = profile.insert(step + 1, {until, step->room});
    while (step[-1].start >= from) (--step)->room -= use.demand;
    if (step->start > from) profile.insert(step, {from, step[-1].room - use.demand});
    steps_ += 8;
  }
}

std::uint32_t SerialScheduler::fastest_mode(Symbol task, Gap ready) {
  std::pair<Gap, std::uint32_t> best{INT64_MAX, 0};
  for (std::uint32_t at = 0; at < shop_.modes[task].size(); ++at) {
    const Shop::Mode& mode = shop_.modes[task][at];
    best = std::min(best, {earliest_fit(mode, ready, false) +
                               (mode.gaps.empty() ? 0 : std::ranges::max(mode.gaps)),
                           at});
  }
  return best.second;
}

bool SerialScheduler::pass(Schedule& schedule, bool is_backwards) {
  auto& [starts, modes, lateness] = schedule;
  const Groups& sources = is_backwards ? shop_.after : shop_.before;
  const Groups& targets = is_backwards ? shop_.before : shop_.after;
  for (std::size_t at = 0; at < profiles_.size(); ++at)
    profiles_[at].assign(1, {INT64_MIN, shop_.limits[at]});
  gaps_.resize(shop_.precedences.size());
  waiting_.resize(shop_.size());
  const auto admit = [&](Symbol task) {
    eligible_.emplace_back(schedule.starts[task], task);
    std::ranges::push_heap(eligible_, std::greater());
  };
  for (Symbol task = 0; task < shop_.size(); ++task) {
    waiting_[task] = size32(sources[task]);
    if (waiting_[task] == 0) admit(task);
  }
  std::uint32_t placed = 0;
  for (; !eligible_.empty(); ++placed) {
    std::ranges::pop_heap(eligible_, std::greater());
    const Symbol task = eligible_.back().second;
    eligible_.pop_back();
    if (modes[task] == kFastest)
      modes[task] = shop_.modes[task].size() > 1 ? fastest_mode(task, ready_[task]) : 0;
    const Shop::Mode& mode = shop_.modes[task][modes[task]];
    starts[task] = earliest_fit(mode, ready_[task], is_backwards);
    occupy(mode, starts[task], is_backwards);
    for (std::size_t at = 0; const std::uint32_t edge : targets[task]) {
      const Symbol next =
          is_backwards ? shop_.precedences[edge].lower : shop_.precedences[edge].upper;
      if (!is_backwards) gaps_[edge] = mode.gaps[at++];
      ready_[next] = std::max(ready_[next], starts[task] + gaps_[edge]);
      if (--waiting_[next] == 0) admit(next);
    }
    steps_ += 8 + targets[task].size();
  }
  return placed == shop_.size();
}

bool SerialScheduler::build(Schedule& schedule) {
  ready_ = shop_.earliest_starts;
  if (!pass(schedule, false)) return false;
  schedule.lateness = -Shop::kNoDeadline;
  for (Symbol task = 0; task < shop_.size(); ++task)
    schedule.lateness =
        std::max(schedule.lateness, schedule.starts[task] - shop_.latest_starts[task]);
  return true;
}

// Going backwards, each deadline is moved by the lateness, and what ends last goes first.
void SerialScheduler::justify(Schedule& schedule) {
  const Gap horizon = std::ranges::max(schedule.starts);
  for (Symbol task = 0; task < shop_.size(); ++task) {
    const Gap latest = shop_.latest_starts[task];
    ready_[task] =
        -std::min(horizon, latest == Shop::kNoDeadline ? horizon : latest + schedule.lateness);
    Gap length = 0;
    for (const Shop::Use& use : shop_.modes[task][schedule.modes[task]].uses)
      length = std::max(length, use.delay + use.duration);
    schedule.starts[task] = -schedule.starts[task] - length;
  }
  pass(schedule, true);
  for (Gap& start : schedule.starts) start = -start;
  build(schedule);
}

}  // namespace po::workers
