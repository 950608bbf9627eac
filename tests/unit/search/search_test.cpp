// The incremental Search under each strategy, against brute force over the values of a few symbols.

#include "backends/search/search.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bitset>
#include <map>
#include <set>

#include "middle/resources/no_overlaps.hpp"
#include "middle/resources/value_encoding.hpp"
#include "unit/low_thresholds.hpp"

namespace po::test {
namespace {

/// A formula that grows, with the worlds in which each node holds. With offsets, every symbol lies
/// between the first and 3 above it, and otherwise four values are all that an order can use.
class RandomFormula {
 public:
  static constexpr std::uint32_t kSymbols = 4;
  static constexpr std::uint32_t kBooleans = 4;
  /// Two bits for each symbol, and one for each Boolean.
  static constexpr std::size_t kWorlds = 1 << (2 * kSymbols + kBooleans);
  using Worlds = std::bitset<kWorlds>;
  enum class Atoms : std::uint8_t { kStrictOnly, kOrders, kOffsets, kSums };

  RandomFormula(unsigned seed, Atoms atoms) : random_(seed), atoms_(atoms) {
    for (Symbol symbol = 1; symbol < kSymbols && atoms >= Atoms::kOffsets; ++symbol)
      bounds.insert(bounds.end(),
                    {formula.atom({symbol, 0, Gap{0}}), formula.atom({0, symbol, Gap{-3}})});
  }

  Node clause() { return formula.any({node(2, true), node(2, true), node(1, below(2) == 0)}); }
  /// A machine, with a guard or a task that may be absent.
  std::vector<Node> machine() {
    const Node excuse = formula.literal({below(kBooleans), false});
    const bool is_guard = below(2) == 0;
    const std::array<Gap, kSymbols> sizes{0, 1, 1 + below(2), 1};
    std::vector<Node> clauses;
    for (Symbol one = 1; one < kSymbols; ++one) {
      for (Symbol other = 1; other < one; ++other) {
        clauses.push_back(formula.any({formula.atom({one, other, sizes[other]}),
                                       formula.atom({other, one, sizes[one]}),
                                       is_guard || other == 1 ? excuse : kFalse}));
      }
    }
    return clauses;
  }

  /// A count; or with kSums also a sum with terms, or a capacity.
  Node weighted() {
    const unsigned shape = atoms_ == Atoms::kSums ? below(4) : 0;
    if (shape == 3) {
      Capacity capacity{{}, 2 + below(2)};
      for (unsigned count = 3 + below(2); count > 0; --count)
        capacity.tasks.push_back({below(kSymbols), Gap{below(3)} - 1, 1 + below(2), 1 + below(3),
                                  below(3) == 0 ? node(1, true) : kFalse});
      return formula.capacity(capacity);
    }
    Sum sum{{}, {}, Gap{below(7)} - (shape == 0 ? 0 : 3)};
    for (unsigned count = below(3) + (shape == 0 ? 3 : 0); count > 0; --count)
      sum.conditions.push_back({node(1, below(2) == 0), 1 + below(3)});
    for (Symbol symbol = 1; symbol < kSymbols && shape > 0; ++symbol) {
      const Gap factor = Gap{below(9)} - 4;
      sum.terms.insert(sum.terms.end(), {{symbol, factor}, {0, -factor}});
    }
    if (shape < 2) return formula.sum(sum);
    // An equation has few whole solutions.
    sum.conditions.clear();
    const Node at_least = formula.sum(sum);
    for (Sum::Term& term : sum.terms) term.factor = -term.factor;
    return formula.all({at_least, formula.sum({{}, sum.terms, -sum.least})});
  }

  Node node(int depth, bool sign) {
    const unsigned shape = below(depth == 0 ? 4 : 9);
    if (shape == 0) return formula.literal({below(kBooleans), (below(2) == 0) == sign});
    if (shape < 4) return atom(shape, sign);
    if (shape == 4) return sign ? formula.distinct(std::array<Symbol, 3>{below(2), 2, 3}) : kTrue;
    if (shape < 8) {
      const Node first = node(depth - 1, sign);
      return formula.gate((shape < 7) == sign ? Kind::kAnd : Kind::kOr,
                          std::array{first, node(depth - 1, sign)});
    }
    // An if-then-else, which has its condition in both polarities.
    const auto before = random_;
    const Node condition = node(depth - 1, true);
    random_ = before;
    const Node opposite = node(depth - 1, false);
    const Node then = formula.any({opposite, node(depth - 1, sign)});
    return formula.all({then, formula.any({condition, node(depth - 1, sign)})});
  }

