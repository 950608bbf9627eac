#include <algorithm>
#include <cctype>
#include <map>

#include "driver/check/checker.hpp"
#include "driver/pictures/scene.hpp"
#include "frontend/differences/written_terms.hpp"
#include "middle/resources/capacities.hpp"
#include "middle/resources/no_overlaps.hpp"
#include "support/rational_arithmetic.hpp"

namespace po::pictures {
namespace {

class ResourceFinder {
 public:
  explicit ResourceFinder(const Scene& scene)
      : scene_(scene), constraint_(*scene.problem.constraint()), instance_(scene.instance()) {}

  std::vector<Resource> find() {
    if (constraint_.terms) add_stated(*constraint_.terms);
    std::size_t budget = thresholds::kResourcesEffort * (instance_.formula().size() + 2000);
    for (const NoOverlap& boxes :
         find_no_overlaps(instance_.formula(), instance_.conjuncts(), instance_.symbol_count(),
                          scene_.scale(), budget, {})) {
      // Those without separations are the members of a `distinct`, and no tasks.
      if (!boxes.separations.empty() && !any_holds(boxes.exceptions)) add_machines(boxes);
    }
    budget = thresholds::kResourcesEffort * (instance_.formula().size() + 2000);
    for (const FoundCapacity& capacity : find_capacities(instance_, budget, {})) {
      if (!any_holds(capacity.exceptions)) add_capacity(capacity);
    }
    name_the_rest();
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool any_holds(std::span<const Node> leaves) const {
    return std::ranges::any_of(leaves, [&](Node leaf) -> bool { return scene_.holds[leaf]; });
  }
  [[nodiscard]] Symbol named_or_none(Symbol symbol) const {
    return scene_.is_named(symbol) ? symbol : kNone;
  }

  void add_stated(const differences::WrittenTerms& terms) {
    const Deadline none;
    Interpretation model(constraint_, scene_.solution.model, none);
    std::map<Constraint::Expression, std::string> labels;
    for (const auto& [statement, label] : constraint_.labels)
      labels.emplace(constraint_.statements[statement].expression, label);
    for (const auto& [expression, tasks, capacity] : terms.resources) {
      if (!model.holds(expression)) continue;
      Resource resource{labels[expression], model.value_of(capacity).value_or(Rational{1})};
      for (const differences::Task& task : tasks) {
        const std::optional<Rational> start = model.value_of(task.start);
        const Rational duration = model.value_of(task.duration).value_or(Rational());
        const Rational demand = model.value_of(task.demand).value_or(Rational());
        if (!start || std::min(duration, demand) <= Rational() ||
            (task.present != kNone && !model.holds(task.present)))
          continue;
        const bool has_symbol = task.start.plus % 2 == 0 && task.start.minus == kNone;
        resource.bars.push_back(
            {has_symbol ? named_or_none(task.start.plus / 2) : kNone, *start, duration, demand});
      }
      found_.push_back(std::move(resource));
    }
    stated_ = found_.size();
  }

  /// In two dimensions, the second coordinate of a box of height 1 chooses its machine.
  void add_machines(const NoOverlap& boxes) {
    std::map<Rational, Resource> machines;
    for (const auto& [sides, absences] : boxes.boxes) {
      if (boxes.dimensions == 2 && sides[1].longest != 1) return;
      if (any_holds(absences)) continue;
      const Symbol start = sides[0].start;
      const Rational machine = boxes.dimensions == 2 ? scene_.value(sides[1].start) : Rational();
      Resource& resource = machines[machine];
      if (boxes.dimensions == 2) resource.name = "machine " + machine.text();
      // The capacity of two tasks is two clauses, and each has the length of only one.
      const Gap length = boxes.boxes.size() == 2 ? sides[0].longest : sides[0].size;
      resource.bars.push_back({named_or_none(start), scene_.value(start),
                               Rational::of(length, scene_.scale().unit_of(start))});
    }
    for (auto& [number, machine] : machines) add_unless_known(std::move(machine));
  }

  void add_capacity(const FoundCapacity& capacity) {
    Resource resource{"", {capacity.limit}};
    for (const auto& [task, demand] : capacity.loads) {
      const auto [symbol, delay] = task.start;
      const std::optional<Rational> start = exact_sum(scene_.value(symbol), {delay});
      if (start && !any_holds(task.absences))
        resource.bars.push_back({named_or_none(symbol), *start, {task.duration}, {demand}});
    }
    add_unless_known(std::move(resource));
  }

  // The formula also has what a stated resource was lowered to.
  void add_unless_known(Resource resource) {
    const auto covers = [&](const Resource& known) {
      const bool is_stated = &known < found_.data() + stated_;
      return (is_stated || (known.capacity == Rational{1} && resource.capacity == Rational{1})) &&
             std::ranges::all_of(resource.bars, [&](const Bar& bar) {
               return bar.symbol == kNone ||
                      std::ranges::find(known.bars, bar.symbol, &Bar::symbol) != known.bars.end();
             });
    };
    if (std::ranges::none_of(found_, covers)) found_.push_back(std::move(resource));
  }

  /// The word that the names of its tasks start with, as `saw` for `saw1` and `saw2`.
  [[nodiscard]] std::string common_word(const Resource& resource) const {
    std::optional<std::string> word;
    for (const Bar& bar : resource.bars) {
      if (bar.symbol == kNone) continue;
      const std::string& name = constraint_.vocabulary.symbols[bar.symbol];
      const auto is_letter = [](unsigned char c) { return c > 127 || std::isalpha(c) != 0; };
      const std::string own(name.begin(), std::ranges::find_if_not(name, is_letter));
      if (word.value_or(own) != own) return "";
      word = own;
    }
    return word.value_or("");
  }

  void name_the_rest() {
    std::map<std::string, std::size_t> uses;
    for (const Resource& resource : found_) ++uses[common_word(resource)];
    std::array<std::size_t, 2> numbers{};
    for (Resource& resource : found_) {
      if (!resource.name.empty()) continue;
      const std::string word = common_word(resource);
      const bool is_machine = resource.capacity == Rational{1};
      const std::string number = std::to_string(++numbers.at(is_machine ? 0 : 1));
      resource.name = word.size() > 1 && uses[word] == 1 && found_.size() > 1
                          ? word
                          : (is_machine ? "machine " : "resource ") + number;
    }
  }

  const Scene& scene_;
  const Constraint& constraint_;
  const Instance& instance_;
  std::vector<Resource> found_;
  std::size_t stated_ = 0;  ///< So many of them come first.
};

}  // namespace

std::vector<Resource> find_resources(const Scene& scene) { return ResourceFinder(scene).find(); }

}  // namespace po::pictures
