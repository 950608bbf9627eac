#include "backends/workers/local/shop.hpp"

#include <algorithm>
#include <map>

#include "middle/resources/alternatives.hpp"

namespace po::workers {
namespace {

/// Gives each task its modes, and each mode what it uses.
class ModeReader {
 public:
  ModeReader(const Instance& instance, Shop& shop)
      : instance_(instance),
        shop_(shop),
        choices_(find_alternatives(instance)),
        owners_(choices_.size(), kNone) {
    for (std::uint32_t choice = 0; choice < choices_.size(); ++choice) {
      for (std::uint32_t at = 0; const Alternatives::Option& option : choices_[choice].options)
        option_of_[option.negation] = {choice, at++};
      const std::vector<Atom> common = choices_[choice].common_atoms();
      if (!common.empty()) adopt(choice, common.front().lower);
    }
  }

  void read_resources() {
    for (const NoOverlap& each : instance_.no_overlaps()) {
      if (each.dimensions != 1) continue;
      for (const auto& [sides, absences] : each.boxes) {
        // On a machine with two tasks, nothing shows which of them an absence belongs to.
        const bool is_paired = absences.empty() && each.boxes.size() == 2;
        add_use(sides[0].start, is_paired ? each.exceptions : absences, !is_paired,
                {size32(shop_.limits), 0, sides[0].longest, 1});
      }
      shop_.limits.push_back(1);
      shop_.separations += each.separations.size();
    }
    const Formula& formula = instance_.formula();
    for (Node node = kFirstNode; formula.has(Kind::kCapacity) && node < formula.node_count();
         ++node) {
      if (!formula.is_capacity(node)) continue;
      const auto& [tasks, limit] = formula.as_capacity(node);
      for (const auto& [start, delay, duration, demand, absence] : tasks)
        add_use(start, {&absence, 1}, true,
                {size32(shop_.limits), delay, duration, std::min(demand, limit)});
      shop_.limits.push_back(limit);
      shop_.has_capacities = true;
    }
  }

  /// After the precedences are there.
  void read_gaps() const {
    for (Symbol task = 0; task < shop_.size(); ++task) {
      for (Shop::Mode& mode : shop_.modes[task]) {
        for (const std::uint32_t edge : shop_.after[task])
          mode.gaps.push_back(shop_.precedences[edge].gap);
      }
    }
    for (std::uint32_t choice = 0; choice < choices_.size(); ++choice) {
      const Symbol task = owners_[choice];
      for (std::size_t at = 0; task != kNone && at < choices_[choice].options.size(); ++at) {
        for (auto gap = shop_.modes[task][at].gaps.begin();
             const std::uint32_t edge : shop_.after[task]) {
          for (const Atom& atom : choices_[choice].options[at].atoms) {
            if (atom.lower == task && atom.upper == shop_.precedences[edge].upper)
              *gap = std::max(*gap, atom.gap);
          }
          ++gap;
        }
      }
    }
  }

 private:
  /// A task has one choice at most.
  void adopt(std::uint32_t choice, Symbol task) {
    std::vector<Shop::Mode>& modes = shop_.modes[task];
    if (owners_[choice] != kNone || modes.front().literal) return;
    owners_[choice] = task;
    modes.resize(choices_[choice].options.size(), Shop::Mode(modes.front()));
    for (std::size_t at = 0; at < modes.size(); ++at)
      modes[at].literal = choices_[choice].options[at].literal;
  }

  /// Unless one of the `absences` rules out a mode of the task, it is used in all of them.
  void add_use(Symbol task, std::span<const Node> absences, bool are_its_own, Shop::Use use) {
    for (const Node absence : absences) {
      const auto option = option_of_.find(absence);
      if (option == option_of_.end()) continue;
      const auto [choice, at] = option->second;
      if (are_its_own) adopt(choice, task);
      if (owners_[choice] == task) return shop_.modes[task][at].uses.push_back(use);
    }
    for (Shop::Mode& mode : shop_.modes[task]) mode.uses.push_back(use);
  }

