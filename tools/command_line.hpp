#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "driver/settings.hpp"
#include "frontend/problem.hpp"

namespace po::tools {

enum class Command : std::uint8_t { kCompile, kDecode, kSolve, kProve, kSmt };

/// What the user asked for.
struct Invocation {
  std::string program;
  Settings settings;
  std::vector<std::string> inputs;
  std::optional<InputFormat> format;
  std::string output;  ///< Empty for standard output.
  bool json = false;
  bool stats = false;
  std::optional<double> timeout;
  unsigned jobs = 1;
  std::vector<std::string> given;
  bool names_order = false;  ///< Whether --order names a family of orders on terms.
  bool names_scnp = false;

  bool prints_old_models = false;  ///< po-smt only.
  std::string proof_directory;
  std::string variables_file;

  // po-solve only.
  bool lists_models = false;
  bool counts_models = false;
  std::optional<std::uint64_t> most_models;

  // po-prove only.
  std::string dump_directory;
  std::string category;
  std::string strategy;
  std::vector<std::string> disabled_techniques;
  std::optional<unsigned> threads;
  bool is_wst_mode = false;  ///< AProVE's -m wst.
  bool certifiable = false;
  bool disprove = false;
};

/// What the command does without options.
Invocation default_invocation(Command command);
/// Reads what follows the program's name. Returns the text to print instead of running, if an
/// option asks for one. Throws InputError.
std::optional<std::string> read_arguments(Command command, std::span<char*> arguments,
                                          Invocation& invocation);

/// All of a main function: parses the arguments, runs `body`, and reports what it throws.
int run_command(Command command, std::span<char*> arguments,
                const std::function<int(Invocation&)>& body);

}  // namespace po::tools
