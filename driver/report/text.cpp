#include <algorithm>

#include "driver/hiding.hpp"
#include "driver/report/report.hpp"
#include "support/spelling.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

std::string show_precedence(const Solution& solution) {
  const Names& symbols = solution.vocabulary.symbols;
  const std::vector<std::uint32_t>& ranks = solution.model.ranks;
  if (ranks.empty() && !solution.minimal) return "";
  if (!solution.minimal) return show_ranking(symbols, ranks, ids_below(symbols.size())) + '\n';
  std::string text;
  for (const std::string& chain : show_chains(symbols, ranks, *solution.minimal))
    text += chain + '\n';
  return text.empty() ? "(no pair is needed)\n" : text;
}

std::string show_statuses(const Solution& solution) {
  const std::vector<Status>& statuses = solution.model.statuses;
  std::string text;
  for (Symbol symbol = 0; symbol < statuses.size(); ++symbol) {
    if (statuses[symbol].positions.empty()) continue;
    text += "status " + poc_name(solution.vocabulary.symbols[symbol]) + ": " +
            show_status(statuses[symbol]) + '\n';
  }
  return text;
}

std::string show_unknowns(const Solution& solution, std::span<const Symbol> in_order) {
  const Model& model = solution.model;
  std::string text;
  for (const Symbol symbol : in_order.first(solution.has_values() ? in_order.size() : 0)) {
    text.append(poc_name(solution.vocabulary.symbols[symbol])).append(" = ");
    text.append(solution.value_text(symbol)) += '\n';
  }
  for (Boolean variable = 0; variable < model.booleans.size(); ++variable) {
    text += '?' + poc_name(solution.vocabulary.booleans[variable]) +
            (model.booleans[variable] ? " = true\n" : " = false\n");
  }
  for (Unknown unknown = 0; unknown < model.numbers.size(); ++unknown) {
    text += ':' + poc_number_name(solution.vocabulary.unknowns[unknown]) + " = " +
            std::to_string(model.numbers[unknown]) + '\n';
  }
  return text;
}

std::string show_numbers(const Solution& solution) {
  const Names& symbols = solution.vocabulary.symbols;
  const Model& model = solution.model;
  std::string text;
  if (model.variable_weight > 0)
    text = show_weights(symbols, model, ids_below(symbols.size())) + '\n';
  for (Symbol symbol = 0; symbol < model.functions.size(); ++symbol) {
    text += show_function(symbols[symbol], model.functions[symbol]) + '\n';
  }
  return text;
}

std::string show_score(const Solution& solution) {
  if (!solution.score) return "";
  const Score& score = *solution.score;
  std::string text;
  for (const ObjectiveValue& objective : score.objectives) text += show_objective(objective) + '\n';
  // A compiled file alone tells only the total.
  if (text.empty() && (!score.broken.empty() || !score.is_optimal))
    text = show_objective({.name = "", .value = score.cost, .is_proved = score.is_optimal}) + '\n';
  return text + score.listing;
}

std::string show_outcome(const Answer& answer, const Solution& solution) {
  if (!solution.certificate.empty()) return solution.certificate;
  if (!solution.translation.empty()) return solution.translation;
  if (!answer.is_system)
    return show_precedence(solution) +
           show_unknowns(solution, ids_below(solution.model.ranks.size())) + show_score(solution);
  std::string title = describe_order(answer.order);
  if (title[0] >= 'a') title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return title + ":\n" + show_precedence(solution) +
         (answer.order.is_plain() ? "" : show_statuses(solution)) + show_numbers(solution) +
         show_score(solution) + solution.explanation;
}

std::string show_outcome(const Answer& answer, const Conflict& conflict) {
  if (!answer.is_system) {
    const std::string bound =
        "This holds for numbers below " + std::to_string(answer.order.largest() + 1) + ".\n";
    return (answer.order.bits ? bound : "") + conflict.explanation;
  }
  return "No " + describe_order(answer.order) + describe_bound(answer.order) +
         (answer.is_relaxed ? " orients the equations.\n" : " orients the rules.\n") +
         (conflict.reason.empty() ? "" : "In fact " + conflict.reason + ".\n") +
         conflict.explanation;
}

std::string show_outcome(const Answer& /*answer*/, const Worded& worded) { return worded.details; }

std::string show_outcome(const Answer& /*answer*/, const Failure& failure) {
  return "No answer: " + failure.diagnostic.message + ".\n";
}

std::string show_part(const Answer& answer) {
  return answer.part ? answer.part->sentence() + '\n' : "";
}

std::string outline_if_long(const Worded& worded) {
  constexpr std::ptrdiff_t kScreen = 40;
  const auto field = [&](const char* key) {
    return std::ranges::find(worded.json, key, &Worded::Field::first);
  };
  if (field("steps") == worded.json.end() || field("cpf") != worded.json.end() ||
      std::ranges::count(worded.details, '\n') <= kScreen)
    return "";
  return outline_of(std::get<std::vector<ProofStep>>(field("steps")->second));
}

}  // namespace

std::string show_objective(const ObjectiveValue& objective) {
  const std::string name = printable(objective.name);
  std::string text = !objective.is_term
                         ? (name.empty() ? "Cost" : "Cost of " + name)
                         : (objective.is_maximised ? "Maximise " : "Minimise ") + name;
  text += ": " + objective.text();
  if (objective.extreme == ObjectiveValue::Extreme::kInfinite) return text + " (unbounded)";
  if (objective.is_proved) return text + " (optimal)";
  if (!objective.bound) return text + " (not proved optimal)";
  return text + " (not proved optimal; the best is at " +
         (objective.is_maximised ? "most " : "least ") + objective.bound->text() + ")";
}

std::string_view headline(const Answer& answer) {
  const Verdict verdict = answer.verdict();
  if (const auto* worded = answer.as<Worded>()) return worded->headline;
  if (answer.is_system && !answer.is_relaxed) return verdict == Verdict::kSat ? "YES" : "MAYBE";
  return verdict == Verdict::kSat ? "sat" : verdict == Verdict::kUnsat ? "unsat" : "unknown";
}

std::string details(const Answer& answer) {
  if (const std::optional<Answer> shown = without_hidden_symbols(answer)) return details(*shown);
  const auto* solution = answer.as<Solution>();
  const bool is_for_program =
      solution != nullptr && !(solution->certificate.empty() && solution->translation.empty());
  return (is_for_program ? "" : show_part(answer)) +
         std::visit([&](const auto& outcome) { return show_outcome(answer, outcome); },
                    answer.outcome);
}

std::string details_for_terminal(const Answer& answer) {
  if (const std::optional<Answer> shown = without_hidden_symbols(answer))
    return details_for_terminal(*shown);
  if (const auto* worded = answer.as<Worded>()) return outline_if_long(*worded) + details(answer);
  const auto* solution = answer.as<Solution>();
  if (solution == nullptr || !solution->has_values() || !solution->translation.empty())
    return details(answer);
  // The values tell the order, so the chain of ranks is left out.
  std::vector<Symbol> by_value = ids_below(solution->model.ranks.size());
  std::ranges::stable_sort(by_value, {}, [&](Symbol at) { return solution->model.ranks[at]; });
  return show_part(answer) + show_score(*solution) + show_unknowns(*solution, by_value);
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
