// Capacities and choices of machine: how they are found in plain arithmetic, and the workers that
// use them. Each optimum is held to a search over all start times.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <random>

#include "backends/engine/engine.hpp"
#include "backends/workers/local/advice.hpp"
#include "backends/workers/neighbourhood.hpp"
#include "middle/objectives/objectives.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

/// Tasks that each run in one of their modes, with a few precedences.
class SmallProject {
 public:
  enum class Spelling : std::uint8_t {
    kAtStarts,
    kNamedEnds,
    kAtEnds,
    kEachUnitOfTime,
    kCounts,
    kGuarded,
    kNamedBooleans,
    kWithoutOrderedPairs,
    kOptional,
    kLast = kOptional,
  };

  /// With `has_machines`, a task has a choice of machines. Else it needs some of each of two crews.
  SmallProject(unsigned seed, bool has_machines) : random_(seed), limit_(has_machines ? 1 : 4) {
    for (int task = 0; task < kTasks; ++task) {
      modes_.push_back({{1 + below(3), {1 + below(3), 1 + below(3)}}});
      if (has_machines) modes_.back() = {{1 + below(4), {1, 0}}, {1 + below(4), {0, 1}}};
      follows_.push_back(task > 0 && below(3) == 0 ? below(task) : -1);
    }
  }

  [[nodiscard]] int shortest() const {
    std::vector<std::array<int, 2>> loads(kHorizon + 4);
    std::vector<int> ends;
    int length = 1;
    while (!fits(length, loads, ends)) ++length;
    return length;
  }

  std::string with_capacities(Spelling spelling) {
    std::vector<std::string> lines;
    for (int task = 0; task < kTasks; ++task) {
      lines.push_back(fmt::format("(= e{0} (+ s{0} {1}))", task, duration(task)));
      if (spelling == Spelling::kOptional)
        lines.push_back(fmt::format("(or p{0} (> s{0} {1}))", task, kHorizon));
    }
    for (std::size_t crew = 0; crew < 2; ++crew) {
      for (int at = 0; at < (spelling == Spelling::kEachUnitOfTime ? kHorizon + 1 : kTasks); ++at)
        lines.push_back(check(spelling, crew, at, lines));
    }
    if (spelling == Spelling::kGuarded)
      lines.insert(lines.end(), {"(or on (< end 0))", "(or on (not p0))"});
    return script(lines);
  }

  std::string with_machines() {
    std::vector<std::string> lines;
    for (int task = 0; task < kTasks; ++task) {
      lines.push_back(fmt::format("(or r0_{0}_{0} r1_{0}_{0})", task));
      for (std::size_t machine = 0; machine < 2; ++machine) {
        const auto end = [&](int each) {
          return fmt::format("(+ s{} {})", each, duration(each, machine));
        };
        lines.push_back(fmt::format("(=> r{0}_{1}_{1} (<= {2} e{1}))", machine, task, end(task)));
        for (int other = 0; other < task; ++other)
          lines.push_back(
              fmt::format("(=> r{0}_{1}_{1} r{0}_{2}_{2} (or (<= {3} s{2}) (<= {4} s{1})))",
                          machine, task, other, end(task), end(other)));
      }
    }
    return script(lines);
  }

 private:
  static constexpr int kTasks = 6;
  static constexpr int kHorizon = 24;
  struct Mode {
    int duration;
    std::array<int, 2> demands;
  };

  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
  [[nodiscard]] const Mode& mode(int task, std::size_t at = 0) const {
    return modes_[static_cast<std::size_t>(task)][at];
  }
  [[nodiscard]] int duration(int task, std::size_t at = 0) const { return mode(task, at).duration; }
  [[nodiscard]] int predecessor(int task) const { return follows_[static_cast<std::size_t>(task)]; }

  bool fits(int length, std::vector<std::array<int, 2>>& loads, std::vector<int>& ends) const {
    if (ends.size() == modes_.size()) return true;
    const int before = follows_[ends.size()];
    for (const Mode& each : modes_[ends.size()]) {
      for (int start = before < 0 ? 0 : ends[static_cast<std::size_t>(before)];
           start + each.duration <= length; ++start) {
        const auto add = [&](int sign) {
          int peak = 0;
          for (auto& load : std::span(loads.begin() + start, loads.begin() + start + each.duration))
            peak = std::max(
                {peak, load[0] += sign * each.demands[0], load[1] += sign * each.demands[1]});
          return peak;
        };
        ends.push_back(start + each.duration);
        if (add(1) <= limit_ && fits(length, loads, ends)) return true;
        add(-1);
        ends.pop_back();
      }
    }
    return false;
  }