  const Instance& instance_;
  Shop& shop_;
  std::vector<Alternatives> choices_;
  std::vector<Symbol> owners_;                                         ///< By choice.
  std::map<Node, std::pair<std::uint32_t, std::uint32_t>> option_of_;  ///< By its negation.
};

/// Two facts that make symbols equal would be a cycle of precedences. This keeps only the one in
/// which the symbol with fewer facts follows the other.
void drop_converses(std::vector<Atom>& facts, std::uint32_t symbols) {
  std::vector<std::uint32_t> degrees(symbols);
  PairMap ties;
  for (const Atom& fact : facts) {
    ++degrees[fact.upper];
    ++degrees[fact.lower];
    if (fact.gap == 0) ties.set(fact.upper, fact.lower, 0);
  }
  std::erase_if(facts, [&](const Atom& fact) {
    return fact.gap == 0 && ties.find(fact.lower, fact.upper) != kNone &&
           std::pair(degrees[fact.lower], fact.lower) < std::pair(degrees[fact.upper], fact.upper);
  });
}

/// The symbol that most deadlines count from, or kNone.
Symbol origin_of(std::span<const Atom> facts, std::uint32_t symbols) {
  std::vector<std::int64_t> deadlines(symbols);
  for (const Atom& fact : facts) deadlines[fact.upper] += fact.gap < 0 ? 1 : -std::ssize(facts);
  const auto most = std::ranges::max_element(deadlines);
  return *most > 0 ? static_cast<Symbol>(most - deadlines.begin()) : kNone;
}

}  // namespace

std::optional<Shop> Shop::of(const Instance& instance, std::optional<Atom> bound) {
  if (instance.no_overlaps().empty() && !instance.formula().has(Kind::kCapacity))
    return std::nullopt;
  const std::uint32_t symbols = instance.symbol_count();
  Shop shop;
  shop.earliest_starts.assign(symbols, 0);
  shop.latest_starts.assign(symbols, kNoDeadline);
  shop.modes.assign(symbols, {Mode()});
  shop.booleans = instance.boolean_count();
  ModeReader reader(instance, shop);
  reader.read_resources();
  std::vector<Atom> facts = instance.facts();
  std::size_t other_choices = instance.conjuncts().size() - facts.size();
  for (const std::vector<Mode>& modes : shop.modes)
    other_choices -= std::min(other_choices, modes.size() > 1 ? 1 + modes.size() : 0);
  if (!shop.has_capacities && (shop.separations == 0 || 2 * shop.separations < other_choices))
    return std::nullopt;

  drop_converses(facts, symbols);
  if (bound) facts.push_back(*bound);
  const Symbol origin = origin_of(facts, symbols);
  if (bound && bound->upper != origin) return std::nullopt;
  for (const Atom& fact : facts) {
    if (fact.gap >= 0) shop.precedences.push_back(fact);
    if (fact.upper == origin)
      shop.latest_starts[fact.lower] = std::min(shop.latest_starts[fact.lower], -fact.gap);
  }
  const auto grouped_by = [&](Symbol Atom::*end) {
    return Groups(symbols, [&](auto add) {
      for (std::uint32_t at = 0; at < shop.precedences.size(); ++at)
        add(shop.precedences[at].*end, at);
    });
  };
  shop.before = grouped_by(&Atom::upper);
  shop.after = grouped_by(&Atom::lower);
  reader.read_gaps();
  return shop;
}

Valuation Shop::valuation(std::vector<Gap> starts,
                          std::span<const std::uint32_t> chosen_modes) const {
  Valuation values{std::move(starts), std::vector<bool>(booleans)};
  for (Symbol task = 0; task < size(); ++task) {
    for (std::uint32_t at = 0; at < modes[task].size(); ++at) {
      if (const std::optional<Literal>& literal = modes[task][at].literal)
        values.booleans[literal->variable] = literal->positive == (at == chosen_modes[task]);
    }
  }
  return values;
}

}  // namespace po::workers
