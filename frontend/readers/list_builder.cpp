#include "frontend/readers/list_builder.hpp"

namespace po::readers {

using differences::Site;
using differences::TermValue;

void ListBuilder::open_list(std::string_view text) {
  enter(text);
  lists_.emplace_back();
}

ListBuilder::List ListBuilder::close_list() {
  leave();
  List list = std::move(lists_.back());
  lists_.pop_back();
  return list;
}

TermValue ListBuilder::pop_term(std::string_view text) {
  const Operand operand = pop();
  if (operand.quantity == kNone) return operand.term;
  Site(text).refuse("this takes terms of symbols, and not of numbers; declare them with :integer");
}

Constraint::Expression ListBuilder::pop_formula() {
  const Expression formula = stack_.back();
  stack_.pop_back();
  return formula;
}

void ListBuilder::end_function(const TermValue& value) {
  close_list();
  push({kNone, value});
}

void ListBuilder::add_to_count(std::string_view text) {
  const TermValue one = TermValue::numeral(differences::kInt, {1});
  lists_.back().counted.push_back(
      values_.choose(pop_formula(), one, {differences::kInt}, Site(text)));
}

void ListBuilder::end_count(std::string_view text) {
  const std::vector<TermValue>& counted = lists_.back().counted;
  end_function(counted.empty() ? TermValue{differences::kInt}
                               : values_.linear().total(counted, Site(text)));
}

void ListBuilder::end_choice(std::string_view text) {
  const TermValue otherwise = pop_term(text);
  const TermValue then = pop_term(text);
  end_function(values_.choose(pop_formula(), then, otherwise, Site(text)));
}

void ListBuilder::end_quotient(std::string_view text) {
  const TermValue divisor = pop_term(text);
  end_function(values_.quotient(pop_term(text), divisor, Site(text)));
}

void ListBuilder::end_remainder(std::string_view text) {
  const TermValue divisor = pop_term(text);
  end_function(values_.remainder(pop_term(text), divisor, Site(text)));
}

void ListBuilder::end_magnitude(std::string_view text) {
  const TermValue value = pop_term(text);
  const TermValue opposite = values_.linear().scaled(value, {-1}, Site(text));
  end_function(values_.extreme(true, value, opposite, Site(text)));
}

void ListBuilder::add_task(std::string_view text) {
  const TermValue duration = pop_term(text);
  lists_.back().tasks.push_back({pop_term(text), duration});
}

void ListBuilder::set_demand(std::string_view text) {
  List& list = lists_.back();
  const TermValue& demand = list.tasks.back().demand = pop_term(text);
  if (demand.is_numeral() && demand.offset.numerator < 0)
    Site(text).refuse("a demand is negative; tasks cannot make room for each other");
  if (list.first_demand.empty()) list.first_demand = text;
}

void ListBuilder::end_no_overlap(std::string_view text) {
  const List list = close_list();
  if (!list.first_demand.empty())
    Site(list.first_demand).refuse("only the tasks of a :capacity have a demand");
  values_.start_term();
  stack_.push_back(values_.no_overlap(list.tasks, Site(text)));
}

void ListBuilder::end_capacity(std::string_view text) {
  const List list = close_list();
  values_.start_term();
  stack_.push_back(values_.capacity(list.tasks, pop_term(text), Site(text)));
}

}  // namespace po::readers