  std::string check(Spelling spelling, std::size_t crew, int at,
                    std::vector<std::string>& lines) const {
    using enum Spelling;
    const std::string moment = spelling == kEachUnitOfTime ? std::to_string(at)
                               : spelling == kAtEnds       ? fmt::format("(- e{} 1)", at)
                                                           : fmt::format("s{}", at);
    std::string terms;
    std::string weights;
    for (int task = 0; task < kTasks; ++task) {
      if (spelling == kWithoutOrderedPairs && (predecessor(task) == at || predecessor(at) == task))
        continue;
      const std::string end = spelling == kNamedEnds
                                  ? fmt::format("e{}", task)
                                  : fmt::format("(+ s{} {})", task, duration(task));
      std::string runs =
          fmt::format("(and (<= s{0} {1}) (not (>= {1} {2})) {3})", task, moment, end,
                      spelling == kOptional ? fmt::format("p{}", task) : "true");
      if (spelling == kNamedBooleans && task != at) {
        const std::string name = fmt::format("r{}_{}_{}", crew, task, at);
        lines.push_back(fmt::format("(= {} {})", name, std::exchange(runs, name)));
      }
      const int demand = mode(task).demands[crew];
      weights += fmt::format(" {}", demand);
      terms += spelling == kCounts ? ' ' + runs : fmt::format(" (* {} (ite {} 1 0))", demand, runs);
    }
    if (spelling == kCounts) return fmt::format("((_ pble {}{}){})", limit_, weights, terms);
    return fmt::format("(=> {} (< (+{}) {}))", spelling == kGuarded ? "on" : "true", terms,
                       limit_ + 1);
  }

  std::string script(std::vector<std::string> lines) {
    std::string text = "(declare-const end Int)(declare-const on Bool)";
    for (int task = 0; task < kTasks; ++task) {
      text += fmt::format(
          "(declare-const s{0} Int)(declare-const e{0} Int)(declare-const p{0} Bool)", task);
      for (int at = 0; at < 2 * kTasks; ++at)
        text += fmt::format("(declare-const r{}_{}_{} Bool)", at % 2, task, at / 2);
      lines.push_back(fmt::format("(and (<= 0 s{0} {1}) (<= e{0} end))", task, kHorizon));
      if (predecessor(task) >= 0)
        lines.push_back(fmt::format("(<= e{} s{})", predecessor(task), task));
    }
    std::ranges::shuffle(lines, random_);
    return text + fmt::format("\n(assert {})\n", fmt::join(lines, ")\n(assert "));
  }

  std::mt19937 random_;
  int limit_;
  std::vector<std::vector<Mode>> modes_;
  std::vector<int> follows_;
};

/// The proved optimum, or -1 if there is no model.
std::int64_t optimum_of(const std::string& script, const Settings& settings,
                        Stats* stats = nullptr) {
  const Answer found = solve(parse(script + "(minimize end)"), {settings, {}, stats});
  if (found.as<Solution>() == nullptr) return -1;
  const ObjectiveValue& best = found.as<Solution>()->score->objectives.at(0);
  EXPECT_TRUE(best.is_proved);
  return best.value.numerator;
}

TEST(Capacities, AreFoundHoweverTheyAreSpelled) {
  using Spelling = SmallProject::Spelling;
  for (unsigned seed = 0; seed < 3; ++seed) {
    SmallProject project(seed, false);
    const int shortest = project.shortest();
    for (int spelling = 0; spelling <= static_cast<int>(Spelling::kLast); ++spelling) {
      const std::string script = project.with_capacities(static_cast<Spelling>(spelling));
      SCOPED_TRACE(script);
      Stats stats;
      EXPECT_EQ(optimum_of(script, {}, &stats), shortest);
      EXPECT_EQ(stats.total("capacities", "capacities found"), 2) << spelling;
      const Settings settings = unusual_settings(seed * 9 + static_cast<unsigned>(spelling));
      EXPECT_FALSE(is_sat(parse(script + fmt::format("(assert (< end {}))", shortest)), settings));
      EXPECT_TRUE(is_sat(parse(script + fmt::format("(assert (<= end {}))", shortest)), settings));
    }
  }
}

