#pragma once

#include <cadical.hpp>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace po::test {

/// Gives a DIMACS text to a new solver.
inline void add_clauses(const std::string& text, CaDiCaL::Solver& solver) {
  solver.set("quiet", 1);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    for (int literal = 0; words >> literal;) solver.add(literal);
  }
}

/// The models of a DIMACS text over its first `count` variables, each as a string of 0 and 1.
inline std::set<std::string> projected_models(const std::string& text, int count) {
  constexpr int kSatisfiable = 10;
  CaDiCaL::Solver solver;
  add_clauses(text, solver);
  // A variable that no clause has must be known too. Releases differ in the call for that.
  for (const int literal : {count + 1, -count - 1, 0}) solver.add(literal);
  std::set<std::string> models;
  while (solver.solve() == kSatisfiable) {
    std::string model;
    for (int variable = 1; variable <= count; ++variable)
      model += solver.val(variable) > 0 ? '1' : '0';
    for (int variable = 0; const char bit : model)
      solver.add(bit == '1' ? -++variable : ++variable);
    solver.add(0);
    models.insert(model);
  }
  return models;
}

}  // namespace po::test
