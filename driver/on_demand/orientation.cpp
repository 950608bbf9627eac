#include "driver/on_demand/orientation.hpp"

#include <algorithm>

#include "driver/on_demand/given.hpp"
#include "orders/families.hpp"

namespace po {

void Orientation::truncate(std::size_t count) {
  for (; demands_.size() > count; demands_.pop_back()) {
    if (const auto* fact = std::get_if<GivenFact>(&demands_.back())) session_.forget(*fact);
  }
  met_ = std::min(met_, count);
  if (!core_.empty() && core_.back() >= count) core_.clear();
}

bool Orientation::model_meets_demands_from(std::size_t first, const Deadline& deadline) const {
  const Precedence precedence = total_precedence(model_.ranks);
  const auto comparer =
      family_of(order_).methods.realise({system_.terms, model_, precedence, deadline});
  return std::ranges::all_of(std::span(demands_).subspan(first), [&](const Demand& demand) {
    const auto* rule = std::get_if<Rule>(&demand);
    if (rule == nullptr) return meets(precedence, std::get<GivenFact>(demand));
    return rule->weak ? comparer->decreases_weakly(*rule) : comparer->decreases_strictly(*rule);
  });
}

std::optional<Model> Orientation::solve(std::vector<std::uint32_t>& chosen, const Run& run) {
  std::vector<const Demand*> asked;
  asked.reserve(chosen.size());
  for (const std::uint32_t at : chosen) asked.push_back(&demands_[at]);
  std::vector<std::uint32_t> suspects;
  std::optional<Model> model = session_.solve(asked, run.call(), suspects);
  if (model) return model;
  for (std::uint32_t& at : suspects) at = chosen[at];
  std::ranges::sort(suspects);
  chosen = std::move(suspects);
  return std::nullopt;
}

bool Orientation::check(const Run& run) {
  if (!core_.empty()) return false;
  // The last order usually meets the new demands too, and then no search is needed.
  if (model_symbols_ != system_.symbols.size() || !model_meets_demands_from(met_, run.deadline)) {
    std::vector<std::uint32_t> chosen = ids_below(demands_.size());
    std::optional<Model> model = solve(chosen, run);
    if (!model) {
      core_ = std::move(chosen);
      return false;
    }
    family_of(order_).methods.check(order_, system_.arities, *model);
    model_ = std::move(*model);
    model_symbols_ = system_.symbols.size();
    met_ = 0;
    if (!model_meets_demands_from(0, run.deadline))
      throw InternalError("the checker rejected the model");
  }
  met_ = demands_.size();
  return true;
}

void Orientation::minimise_core(const Run& run) {
  // Those before `needed` are in every core within this one, so a smaller core starts with them.
  for (std::size_t needed = 0; needed < core_.size();) {
    std::vector<std::uint32_t> fewer = core_;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(needed));
    if (solve(fewer, run)) {
      ++needed;
    } else {
      core_ = std::move(fewer);
    }
  }
}

}  // namespace po