// Each change makes some sum say less or more than the capacity would.
TEST(Capacities, ASumThatDiffersKeepsItsMeaning) {
  const std::array<std::pair<std::string, std::string>, 5> changes{{{") 5))", ") 9))"},
                                                                    {") 5))", ") 4))"},
                                                                    {"(* 3 ", "(* 0 "},
                                                                    {"(not (>= ", "(not (> "},
                                                                    {"(and (<= s", "(and (< s"}}};
  int altered = 0;
  for (unsigned seed = 0; seed < 45; ++seed) {
    SmallProject project(seed, false);
    std::string script = project.with_capacities(static_cast<SmallProject::Spelling>(seed % 9));
    const auto& [before, after] = changes[seed % changes.size()];
    for (std::size_t at = 0, left = 1 + seed % 7;
         left > 0 && (at = script.find(before, at + 1)) != std::string::npos; --left)
      script.replace(at, before.size(), after);
    const std::int64_t expected = optimum_of(script, at_level(0));
    altered += expected != project.shortest() ? 1 : 0;
    EXPECT_EQ(optimum_of(script, {}), expected) << script;
  }
  EXPECT_GT(altered, 3);
}

TEST(FlexibleShops, HaveTheOptimumOfBruteForce) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SmallProject project(seed, true);
    const std::string script = project.with_machines();
    Stats stats;
    EXPECT_EQ(optimum_of(script, {}, &stats), project.shortest()) << script;
    EXPECT_EQ(optimum_of(script, unusual_settings(seed)), project.shortest()) << script;
    EXPECT_GT(stats.total("alternatives", "facts found"), 0);
  }
}

// A search would need the pigeonhole principle for these.
TEST(LoadBound, ProvesThatMachinesAreFull) {
  std::string machines = "(declare-const end Int)";
  std::string crew = ":minimise end\n:capacity(6, ";
  for (int task = 0; task < 30; ++task) {
    machines += fmt::format(
        "(declare-const s{0} Int)(declare-const a{0} Bool)(declare-const b{0} Bool)(assert (and "
        "(or a{0} b{0}) (<= 0 s{0} (- end 5))))",
        task);
    for (int pair = 0; pair < 2 * task; ++pair)
      machines +=
          fmt::format("(assert (=> {0}{1} {0}{2} (or (<= (+ s{1} 5) s{2}) (<= (+ s{2} 5) s{1}))))",
                      "ab"[pair % 2], task, pair / 2);
    crew = fmt::format(":integer s{0}\n:(s{0} >= 0) & :(s{0} + 5 <= end)\n{1}s{0} for 5 uses 2{2}",
                       task, crew, task < 29 ? ", " : ")\n");
  }
  EXPECT_EQ(optimum_of(machines, {}), 75);
  const ObjectiveValue best =
      answer(parse(":integer end\n" + crew)).as<Solution>()->score->objectives.at(0);
  EXPECT_EQ(std::pair(best.value.numerator, best.is_proved), std::pair(std::int64_t{50}, true));
}

TEST(Advice, GivesTheDeadlinesAndReleasesThatMendAConjunct) {
  for (const char* demand : {"(<= (+ a (* 2 b) c) 40)", "(>= (+ a b c) 200)",
                             "(>= (+ a b) (* 2 c))", "((_ at-most 1) (> a 5) (> b 5) (> c 5))"}) {
    const Instance instance =
        instance_of(parse(std::string("(declare-const a Int)(declare-const b Int)(declare-const c "
                                      "Int)(assert (and (> a 0) (> b 0) (> c 0) ") +
                          demand + "))"));
    workers::Shop shop;
    shop.earliest_starts.assign(4, 0);
    shop.latest_starts.assign(4, 1000);
    shop.modes.assign(3, {{.uses = {{0, 0, 1, 1}}}});
    shop.modes.emplace_back(1);
    Valuation schedule{{10, 20, 30, 0}, {}};
    const auto is_model = [&] {
      const std::vector<bool> holds = evaluate(instance, schedule);
      return std::ranges::all_of(instance.conjuncts(), [&](Node node) { return holds[node]; });
    };
    ASSERT_FALSE(is_model());
    ASSERT_TRUE(workers::advise(shop, instance, schedule, evaluate(instance, schedule)));
    for (Symbol task = 0; task < 3; ++task)
      schedule.heights[task] =
          std::clamp(schedule.heights[task], shop.earliest_starts[task], shop.latest_starts[task]);
    EXPECT_TRUE(is_model()) << demand;
  }
}