  [[nodiscard]] Worlds models_of(std::span<const Node> nodes) {
    while (worlds_.size() < formula.node_count()) worlds_.push_back(evaluate(size32(worlds_)));
    Worlds all;
    all.set();
    for (const Node each : nodes) all &= worlds_[each];
    return all;
  }

  [[nodiscard]] bool holds(Node each, const Valuation& model) const {
    if (formula.is_atom(each)) return formula.as_atom(each).holds(model.heights);
    if (formula.is_literal(each))
      return model.booleans[formula.as_literal(each).variable] == formula.as_literal(each).positive;
    if (formula.is_distinct(each)) {
      std::set<Gap> values;
      for (const Symbol member : formula.members(each)) values.insert(model.heights[member]);
      return values.size() == formula.members(each).size();
    }
    const auto is_true = [&](Node operand) { return holds(operand, model); };
    const auto height = [&](Symbol symbol) { return model.heights[symbol]; };
    if (formula.is_sum(each)) return weighs_in(formula.as_sum(each), is_true, height);
    if (formula.is_capacity(each)) return weighs_in(formula.as_capacity(each), is_true, height);
    return formula.kind(each) == Kind::kOr
               ? std::ranges::any_of(formula.operands(each), is_true)
               : each != kFalse && std::ranges::all_of(formula.operands(each), is_true);
  }
  void expect_model(const Witness& witness, std::span<const Node> nodes) const {
    const std::optional<Valuation> model = valuation_of(witness, {kSymbols, kBooleans});
    ASSERT_TRUE(model);
    for (const Node each : nodes) ASSERT_TRUE(holds(each, *model));
  }

  unsigned below(unsigned bound) { return static_cast<unsigned>(random_() % bound); }

  Formula formula;
  std::vector<Node> bounds;

 private:
  Node atom(unsigned shape, bool sign) {
    const Symbol upper = below(kSymbols);
    const Symbol lower = (upper + 1 + below(kSymbols - 1)) % kSymbols;
    const Gap gap = atoms_ >= Atoms::kOffsets ? Gap{below(5)} - 2 : Gap{below(2)};
    if (atoms_ == Atoms::kStrictOnly)
      return formula.atom(sign ? Atom{upper, lower, true} : Atom{lower, upper, true});
    const auto side = [&](Atom plain) { return formula.atom(sign ? plain : plain.complement()); };
    if (shape < 3) return side({upper, lower, gap});
    const Gap distance = atoms_ >= Atoms::kOffsets ? gap : 0;
    return formula.gate(sign ? Kind::kAnd : Kind::kOr, std::array{side({upper, lower, distance}),
                                                                  side({lower, upper, -distance})});
  }

  template <class IsTrue, class Height>
  static bool weighs_in(const Sum& sum, IsTrue is_true, Height height) {
    Gap total = 0;
    for (const auto& [node, weight] : sum.conditions) total += is_true(node) ? weight : 0;
    for (const auto& [symbol, factor] : sum.terms) total += factor * height(symbol);
    return total >= sum.least;
  }
  template <class IsTrue, class Height>
  static bool weighs_in(const Capacity& capacity, IsTrue is_true, Height height) {
    return std::ranges::all_of(capacity.tasks, [&](const Capacity::Task& probe) {
      Gap load = 0;
      for (const auto& [start, delay, duration, demand, absence] : capacity.tasks) {
        const Gap age = height(probe.start) + probe.delay - height(start) - delay;
        load += age >= 0 && age < duration && !is_true(absence) ? demand : 0;
      }
      return load <= capacity.limit;
    });
  }
  /// Only the worlds in which the first symbol is 0 matter where there are terms or tasks.
  template <class Gate>
  [[nodiscard]] Worlds worlds_where(const Gate& gate) const {
    Worlds result;
    for (std::size_t world = 0; world < kWorlds; world += bounds.empty() ? 1U : 4U) {
      result[world] = weighs_in(
          gate, [&](Node operand) -> bool { return worlds_[operand][world]; },
          [&](Symbol symbol) { return static_cast<Gap>(world >> (2 * symbol) & 3); });
    }
    return result;
  }

