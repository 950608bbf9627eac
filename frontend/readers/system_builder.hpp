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
  /// Makes a rule of the last two terms.
  void rule(bool weak, Span span);

  [[nodiscard]] Restrictions& restrictions() { return system_.restrictions; }

  /// The file asks for complexity, or limits the start terms. Warns once.
  void note_complexity(std::uint32_t offset);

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

  std::uint32_t intern(std::string_view name, std::uint32_t offset);
  void complete(Occurrence occurrence);
  void agree_on_arity(const Occurrence& occurrence);
  [[nodiscard]] bool is_variable(const Occurrence& occurrence, Undeclared undeclared) const;
  void number_symbols(Undeclared undeclared);
  Term build(std::size_t side, Undeclared undeclared, std::vector<Variable>& variables);
  void note_defect(std::uint32_t rule, std::span<const Variable> left,
                   std::span<const Variable> right);

  const Input& input_;
  Names spellings_;
  std::vector<Name> names_;
  std::vector<Occurrence> open_;
  std::vector<Occurrence> postfix_;
  std::vector<std::uint32_t> side_starts_{0};
  std::vector<Term> stack_;
  std::vector<std::uint32_t> last_bound_in_;
  bool asks_complexity_ = false;
  System system_;
};

}  // namespace po::readers
