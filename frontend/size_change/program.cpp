#include "frontend/size_change/program.hpp"

#include "support/spelling.hpp"

namespace po::sct {

std::string scg_name(const std::string& name) {
  std::string spelt = poc_name(name);
  const bool needs_quotes = spelt[0] != '"' && spelt.find_first_of(",#") != std::string::npos;
  if (!needs_quotes) return spelt;
  std::string quoted = "\"";
  for (const char c : spelt) quoted += c == '\\' ? "\\\\" : std::string{c};
  return quoted + '"';
}

std::string show_heading(const std::string& function, const std::vector<std::string>& values) {
  std::string text = scg_name(function) + '(';
  for (std::size_t at = 0; at < values.size(); ++at)
    text += (at == 0 ? "" : ", ") + scg_name(values[at]);
  return text + ')';
}

std::string show_call(const Program& program, std::uint32_t call) {
  const Call& shown = program.calls[call];
  return "call " + std::to_string(call + 1) + ": " +
         show_heading(program.functions[shown.caller], shown.old_values) + " -> " +
         show_heading(program.functions[shown.callee], shown.new_values);
}

std::string show_graph(const Call& call, const Graph& graph) {
  std::string text;
  for (const auto& [from, to, strict] : graph) {
    text += (text.empty() ? "" : " & ") + scg_name(call.old_values[from]) +
            (strict ? " > " : " >= ") + scg_name(call.new_values[to]);
  }
  return text.empty() ? "true" : text;
}

}  // namespace po::sct