  static const Worlds& worlds_of(Atom atom) {
    static std::map<std::tuple<Symbol, Symbol, Gap>, Worlds> known;
    const auto [entry, is_new] = known.try_emplace({atom.upper, atom.lower, atom.gap});
    for (std::size_t world = 0; is_new && world < kWorlds; ++world) {
      const auto value = [&](Symbol symbol) { return static_cast<Gap>(world >> (2 * symbol) & 3); };
      entry->second[world] = value(atom.upper) - value(atom.lower) >= atom.gap;
    }
    return entry->second;
  }

  [[nodiscard]] Worlds evaluate(Node each) const {
    if (formula.is_atom(each)) return worlds_of(formula.as_atom(each));
    if (formula.is_sum(each)) return worlds_where(formula.as_sum(each));
    if (formula.is_capacity(each)) return worlds_where(formula.as_capacity(each));
    Worlds result;
    if (formula.is_literal(each)) {
      const auto [variable, is_true] = formula.as_literal(each);
      for (std::size_t world = 0; world < kWorlds; ++world)
        result[world] = (world >> (2 * kSymbols + variable) & 1) == (is_true ? 1 : 0);
      return result;
    }
    const bool is_or = formula.kind(each) == Kind::kOr || each == kFalse;
    if (!is_or) result.set();
    for (const Node operand : formula.operands(each))
      result = is_or ? result | worlds_[operand] : result & worlds_[operand];
    for (const Symbol one :
         formula.is_distinct(each) ? formula.members(each) : std::span<const Symbol>()) {
      for (const Symbol other : formula.members(each)) {
        if (one < other) result &= worlds_of({one, other, true}) | worlds_of({other, one, true});
      }
    }
    return result;
  }

  std::minstd_rand random_;
  Atoms atoms_;
  std::vector<Worlds> worlds_;
};

search::Strategy strategy_of(unsigned seed) {
  std::mt19937 random(seed);
  const auto coin = [&] { return random() % 2 == 0; };
  search::Strategy strategy{static_cast<search::Strategy::Mode>(random() % 3), random() % 4 == 0,
                            coin(), coin()};
  strategy.saves_phases = coin();
  strategy.seed = seed % 3;
  strategy.thresholds = low_thresholds(seed);
  // Switching off any of these changes no answer.
  for (const char* name :
       {"equality", "closure", "all-pairs", "differences", "no-overlap", "capacity"}) {
    if (random() % 4 == 0) strategy.disabled.emplace_back(name);
  }
  return strategy;
}

/// Two searches that share clauses get more and more conjuncts, and take turns at the questions.
class SearchTrial {
 public:
  explicit SearchTrial(unsigned seed)
      : problem_(seed + 1, static_cast<RandomFormula::Atoms>(seed % 4)),
        required_(problem_.bounds),
        seed_(seed) {}

  void step() {
    std::vector<Node> added{problem_.clause(), problem_.clause()};
    if (!problem_.bounds.empty() && problem_.below(4) == 0) added = problem_.machine();
    if (seed_ % 4 == 3 || seed_ % 3 == 0)
      added.back() = problem_.formula.any({problem_.weighted(), problem_.below(2) == 0
                                                                    ? problem_.weighted()
                                                                    : problem_.node(0, true)});
    required_.insert(required_.end(), added.begin(), added.end());
    const std::vector<Node> assumed{problem_.node(1, true), problem_.node(0, true),
                                    seed_ % 4 == 3 ? problem_.weighted() : problem_.node(2, false)};
    catch_up(added);

    search::Search& search = *searches_[problem_.below(2)];
    search.assume(assumed, {});
    std::optional<bool> verdict;
    for (; !verdict; verdict = search.solve({.conflicts = 1}, {})) search.share(exchange_);
    search.share(exchange_);
    verdict = search.solve({}, {});

    const RandomFormula::Worlds models = problem_.models_of(required_);
    ASSERT_EQ(*verdict, (models & problem_.models_of(assumed)).any());
    ++(*verdict ? satisfiable : unsatisfiable);
    if (*verdict) {
      problem_.expect_model(search.witness(), required_);
      return problem_.expect_model(search.witness(), assumed);
    }
    std::vector<Node> core;
    for (const std::uint32_t at : search.failed()) core.push_back(assumed.at(at));
    ASSERT_TRUE((models & problem_.models_of(core)).none());
  }

