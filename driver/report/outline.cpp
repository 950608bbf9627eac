#include <fmt/core.h>

#include "driver/report/report.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// A line for each run of steps without a fork. The steps are numbered as in the proof.
class Outline {
 public:
  void add(std::span<const ProofStep> steps, std::size_t depth) {
    constexpr std::size_t kWidth = 100;
    constexpr std::size_t kDeepest = 10;
    if (steps.empty()) return;
    const std::string margin(2 * std::min(depth, kDeepest), ' ');
    std::string line =
        margin + (steps.size() == 1 ? fmt::format("{}:", count_ + 1)
                                    : fmt::format("{}-{}:", count_ + 1, count_ + steps.size()));
    count_ += steps.size();
    for (std::size_t at = 0, end = 0; at < steps.size(); at = end) {
      while (end < steps.size() && steps[end].technique == steps[at].technique) ++end;
      std::string word = ' ' + steps[at].technique;
      if (end - at > 1) word += fmt::format(" ({} times)", end - at);
      if (end < steps.size()) word += ',';
      if (line.size() + word.size() > kWidth) text_ += std::exchange(line, margin + "   ") + '\n';
      line += word;
    }
    const std::vector<std::vector<ProofStep>>& branches = steps.back().branches;
    text_ += line + (branches.empty() ? "" : fmt::format(", into {} components", branches.size()));
    text_ += '\n';
    for (const std::vector<ProofStep>& branch : branches)
      with_stack([&] { add(branch, depth + 1); });
  }

  [[nodiscard]] std::string text() const {
    return count_ < 2 ? "" : fmt::format("Outline of the {} steps:\n{}\n", count_, text_);
  }

 private:
  std::string text_;
  std::size_t count_ = 0;
};

}  // namespace

std::string outline_of(std::span<const ProofStep> steps) {
  Outline outline;
  outline.add(steps, 1);
  return outline.text();
}

}  // namespace po