TEST(Neighbourhoods, HoldTheirModelAndOnlyModelsOfTheWhole) {
  std::size_t smaller = 0;
  for (unsigned seed = 0; seed < 24; ++seed) {
    SmallProject project(seed, seed % 2 == 0);
    Instance whole = instance_of(parse(
        seed % 2 == 0 ? project.with_machines()
                      : project.with_capacities(static_cast<SmallProject::Spelling>(seed % 9))));
    optimise(whole, PassSelection().only("capacities"), {}, nullptr);
    const auto is_model = [](const Instance& instance, const Valuation& model) {
      const std::vector<bool> holds = evaluate(instance, model);
      return std::ranges::all_of(instance.conjuncts(),
                                 [&](Node node) -> bool { return holds[node]; });
    };
    const EngineOptions options;
    const Deadline deadline;
    Valuation model = decide(whole, {options, deadline}).model.value();
    workers::Neighbourhoods neighbourhoods(whole, seed);
    for (std::size_t shape = 0; shape < workers::Neighbourhoods::kShapes; ++shape) {
      const auto [part, fixed] = neighbourhoods.around(
          model, static_cast<workers::Neighbourhoods::Shape>(shape), 0.2, deadline);
      ASSERT_TRUE(is_model(part, model)) << seed;
      smaller += part.formula().size() < whole.formula().size() ? 1U : 0U;
      model = decide(part, {options, deadline}).model.value();
      for (const auto& [variable, is_true] : fixed) model.booleans[variable] = is_true;
      ASSERT_TRUE(is_model(whole, model)) << seed;
    }
  }
  EXPECT_GT(smaller, 36);
}

/// "sat", "unsat" or "undecided".
std::string verdict_on(const std::string& assertion) {
  const Problem problem = parse(
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const w Int)(assert "
      "(and " +
      assertion + "))");
  try {
    return solve(problem, {{}, Deadline(120)}).verdict() == Verdict::kSat ? "sat" : "unsat";
  } catch (const Undecided&) {
    return "undecided";
  }
}

TEST(Simplex, SettlesWhatBoundsCannot) {
  EXPECT_EQ(verdict_on("(<= (+ x y) z) (>= y 1) (>= x z)"), "unsat");
  EXPECT_EQ(verdict_on("(= x (* 2 y)) (= x (+ (* 2 z) 1))"), "unsat");
  EXPECT_EQ(verdict_on("(= (+ (* 6 x) (* 10 y) (* 15 z)) 1)"), "sat");
  EXPECT_EQ(verdict_on("(= (+ x y) 1000000000001) (= (- x y) (- 7))"), "sat");
  EXPECT_EQ(verdict_on("(= (+ x y) 1000000000001) (= (- x y) 8)"), "unsat");
  // Bounds alone would creep through this range one by one.
  const std::string range = "(<= 0 x 1000000000000) (<= 0 y 1000000000000) (<= 0 z 1000000000000)";
  EXPECT_EQ(verdict_on(range + "(> (+ x (* 2 y)) (* 3 z)) (> z x) (>= z y)"), "unsat");
}

TEST(Simplex, NoRefutationRestsOnALimitOfOurs) {
  EXPECT_EQ(verdict_on("(>= x 1000000000) (>= y (* 1000000000 x)) (>= z (* 1000000000 y))"),
            "undecided");
}

TEST(Rays, ShowThatASumHasNoBestValue) {
  const auto value_of = [](const std::string& commands) {
    const Answer found = answer(parse("(declare-const x Int)(declare-const y Int)" + commands));
    const ObjectiveValue& best = found.as<Solution>()->score->objectives.back();
    return best.is_proved ? best.text() : "open";
  };
  EXPECT_EQ(value_of("(assert (>= (+ x y) 3))(maximize (+ x (* 2 y)))"), "oo");
  EXPECT_EQ(value_of("(assert (= (* 3 x) (+ (* 2 y) 1)))(minimize x)"), "-oo");
  EXPECT_EQ(value_of("(assert (= (mod x 7) 3))(assert (<= 0 y 9))(maximize (+ x y))"), "oo");
  // Far out is not enough.
  EXPECT_EQ(value_of("(assert (<= (+ x y) 1000000000000000000))(assert (>= y 0))(maximize x)"),
            "open");
}

}  // namespace
}  // namespace po::test
