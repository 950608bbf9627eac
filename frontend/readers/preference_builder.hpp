#pragma once

#include "frontend/readers/list_builder.hpp"

namespace po::readers {

/// The actions for the wishes and objectives of the .poc grammar. They may throw a Refusal.
class PreferenceBuilder : public ListBuilder {
 public:
  using ListBuilder::ListBuilder;

  void note_weight(std::string_view text) { weight_ = text; }
  void note_group(std::string_view text) { group_ = unquoted(text); }
  void end_wish(std::string_view text);

  void start_objective(std::string_view text);
  void end_objective(std::string_view text);

 private:
  std::string_view weight_;
  std::string group_;
};

}  // namespace po::readers
