#include "frontend/differences/definitions.hpp"

#include "support/stack.hpp"

namespace po::differences {

bool Definitions::visit_symbol(Symbol symbol) {
  const std::vector<CompactLifter::Name>& names = lifter_.names();
  const auto name = std::ranges::lower_bound(names, symbol, {}, &CompactLifter::Name::symbol);
  if (name == names.end() || name->symbol != symbol) return false;
  const auto place = static_cast<std::uint32_t>(name - names.begin());
  if (is_defined_.size() <= place) is_defined_.resize(names.size());
  if (!is_defined_[place]) defined_.push_back(place);
  is_defined_[place] = true;
  return true;
}

bool Definitions::visit(Expression expression) {
  if (uses_.size() <= expression) uses_.resize(constraint_.expression_count());
  if (uses_[expression] != Use::kUnknown) return uses_[expression] == Use::kHiddenSymbol;
  deadline_.poll();
  bool has_hidden = false;
  constraint_.for_each_symbol(
      expression, [&](Symbol symbol) { has_hidden = visit_symbol(symbol) || has_hidden; });
  for (const Expression operand : constraint_.operands(expression))
    has_hidden = with_stack([&] { return visit(operand); }) || has_hidden;
  uses_[expression] = has_hidden ? Use::kHiddenSymbol : Use::kNoHiddenSymbol;
  visited_.push_back(expression);
  return has_hidden;
}

Expression Definitions::define_from(std::size_t first, Site term) {
  if (first == defined_.size()) return all_;
  std::vector<Expression> parts;
  if (all_ != kNone) parts.push_back(all_);
  for (std::size_t at = first; at < defined_.size(); ++at)
    visit(parts.emplace_back(lifter_.definition_of(lifter_.names()[defined_[at]], term)));
  return all_ = parts.size() == 1 ? parts[0] : constraint_.combine(Operator::kAnd, parts);
}

Expression Definitions::needed_by(Expression formula, Site term) {
  const std::size_t first = defined_.size();
  return !lifter_.names().empty() && visit(formula) ? define_from(first, term) : kNone;
}

Expression Definitions::needed_by(const Preferences::Term& objective, Site term) {
  const std::size_t first = defined_.size();
  const bool has_hidden = visit_symbol(objective.upper);
  return visit_symbol(objective.lower) || has_hidden ? define_from(first, term) : kNone;
}

void Definitions::truncate(const Mark& mark) {
  for (; visited_.size() > mark.visited; visited_.pop_back())
    uses_[visited_.back()] = Use::kUnknown;
  for (; defined_.size() > mark.defined; defined_.pop_back()) is_defined_[defined_.back()] = false;
  all_ = mark.all;
}

}  // namespace po::differences
