#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "driver/hiding.hpp"
#include "driver/report/report.hpp"

namespace po {
namespace {

using Json = nlohmann::ordered_json;

/// An object from names to values. The names are distinct, so the search for each is skipped.
template <class Value>
Json by_name(const Names& names, Value value) {
  Json::object_t object;
  object.reserve(names.size());
  for (std::uint32_t id = 0; id < names.size(); ++id) object.emplace_back(names[id], value(id));
  return object;
}

Json from_one(std::vector<std::uint32_t> numbers) {
  for (std::uint32_t& number : numbers) ++number;
  return numbers;
}

Json rows_of(const std::vector<Weight>& entries, std::size_t dimension) {
  Json rows = Json::array();
  for (std::size_t row = 0; row < dimension; ++row) {
    const std::span<const Weight> cells = std::span(entries).subspan(row * dimension, dimension);
    rows.push_back(std::vector(cells.begin(), cells.end()));
  }
  return rows;
}

/// Plain numbers, unless the order has a dimension.
Json function_data(const Function& function, bool has_dimension) {
  Json factors = Json::array();
  for (const std::vector<Weight>& factor : function.factors) {
    factors.push_back(has_dimension ? rows_of(factor, function.constant.size()) : Json(factor[0]));
  }
  Json data{{"combine", function.is_arctic ? "max" : "sum"},
            {"constant", has_dimension ? Json(function.constant) : Json(function.constant[0])},
            {function.is_arctic ? "offsets" : "coefficients", factors}};
  for (const auto& [first, second, factor] : function.products)
    data["products"].push_back({{"arguments", from_one({first, second})}, {"coefficient", factor}});
  return data;
}

void add_numbers(Json& line, const Answer& answer, const Solution& solution) {
  const Vocabulary& vocabulary = solution.vocabulary;
  const Model& model = solution.model;
  if (!answer.is_system && !model.numbers.empty()) {
    line["numbers"] = by_name(vocabulary.unknowns, [&](Unknown id) { return model.numbers[id]; });
  }
  if (model.variable_weight > 0) {
    line["w0"] = model.variable_weight;
    line["weights"] =
        by_name(vocabulary.symbols, [&](Symbol symbol) { return model.weights[symbol]; });
  }
  if (model.functions.empty()) return;
  line["interpretation"] = by_name(vocabulary.symbols, [&](Symbol symbol) {
    return function_data(model.functions[symbol], family_of(answer.order).has(Family::kDimension));
  });
}

void add_text(Json& line, const char* key, const std::string& text) {
  if (!text.empty()) line[key] = text;
}

/// Adds the list only if some item has a label. An item without one is null.
void add_labels(Json& line, const char* key, const std::vector<std::string>& labels) {
  if (std::ranges::all_of(labels, &std::string::empty)) return;
  for (const std::string& label : labels) line[key].push_back(label.empty() ? Json() : Json(label));
}

void add_score(Json& line, const Score& score, bool is_system) {
  const auto [numerator, denominator] = score.cost;
  line["cost"] = denominator == 1
                     ? Json(numerator)
                     : Json(static_cast<double>(numerator) / static_cast<double>(denominator));
  if (score.large_cost) line["cost"] = *score.large_cost;
  line["optimal"] = score.is_optimal;
  line["broken"] = from_one(score.broken);
  add_labels(line, "broken_labels", score.broken_labels);
  if (is_system) line["reversed"] = from_one(score.reversed);
  const std::vector<ObjectiveValue>& objectives = score.objectives;
  if (objectives.size() > 1 || (!objectives.empty() && objectives.front().is_term)) {
    for (const ObjectiveValue& objective : objectives)
      line["objectives"].push_back(objective.text());
  }
  for (std::size_t at = 0; !score.is_optimal && at < objectives.size(); ++at)
    line["bounds"].push_back(objectives[at].bound ? Json(objectives[at].bound->text()) : Json());
}

void add_outcome(Json& line, const Answer& answer, const Solution& solution) {
  const Vocabulary& vocabulary = solution.vocabulary;
  const Model& model = solution.model;
  if (model.ranks.size() == vocabulary.symbols.size())
    line["ranks"] = by_name(vocabulary.symbols, [&](Symbol symbol) { return model.ranks[symbol]; });
  if (solution.has_values())
    line["values"] =
        by_name(vocabulary.symbols, [&](Symbol id) { return solution.value_text(id); });
  line["booleans"] =
      answer.is_system
          ? Json::object()
          : by_name(vocabulary.booleans, [&](Boolean id) -> bool { return model.booleans[id]; });
  if (answer.is_system && !answer.order.is_plain() &&
      model.statuses.size() == vocabulary.symbols.size()) {
    line["statuses"] = by_name(vocabulary.symbols, [&](Symbol symbol) {
      const Status& status = model.statuses[symbol];
      return Json{{"status", status.flattens   ? "ac"
                             : status.multiset ? "mul"
                                               : "lex"},
                  {"permutation", from_one(status.positions)}};
    });
  }
  add_numbers(line, answer, solution);
  if (solution.score) add_score(line, *solution.score, answer.is_system);
  // Whoever picks the best of the parts must know which way is better.
  if (answer.part && solution.score && line.contains("objectives")) {
    for (const ObjectiveValue& objective : solution.score->objectives)
      line["maximised"].push_back(objective.is_maximised);
  }
  add_text(line, "translation", solution.translation);
  if (solution.minimal) {
    Json& pairs = line["minimal"] = Json::array();
    for (const Link& link : *solution.minimal) {
      pairs.push_back(Json::array(
          {vocabulary.symbols[link.upper], link.tied ? "=" : ">", vocabulary.symbols[link.lower]}));
    }
  }
  add_text(line, "explanation", solution.explanation);
  add_text(line, "cpf", solution.certificate);
}

void add_outcome(Json& line, const Answer& answer, const Conflict& conflict) {
  if (answer.order.bits) line["bits"] = *answer.order.bits;
  add_text(line, "reason", conflict.reason);
  if (conflict.core) line["core"] = from_one(*conflict.core);
  add_labels(line, "core_labels", conflict.core_labels);
  if (!conflict.given.empty()) line["given"] = conflict.given;
  if (conflict.quasi_exists) line["quasi_exists"] = *conflict.quasi_exists;
  add_text(line, "explanation", conflict.explanation);
  add_text(line, "translation", conflict.translation);
}

template <class Plain>
Json field_data(const Plain& value) {
  return value;
}

Json field_data(const std::vector<ProofStep>& steps) {
  Json list = Json::array();
  for (const ProofStep& step : steps) {
    Json branches = Json::array();
    for (const std::vector<ProofStep>& branch : step.branches)
      branches.push_back(field_data(branch));
    list.push_back({{"technique", step.technique},
                    {"removed", step.removed},
                    {"description", step.description},
                    {"branches", std::move(branches)}});
  }
  return list;
}

void add_outcome(Json& line, const Answer& /*answer*/, const Worded& worded) {
  for (const Worded::Field& field : worded.json)
    std::visit([&](const auto& value) { line[field.first] = field_data(value); }, field.second);
}

void add_outcome(Json& line, const Answer& /*answer*/, const Failure& failure) {
  line["message"] = failure.diagnostic.summary();
}

}  // namespace

std::string json_line(const Answer& answer, std::string_view file) {
  if (const std::optional<Answer> shown = without_hidden_symbols(answer))
    return json_line(*shown, file);
  constexpr std::array kStatuses{"sat", "unsat", "error", "unknown"};
  Json line{{"file", file}, {"status", kStatuses.at(static_cast<std::size_t>(answer.verdict()))}};
  if (answer.part) line["part"] = answer.part->text();
  if (answer.as<Failure>() == nullptr) {
    line["decided_by"] = answer.used_solver ? "solver" : "optimiser";
  }
  std::visit([&](const auto& outcome) { add_outcome(line, answer, outcome); }, answer.outcome);
  if (answer.verdict() != Verdict::kError) line["answer"] = headline(answer);
  if (answer.seconds) {
    line["seconds"] = std::round(*answer.seconds * 1e6) / 1e6;
    line["version"] = POTOOLS_VERSION;
  }
  for (const Diagnostic& warning : answer.warnings) line["warnings"].push_back(warning.summary());
  // ASCII only, so that no name can act on a terminal. File names need not be UTF-8.
  return line.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace po
