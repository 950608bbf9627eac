#pragma once

#include "frontend/readers/number_builder.hpp"

namespace po::readers {

/// The actions for the parts of the .poc grammar that have the form `name(items)`: the functions
/// of terms, and the constraints on tasks. They may throw a Refusal. Each `end_` method gets the
/// text of the whole list.
class ListBuilder : public NumberBuilder {
 public:
  using NumberBuilder::NumberBuilder;

  void open_list(std::string_view text);
  [[nodiscard]] bool is_in_list() const { return !lists_.empty(); }

  void add_to_count(std::string_view text);
  void end_count(std::string_view text);
  void end_choice(std::string_view text);
  void end_quotient(std::string_view text);
  void end_remainder(std::string_view text);
  void end_magnitude(std::string_view text);

  /// Takes a start and a duration from the stack.
  void add_task(std::string_view text);
  void set_demand(std::string_view text);
  void set_presence() { lists_.back().tasks.back().present = pop_formula(); }
  void end_no_overlap(std::string_view text);
  void end_capacity(std::string_view text);

 private:
  struct List {
    std::vector<differences::TermValue> counted;
    std::vector<differences::Task> tasks;
    std::string_view first_demand;
  };

  /// Refuses `text` if the operand is made of natural numbers.
  differences::TermValue pop_term(std::string_view text);
  Expression pop_formula();
  List close_list();
  void end_function(const differences::TermValue& value);

  std::vector<List> lists_;  ///< Those that are open.
};

}  // namespace po::readers
