#include "driver/report/report.hpp"
#include "frontend/problem.hpp"
#include "support/parse_number.hpp"

namespace po {

std::string dimacs_answer(const Problem& problem, const Model& model) {
  constexpr std::size_t kWidth = 78;
  const Names& booleans = problem.constraint()->vocabulary.booleans;
  std::vector<bool> values(problem.variables.value() + 1);
  for (Boolean boolean = 0; boolean < booleans.size(); ++boolean) {
    if (const auto number = to_number<std::size_t>(booleans[boolean]))
      values[*number] = model.booleans[boolean];
  }
  std::string text = "s SATISFIABLE\nv";
  std::size_t line_start = text.size() - 1;
  for (std::size_t variable = 1; variable <= values.size(); ++variable) {
    const std::string word = variable == values.size()
                                 ? " 0"
                                 : (values[variable] ? " " : " -") + std::to_string(variable);
    if (text.size() - line_start + word.size() > kWidth) line_start = (text += "\nv").size() - 1;
    text += word;
  }
  return text + '\n';
}

}  // namespace po
