#pragma once

#include <span>
#include <string>
#include <string_view>

#include "tools/command_line.hpp"

// What a command says about its own use.
namespace po::tools {

struct OptionHelp {
  std::string group;
  std::string form;  ///< Its names, and that of its value.
  std::string text;
};

std::string name_of(Command command);
std::string usage_of(Command command);
/// The completion script reads this layout. Groups come in the order of their first options.
std::string help_text(Command command, std::span<const OptionHelp> options);

/// "; did you mean ...?" with the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view given, std::span<const std::string> names);

}  // namespace po::tools
