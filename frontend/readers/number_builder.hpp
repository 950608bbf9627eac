#pragma once

#include "frontend/readers/constraint_builder.hpp"

namespace po::readers {

/// The actions for the numbers of the .poc grammar, which have a stack of their own. They may throw
/// a Refusal.
class NumberBuilder : public ConstraintBuilder {
 public:
  // The other operators go by their signs.
  static constexpr char kMax = 'M';
  static constexpr char kMin = 'm';

  using ConstraintBuilder::ConstraintBuilder;

  void add_numeral(std::string_view text);
  void add_name(std::string_view text);
  void change_sign(std::string_view text);
  /// `text` is the second operand.
  template <char Sign>
  void apply(std::string_view text) {
    combine(Sign, text);
  }

  void end_sum(std::string_view text);

  void start_comparisons(std::string_view text);
  void note_number_relation(std::string_view text) { number_relation_ = text; }
  void compare_numbers(std::string_view text);
  void end_comparisons();

  void note_new_name(std::string_view text);
  void set_least(std::string_view text) { range_.least = value_of(text); }
  void set_most(std::string_view text);
  void end_number_declaration(std::string_view text);
  void end_number_definition(std::string_view text);
  template <bool AreReal>
  void end_symbol_declaration(std::string_view text) {
    declare_symbols(AreReal);
    end_number_declaration(text);
  }

  /// Warns of each symbol that has the name of a number, since the number was likely meant.
  void warn_of_namesakes() const;

 protected:
  /// A quantity of naturals, or else a linear term of symbols. A numeral is the latter until it
  /// meets the former.
  struct Operand {
    std::uint32_t quantity = kNone;
    differences::TermValue term{differences::kInt};
    std::uint32_t deferred = 0;  ///< So many of `summands_` are yet to be added to it.

    [[nodiscard]] bool is_natural() const;
  };

  void push(const Operand& operand) { operands_.push_back(operand); }
  Operand pop();
  /// Starts an expression inside the one at hand, which leave() then goes on with.
  void enter(std::string_view opening);
  void leave();

  const char* start_ = nullptr;  ///< Of the expression at hand.

 private:
  [[nodiscard]] Value value_of(std::string_view text) const;
  /// From the start of the expression at hand to the end of `text`.
  [[nodiscard]] differences::Site up_to(std::string_view text) const;
  std::uint32_t quantity_of(const Operand& operand, std::string_view text);
  void combine(char sign, std::string_view text);
  differences::TermValue calculate(char sign, const differences::TermValue& a,
                                   const differences::TermValue& b, differences::Site site);
  void bind(std::string_view name, const Operand& meaning);
  void declare_symbols(bool are_real);

  std::vector<Operand> operands_;
  std::vector<differences::TermValue> summands_;  ///< Of the long sums that are being read.
  std::string_view number_relation_;
  std::vector<std::pair<const char*, std::string_view>> outer_;  ///< Their starts and relations.
  std::vector<std::string_view> new_names_;
  Range range_;
  Names names_;
  std::vector<Operand> meanings_;
};

}  // namespace po::readers
