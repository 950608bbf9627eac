#include "orders/scnp/ranking.hpp"

#include <algorithm>
#include <array>

namespace po::sct {
namespace {

struct Notation {
  const char* prefix;
  const char* meaning;
};

// In the order of SetOrder.
constexpr auto kNotations = std::to_array<Notation>({
    {"", "{..} is a multiset, which falls when a value gives way to smaller ones"},
    {"max", "max{..} is the greatest of its values"},
    {"min", "min{..} is the least of its values"},
    {"dual", "dual{..} is a dual multiset, which falls when values give way to a smaller one"},
});

bool is_nonzero_tag(std::uint32_t tag) { return tag != 0 && tag != kNone; }

std::string show_measure(const Measure& measure, const std::vector<std::string>& parameters) {
  if (!measure.order) return std::to_string(measure.number);
  std::string members;
  for (std::size_t at = 0; at < measure.tags.size(); ++at) {
    if (measure.tags[at] == kNone) continue;
    members += (members.empty() ? "" : ", ") + scg_name(parameters[at]);
    if (measure.tags[at] != 0) members += ':' + std::to_string(measure.tags[at]);
  }
  return kNotations.at(static_cast<std::size_t>(*measure.order)).prefix + ('{' + members + '}');
}

}  // namespace

std::vector<std::string> show_ranks(const Program& program, const Ranking& ranking) {
  std::vector<std::string> lines;
  for (Symbol function = 0; function < ranking.size(); ++function) {
    const std::vector<std::string>& parameters = program.parameters[function];
    std::string tuple;
    for (const Measure& measure : ranking[function])
      tuple += (tuple.empty() ? "" : ", ") + show_measure(measure, parameters);
    lines.push_back(show_heading(program.functions[function], parameters) + " = (" + tuple + ')');
  }
  return lines;
}

std::string describe_ranking(const Program& program, const Ranking& ranking) {
  std::string text;
  for (const std::string& line : show_ranks(program, ranking)) text += "  " + line + '\n';
  std::array<bool, kNotations.size()> is_used{};
  bool has_tags = false;
  for (const std::vector<Measure>& tuple : ranking) {
    for (const Measure& measure : tuple) {
      if (measure.order) is_used.at(static_cast<std::size_t>(*measure.order)) = true;
      has_tags = has_tags || std::ranges::any_of(measure.tags, is_nonzero_tag);
    }
  }
  for (std::size_t at = 0; at < is_used.size(); ++at) {
    if (is_used.at(at)) text += std::string("  Here ") + kNotations.at(at).meaning + ".\n";
  }
  if (has_tags)
    text +=
        "  Here x:1 is x with the tag 1. Tags are 0 by default, and decide between equal values.\n";
  return text;
}

}  // namespace po::sct
