#include <algorithm>

#include "backends/writers/writers.hpp"
#include "driver/report/report.hpp"

namespace po {
namespace {

std::string show_precedence(const Answer& answer, const Model& model) {
  const Names& symbols = answer.vocabulary.symbols;
  if (!answer.minimal) {
    return symbols.size() == 0
               ? ""
               : show_ranking(symbols, model.ranks, ids_below(symbols.size())) + '\n';
  }
  std::string text;
  for (const std::string& chain : show_chains(symbols, model.ranks, *answer.minimal))
    text += chain + '\n';
  return text.empty() ? "(no pair is needed)\n" : text;
}

std::string show_statuses(const Answer& answer, const Model& model) {
  std::string text;
  for (Symbol symbol = 0; answer.order.kind != OrderKind::kLpo && symbol < model.statuses.size();
       ++symbol) {
    if (model.statuses[symbol].positions.empty()) continue;
    text += "status " + poc_name(answer.vocabulary.symbols[symbol]) + ": " +
            show_status(model.statuses[symbol]) + '\n';
  }
  return text;
}

std::string show_booleans(const Answer& answer, const Model& model) {
  std::string text;
  for (Boolean variable = 0; variable < model.booleans.size(); ++variable) {
    text += '?' + poc_name(answer.vocabulary.booleans[variable]) +
            (model.booleans[variable] ? " = true\n" : " = false\n");
  }
  return text;
}

}  // namespace

std::string_view headline(const Answer& answer) {
  if (answer.is_system) return answer.verdict == Verdict::kSat ? "YES" : "MAYBE";
  return answer.verdict == Verdict::kSat     ? "sat"
         : answer.verdict == Verdict::kUnsat ? "unsat"
                                             : "unknown";
}

std::string details(const Answer& answer) {
  if (!answer.certificate.empty()) return answer.certificate;
  if (answer.verdict == Verdict::kUnknown) return "No answer: " + answer.problem.message + ".\n";
  if (answer.proof) return *answer.proof;
  std::string text;
  if (answer.model && answer.is_system) {
    text = describe_order(answer.order) + ":\n" + show_precedence(answer, *answer.model) +
           show_statuses(answer, *answer.model);
  } else if (answer.model) {
    text = show_precedence(answer, *answer.model) + show_booleans(answer, *answer.model);
  } else if (answer.is_system) {
    text = "No " + describe_order(answer.order) + " orients the rules.\n";
    if (!answer.reason.empty()) text += "In fact " + answer.reason + ".\n";
  }
  return text + answer.explanation;
}

std::string describe_order(Order order) {
  const char* joint = order.kind == OrderKind::kLpos ? " and a " : " with a ";
  return std::string(order.traits().title) + joint +
         (order.quasi ? "quasi-precedence" : "strict precedence");
}

std::string show_ranking(const Names& names, std::span<const std::uint32_t> ranks,
                         std::vector<Symbol> symbols) {
  std::stable_sort(symbols.begin(), symbols.end(),
                   [&](Symbol f, Symbol g) { return ranks[f] > ranks[g]; });
  std::string text;
  for (std::size_t at = 0; at < symbols.size(); ++at) {
    if (at > 0) text += ranks[symbols[at - 1]] == ranks[symbols[at]] ? " = " : " > ";
    text += poc_name(names[symbols[at]]);
  }
  return text;
}

std::string show_status(const Status& status) {
  if (status.collapses) return "argument " + std::to_string(status.positions.front() + 1);
  std::string text = status.multiset ? "mul(" : "lex(";
  for (const std::uint32_t position : status.positions) {
    text += (text.ends_with('(') ? "" : ",") + std::to_string(position + 1);
  }
  return text + ')';
}

std::vector<std::string> show_chains(const Names& names, std::span<const std::uint32_t> ranks,
                                     std::vector<Link> links) {
  std::stable_sort(links.begin(), links.end(), [&](const Link& a, const Link& b) {
    return ranks[a.upper] != ranks[b.upper] ? ranks[a.upper] > ranks[b.upper] : a.tied && !b.tied;
  });
  std::vector<std::vector<std::uint32_t>> leaving(names.size());
  for (std::uint32_t at = size32(links); at-- > 0;) {
    leaving[links[at].upper].push_back(at);
    if (links[at].tied) leaving[links[at].lower].push_back(at);
  }
  std::vector<bool> shown(links.size());
  std::vector<std::string> chains;
  for (std::uint32_t first = 0; first < links.size(); ++first) {
    if (shown[first]) continue;
    Symbol end = links[first].upper;
    std::string& chain = chains.emplace_back(poc_name(names[end]));
    while (!leaving[end].empty()) {
      const std::uint32_t next = leaving[end].back();
      leaving[end].pop_back();
      if (shown[next]) continue;
      shown[next] = true;
      end = links[next].upper == end ? links[next].lower : links[next].upper;
      chain += (links[next].tied ? " = " : " > ") + poc_name(names[end]);
    }
  }
  return chains;
}

}  // namespace po
