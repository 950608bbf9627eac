#include "backends/workers/local/shop.hpp"

#include <algorithm>

namespace po::workers {
namespace {

/// Returns how many pairs of tasks share a machine.
std::size_t number_machines(Shop& shop, DisjointSets& machines) {
  std::vector<std::size_t> sizes;
  std::size_t pairs = 0;
  for (Symbol symbol = 0; symbol < shop.machine_of.size(); ++symbol) {
    if (shop.machine_of[symbol] == kNone) continue;
    if (machines.find(symbol) == symbol) sizes.push_back(0);
    shop.machine_of[symbol] = machines.find(symbol) == symbol
                                  ? shop.machine_count++
                                  : shop.machine_of[machines.find(symbol)];
    pairs += sizes[shop.machine_of[symbol]]++;
  }
  return pairs;
}

/// The symbol that most deadlines count from, or kNone.
Symbol origin_of(std::span<const Atom> facts, const Shop& shop) {
  std::vector<std::int64_t> deadlines(shop.machine_of.size());
  for (const Atom& fact : facts) deadlines[fact.upper] += fact.gap < 0 ? 1 : -std::ssize(facts);
  Symbol origin = kNone;
  for (Symbol symbol = 0; symbol < deadlines.size(); ++symbol) {
    if (shop.machine_of[symbol] == kNone &&
        deadlines[symbol] > (origin == kNone ? 0 : deadlines[origin]))
      origin = symbol;
  }
  return origin;
}

}  // namespace

std::optional<Shop> Shop::of(const Instance& instance, std::optional<Atom> bound) {
  const std::uint32_t symbols = instance.symbol_count();
  Shop shop{{},
            std::vector(symbols, kNoDeadline),
            std::vector<Gap>(symbols),
            std::vector(symbols, kNone)};
  DisjointSets machines(symbols);
  std::size_t choices = 0;
  for (const NoOverlap& each : instance.no_overlaps()) {
    const auto may_be_absent = [](const NoOverlap::Box& box) { return !box.absences.empty(); };
    if (each.dimensions != 1 || std::ranges::any_of(each.boxes, may_be_absent)) continue;
    for (const NoOverlap::Box& box : each.boxes) {
      const auto [start, size, longest] = box.sides[0];
      shop.durations[start] = std::max(shop.durations[start], longest);
      shop.machine_of[start] = 0;
      machines.unite(start, each.boxes.front().sides[0].start);
    }
    choices += each.separations.size();
  }
  std::vector<Atom> facts = instance.facts();
  // A machine keeps all of its pairs apart, which is too much to ask if few of them must be.
  if (choices == 0 || 2 * choices < instance.conjuncts().size() - facts.size() ||
      number_machines(shop, machines) > 4 * choices)
    return std::nullopt;

  if (bound) facts.push_back(*bound);
  const Symbol origin = origin_of(facts, shop);
  if (bound && bound->upper != origin) return std::nullopt;
  for (const Atom& fact : facts) {
    if (fact.gap >= 0) shop.precedences.push_back(fact);
    if (fact.upper == origin)
      shop.latest_starts[fact.lower] = std::min(shop.latest_starts[fact.lower], -fact.gap);
  }
  return shop;
}

}  // namespace po::workers
