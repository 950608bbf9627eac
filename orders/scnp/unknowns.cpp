#include "orders/scnp/unknowns.hpp"

#include <fmt/compile.h>

#include "support/parse_number.hpp"

namespace po::sct {
namespace {

/// The reverse of unknown_of().
struct UnknownName {
  std::string_view role;
  unsigned level = 0;  ///< This and the next count from 1.
  unsigned argument = 0;
  std::string_view function;

  explicit UnknownName(std::string_view name) : role(name.substr(0, name.find(' '))) {
    const std::size_t end = name.find(' ', role.size() + 1);
    if (role.size() == name.size() || end == std::string_view::npos) return;
    const std::string_view numbers = name.substr(role.size() + 1, end - role.size() - 1);
    const std::size_t dot = numbers.find('.');
    level = to_number<unsigned>(numbers.substr(0, dot)).value_or(0);
    if (dot != std::string_view::npos)
      argument = to_number<unsigned>(numbers.substr(dot + 1)).value_or(0);
    function = name.substr(end + 1);
  }
};

}  // namespace

// The function comes last, since its name may hold anything.
std::string unknown_of(const char* role, unsigned level, const std::string& function) {
  return fmt::format(FMT_COMPILE("{} {} {}"), role, level + 1, function);
}

std::string unknown_of(const char* role, unsigned level, const std::string& function,
                       std::uint32_t argument) {
  return fmt::format(FMT_COMPILE("{} {}.{} {}"), role, level + 1, argument + 1, function);
}

std::string pairing_unknown(unsigned level, std::uint32_t call, std::uint32_t part) {
  return fmt::format(FMT_COMPILE("pairs {}.{}.{}"), level + 1, call + 1, part + 1);
}

bool RankingModel::holds(const std::string& boolean) const {
  const Boolean variable = names.booleans.find(boolean);
  return variable != kNone && model.booleans[variable];
}

std::uint32_t RankingModel::height(const std::string& symbol) const {
  const Symbol known = has_tags ? names.symbols.find(symbol) : kNone;
  return known == kNone ? 0 : model.ranks[known];
}

SetOrder RankingModel::order(unsigned level, Symbol function) const {
  const bool is_dual = holds(unknown_of("dual", level, program.functions[function]));
  if (holds(unknown_of("extreme", level, program.functions[function])))
    return is_dual ? SetOrder::kMin : SetOrder::kMax;
  return is_dual ? SetOrder::kDualMultiset : SetOrder::kMultiset;
}

Measure RankingModel::set(unsigned level, Symbol function, SetOrder order) const {
  Measure measure{order};
  const std::string& name = program.functions[function];
  for (std::uint32_t at = 0; at < program.arity(function); ++at) {
    const bool is_member = holds(unknown_of("member", level, name, at));
    measure.tags.push_back(is_member ? height(unknown_of("tag", level, name, at)) : kNone);
  }
  return measure;
}

std::pair<Program, Ranking> ranking_by_names(const Vocabulary& names, const Model& model) {
  Program program;
  std::vector<unsigned> levels;  // By function: how many sets it has.
  for (const Names* unknowns : {&names.symbols, &names.booleans}) {
    for (std::uint32_t at = 0; at < unknowns->size(); ++at) {
      const UnknownName name((*unknowns)[at]);
      if (name.level == 0 || std::max(name.level, name.argument) > names.booleans.size()) continue;
      const Symbol function = program.functions.intern(name.function);
      levels.resize(program.functions.size());
      program.parameters.resize(program.functions.size());
      if (name.role == "dual") levels[function] = std::max(levels[function], name.level);
      while (program.arity(function) < name.argument)
        program.parameters[function].push_back('x' + std::to_string(program.arity(function) + 1));
    }
  }
  const RankingModel values{program, names, model};
  Ranking ranking(levels.size());
  for (Symbol function = 0; function < levels.size(); ++function) {
    for (unsigned level = 0; level <= levels[function]; ++level) {
      ranking[function].push_back(
          {.number = values.height(unknown_of("number", level, program.functions[function]))});
      if (level < levels[function])
        ranking[function].push_back(values.set(level, function, values.order(level, function)));
    }
  }
  return {std::move(program), std::move(ranking)};
}

}  // namespace po::sct
