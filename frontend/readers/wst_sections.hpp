#pragma once

#include <string_view>
#include <vector>

#include "frontend/readers/system_builder.hpp"

namespace po::readers {

/// Deals with the sections of a WST file that have no grammar. The format says to skip them, but
/// one that could change the question is noted in the system or refused, and any other that is no
/// remark gets a warning.
class OtherSections {
 public:
  OtherSections(const Input& input, SystemBuilder& builder) : input_(input), builder_(builder) {}

  /// `rest` is the file from a section's name on. Returns the length of that section, with its
  /// closing parenthesis. `after_rules` says whether a RULES section came before.
  std::size_t take(std::string_view rest, bool after_rules);

  /// Once the system is built: refuses a misspelt VAR that would have made a difference.
  void check_misspelt_variables() const;

 private:
  struct Section {
    std::string_view title;
    std::string_view body;
  };

  bool comment_ends_file(std::string_view rest, std::size_t length);
  void interpret(const Section& section);
  void note_strategy(std::string_view body);
  void check_unknown(const Section& section);
  [[noreturn]] void fail(std::string_view at, std::string message) const;
  void warn(std::string_view at, std::string message) const;

  const Input& input_;
  SystemBuilder& builder_;
  std::vector<Section> misspelt_variables_;
  /// No comment before here ends the file. Remembering that keeps many comments linear.
  const char* closed_until_ = input_.source.text().data();
};

}  // namespace po::readers
