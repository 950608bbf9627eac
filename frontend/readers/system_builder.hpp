#pragma once

#include <string_view>
#include <vector>

#include "frontend/readers/readers.hpp"

namespace po::readers {

/// Turns what a reader sees into a System. Declarations may follow their uses, so terms are kept
/// in postfix form until finish() knows which names are variables.
class SystemBuilder {
 public:
  /// What a name is if nothing declares it.
  enum class Undeclared : std::uint8_t { kFunction, kVariable };

  explicit SystemBuilder(const Input& input) : input_(input) {}

  void declare_variable(std::string_view name, std::uint32_t offset);
  void declare_function(std::string_view name, std::string_view arity, std::uint32_t offset);

  /// Starts a term. The terms that end before its close() are its arguments.
  void open(std::string_view name, std::uint32_t offset);
  void close();
  /// A whole term that is a variable, whatever else has that name.
  void variable(std::string_view name, std::uint32_t offset);
  /// Makes a condition of the last two terms. Without `joins`, it is of the file's type.
  void condition(std::optional<bool> joins = std::nullopt) { joins_.push_back(joins); }
  /// Makes a rule of the terms since the last one: its two sides, and then its conditions.
  void rule(bool weak, Span span);

  /// ORIENTED or JOIN, in any letter case.
  void declare_condition_type(std::string_view type, std::uint32_t offset);
  /// A, C or AC, in any letter case.
  void declare_theory(std::string_view name, std::string_view theory, std::uint32_t offset);
  /// Freezes each argument of `name` that no later replacing() names.
  void declare_replacement_map(std::string_view name);
  /// `position` counts from 1.
  void replacing(std::string_view position, std::uint32_t offset);

  /// Adds the strategy that WST, ARI and XTC call `name`.
  void note_strategy(std::string_view name, std::uint32_t offset);
  [[nodiscard]] Restrictions& restrictions() { return system_.restrictions; }

  /// The file asks for complexity, or limits the start terms. Warns once.
  void note_complexity(std::uint32_t offset);
  /// The word for the terms from which rewriting starts, such as ALL or BASIC.
  void note_start_terms(std::string_view kind, std::uint32_t offset);

  /// After finish(): whether `name` is a constant only because nothing declares it.
  [[nodiscard]] bool is_undeclared_constant(std::string_view name) const;
  /// Warns of each undeclared constant that is named like a variable.
  void warn_of_forgotten_variables() const;
  System finish(Undeclared undeclared);

 private:
  struct Name {
    std::uint32_t first_offset;
    std::uint32_t arity = kNone;
    bool declared_function = false;
    bool declared_variable = false;
    std::uint32_t symbol = kNone;
    std::uint32_t variable = kNone;
  };
  struct Occurrence {
    std::uint32_t name;
    std::uint32_t arity;  ///< kNone for a variable().
    std::uint32_t offset;
  };

  struct MapEntry {
    std::string name;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> positions{};  ///< Each with its offset.
  };

  std::uint32_t intern(std::string_view name, std::uint32_t offset);
  void complete(Occurrence occurrence);
  void agree_on_arity(const Occurrence& occurrence);
  [[nodiscard]] bool is_variable(const Occurrence& occurrence, Undeclared undeclared) const;
  void number_symbols(Undeclared undeclared);
  Term build(std::size_t side, Undeclared undeclared);
  void build_rule(std::uint32_t rule, Undeclared undeclared);
  Term fresh_variable();
  void bind_variables(std::uint32_t rule);
  void require_bound(std::uint32_t rule, const char* otherwise);
  void build_theories();
  void build_replacement_map();

  const Input& input_;
  Names spellings_;
  std::vector<Name> names_;
  std::vector<Occurrence> open_;
  std::vector<Occurrence> postfix_;
  std::vector<std::uint32_t> side_starts_{0};
  std::vector<std::uint32_t> first_sides_{0};  ///< Of each rule.
  std::vector<std::optional<bool>> joins_;     ///< Of each condition.
  bool conditions_join_ = false;
  std::vector<std::pair<std::uint32_t, Theory>> theories_;
  std::vector<MapEntry> replacement_map_;
  std::vector<Term> stack_;
  std::vector<Variable> variables_;  ///< Those of the side that was built last.
  std::vector<std::uint32_t> last_bound_in_;
  bool asks_complexity_ = false;
  System system_;
};

}  // namespace po::readers
