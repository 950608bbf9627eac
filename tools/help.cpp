#include "tools/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>

namespace po::tools {
namespace {

struct CommandText {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::array<std::string_view, 2> examples;
};

// In the order of Command.
constexpr std::array kCommands{
    CommandText{
        "po-compile",
        "[FILE]",
        "Compile a rewrite system or an order constraint for a SAT or SMT solver.\n"
        "With no FILE, or with -, read standard input.",
        {"po-compile --order matrix rules.trs | cadical | po-decode --order matrix rules.trs",
         "po-compile --emit smtlib-idl -o history.smt2 history.poc"}},
    CommandText{
        "po-decode",
        "PROBLEM [ANSWER]",
        "Turn a solver's answer into an order, and check it. PROBLEM is the compiled file,\n"
        "or the source with the options that compiled it. With no ANSWER, read standard "
        "input.",
        {"po-compile rules.trs | cadical | po-decode rules.trs", "po-decode rules.cnf answer.txt"}},
    CommandText{"po-solve",
                "[FILE|DIR]...",
                "Find an order for a rewrite system, or a model of a constraint.\n"
                "With no FILE, or with -, read standard input.",
                {"po-solve --order kbo --explain rules.trs", "po-solve --json -j 2 problems/"}},
    CommandText{
        "po-prove",
        "[FILE|DIR]...",
        "Prove or disprove that a rewrite system, or a set of size-change graphs, terminates.\n"
        "With no FILE, or with -, read standard input.",
        {"po-prove --disprove --timeout 60 rules.ari",
         "po-prove --cpf rules.ari | tail -n +2 > proof.xml"}},
    CommandText{"po-smt",
                "[FILE]",
                "Answer SMT-LIB commands on orders, differences and sums as they arrive.\n"
                "With no FILE, or with -, read standard input. It takes z3's arguments too:\n"
                "-in -smt2 -nw -v:N -st -model -version -t:MS -T:SECONDS -memory:MB NAME=VALUE",
                {"po-smt race.smt2", "po-smt --timeout 1 < questions.smt2"}},
};

const CommandText& text_of(Command command) {
  return kCommands.at(static_cast<std::size_t>(command));
}

std::string option_lines(const OptionHelp& option) {
  constexpr std::size_t kColumn = 26;
  constexpr std::size_t kWidth = 100 - kColumn;
  std::string head = "  " + option.form;
  std::string lines = head.size() < kColumn ? "" : std::exchange(head, "") + '\n';
  for (std::string_view rest = option.text; !rest.empty(); head.clear()) {
    const std::size_t end = rest.size() <= kWidth ? rest.size() : rest.rfind(' ', kWidth);
    lines += fmt::format("{:{}}{}\n", head, kColumn, rest.substr(0, end));
    rest = end < rest.size() ? rest.substr(end + 1) : "";
  }
  return lines;
}

/// Insertions, deletions, changes and swaps of neighbours. Letter case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
           std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> older = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string name_of(Command command) { return std::string(text_of(command).name); }

std::string usage_of(Command command) {
  return fmt::format("{} [OPTION]... {}", name_of(command), text_of(command).operands);
}

std::string help_text(Command command, std::span<const OptionHelp> options) {
  std::vector<OptionHelp> all(options.begin(), options.end());
  // The parser does not know --fallback, since Z3Arguments reads it first.
  if (command == Command::kSmt) {
    all.push_back({all.front().group, "--fallback z3|none",
                   "Hand the linked Z3 whatever would be refused (default: none)"});
  }
  std::string help = fmt::format("Usage: {}\n{}\n", usage_of(command), text_of(command).summary);
  for (const OptionHelp& first : all) {
    if (&*std::ranges::find(all, first.group, &OptionHelp::group) != &first) continue;
    help += '\n' + first.group + ":\n";
    for (const OptionHelp& option : all)
      help += option.group == first.group ? option_lines(option) : "";
  }
  help += "\nExamples:\n";
  for (const std::string_view example : text_of(command).examples)
    help += fmt::format("  {}\n", example);
  return help + fmt::format("\nSee {}(1).\n", name_of(command));
}

std::string suggestion(std::string_view given, std::span<const std::string> names) {
  // To leave off the end of a name is one slip, however long it is.
  const auto distance = [&](const std::string& name) {
    const bool is_cut = given.size() > 2 && name.starts_with(given);
    return is_cut ? 1 : edit_distance(given, name);
  };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  if (nearest == names.end() || 2 * distance(*nearest) > std::min(given.size(), nearest->size()))
    return "";
  return "; did you mean '" + *nearest + "'?";
}

}  // namespace po::tools