  int satisfiable = 0;
  int unsatisfiable = 0;

 private:
  void catch_up(std::span<const Node> added) {
    const auto is_outdated = [](const auto& search) { return !search || search->is_outdated(); };
    const bool starts_over = std::ranges::any_of(searches_, is_outdated);
    if (starts_over) exchange_.clear();
    std::size_t budget = SIZE_MAX;
    const auto no_overlaps =
        find_no_overlaps(problem_.formula, required_, RandomFormula::kSymbols, {}, budget, {});
    for (unsigned copy = 0; auto& search : searches_) {
      if (starts_over) {
        search::Strategy strategy = strategy_of(2 * seed_ + copy++);
        strategy.is_lazy = strategy.is_lazy && !problem_.formula.has_weighted_symbols();
        search = std::make_unique<search::Search>(
            problem_.formula, strategy, Valuation{std::vector<Gap>(RandomFormula::kSymbols), {}});
      }
      search->require(starts_over ? std::span(required_) : added, {});
      search->set_no_overlaps(no_overlaps, {});
    }
  }

  RandomFormula problem_;
  std::vector<Node> required_;
  unsigned seed_;
  search::Exchange exchange_;
  std::array<std::unique_ptr<search::Search>, 2> searches_;
};

TEST(Search, AgreesWithBruteForceAsItGrowsAndShares) {
  const char* asked = std::getenv("POTOOLS_SEEDS");
  const unsigned seeds = asked != nullptr ? static_cast<unsigned>(std::stoul(asked)) : 300;
  int satisfiable = 0;
  int unsatisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    SearchTrial trial(seed);
    for (int step = 0; step < 10 && !HasFailure(); ++step) trial.step();
    satisfiable += trial.satisfiable;
    unsatisfiable += trial.unsatisfiable;
  }
  EXPECT_GT(satisfiable, seeds);
  EXPECT_GT(unsatisfiable, seeds);
}

TEST(ValueEncoding, KeepsTheModels) {
  int encoded = 0;
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    RandomFormula problem(seed + 1, RandomFormula::Atoms::kOffsets);
    Formula& formula = problem.formula;
    std::vector<Node> conjuncts = problem.bounds;
    for (Symbol one = 1; one < RandomFormula::kSymbols; ++one) {
      conjuncts.push_back(formula.atom({one, 0, Gap{problem.below(4) == 0 ? 0 : 1}}));
      for (Symbol other = 1; other < one; ++other) {
        const Gap gap = problem.below(4) == 0 ? 1 : 0;
        conjuncts.push_back(formula.any(
            {formula.atom({one, other, gap + 1}), formula.atom({other, one, 1 - gap})}));
      }
    }
    conjuncts.insert(conjuncts.end(), {problem.node(0, false), problem.node(0, true)});
    Instance instance(formula, conjuncts, RandomFormula::kSymbols, RandomFormula::kBooleans, {},
                      {});
    std::size_t budget = SIZE_MAX;
    instance.set_no_overlaps(find_no_overlaps(instance.formula(), instance.conjuncts(),
                                              RandomFormula::kSymbols, {}, budget, {}));
    const std::optional<Instance> by_values = encode_values(instance, {});
    if (!by_values) continue;
    ++encoded;
    search::Search search(by_values->formula(), {},
                          {std::vector<Gap>(RandomFormula::kSymbols), {}});
    search.require(by_values->conjuncts(), {});
    const bool expected = problem.models_of(conjuncts).any();
    ASSERT_EQ(search.solve({}, {}), expected) << seed;
    satisfiable += expected ? 1 : 0;
    if (expected) problem.expect_model(search.witness(), conjuncts);
  }
  EXPECT_GT(satisfiable, 20);
  EXPECT_GT(encoded, satisfiable + 5);
}

}  // namespace
}  // namespace po::test
