#include "prover/workspace.hpp"

#include "backends/writers/writers.hpp"
#include "driver/model.hpp"
#include "driver/search.hpp"

namespace po::prove {

Goal Workspace::system_goal(std::vector<Rule> rules) {
  return {Goal::Kind::kSystem,
          std::make_shared<RuleSet>(system_.terms, std::move(rules), deadline()),
          {}};
}

Term Workspace::mark(Term term) {
  const Symbol root = system_.terms.head(term);
  if (marked_[root] == kNone) {
    std::string name = system_.symbols[root] + '#';
    while (system_.symbols.find(name) != kNone || system_.variables.find(name) != kNone)
      name += '#';
    marked_[root] = system_.symbols.intern(name);
    system_.arities.push_back(system_.arities[root]);
    system_.origins.push_back({root, true});
  }
  const std::span<const Term> arguments = system_.terms.arguments(term);
  return system_.terms.apply(marked_[root], std::vector(arguments.begin(), arguments.end()));
}

Term Workspace::numbered_variable(std::uint32_t index) {
  std::string name = "x" + std::to_string(index + 1);
  while (system_.symbols.find(name) != kNone) name += '\'';
  return system_.terms.variable(system_.variables.intern(name));
}

std::optional<Model> Workspace::solve(std::string_view step, const Lowered& constraint) {
  Instance instance = constraint.instance(system_.symbols.size(), deadline());
  if (dump_) {
    Map map;
    map.vocabulary = {system_.symbols, constraint.booleans, constraint.unknowns};
    dump_(step, write_poc(instance, map, deadline()));
  }
  const Outcome outcome = search(std::move(instance), run_);
  used_solver_ = used_solver_ || outcome.used_solver;
  if (!outcome.witness) return std::nullopt;
  std::optional<Model> model = make_model(*outcome.witness, system_.symbols.size(),
                                          constraint.booleans.size(), constraint.unknowns.size());
  if (!model) throw InternalError("the atoms of the model form a cycle");
  return model;
}

std::string Workspace::list(std::span<const Rule> rules) const {
  std::string text;
  for (const Rule& rule : rules) {
    deadline().poll();
    text += "    " + show(system_, rule) + '\n';
  }
  return text;
}

}  // namespace po::prove
