#include <array>
#include <nlohmann/json.hpp>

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

void add_model(Json& line, const Answer& answer, const Model& model) {
  const Vocabulary& vocabulary = answer.vocabulary;
  line["ranks"] = by_name(vocabulary.symbols, [&](Symbol symbol) { return model.ranks[symbol]; });
  line["booleans"] =
      answer.is_system
          ? Json::object()
          : by_name(vocabulary.booleans, [&](Boolean id) -> bool { return model.booleans[id]; });
  if (answer.is_system && answer.order.kind != OrderKind::kLpo) {
    line["statuses"] = by_name(vocabulary.symbols, [&](Symbol symbol) {
      const Status& status = model.statuses[symbol];
      return Json{{"status", status.multiset ? "mul" : "lex"},
                  {"permutation", from_one(status.positions)}};
    });
  }
  if (!answer.minimal) return;
  Json& pairs = line["minimal"] = Json::array();
  for (const Link& link : *answer.minimal) {
    pairs.push_back(Json::array(
        {vocabulary.symbols[link.upper], link.tied ? "=" : ">", vocabulary.symbols[link.lower]}));
  }
}

}  // namespace

std::string json_line(const Answer& answer, std::string_view file) {
  constexpr std::array kStatuses{"sat", "unsat", "error", "unknown"};
  Json line{{"file", file}, {"status", kStatuses.at(static_cast<std::size_t>(answer.verdict))}};
  if (answer.verdict == Verdict::kError || answer.verdict == Verdict::kUnknown) {
    line["message"] = answer.problem.summary();
  } else {
    line["decided_by"] = answer.used_solver ? "solver" : "optimiser";
  }
  if (answer.model) add_model(line, answer, *answer.model);
  if (!answer.reason.empty()) line["reason"] = answer.reason;
  if (answer.core) line["core"] = from_one(*answer.core);
  if (answer.quasi_exists) line["quasi_exists"] = *answer.quasi_exists;
  if (!answer.explanation.empty()) line["explanation"] = answer.explanation;
  if (answer.proof) line["proof"] = *answer.proof;
  if (!answer.remaining.empty()) line["remaining"] = answer.remaining;
  if (!answer.certificate.empty()) line["cpf"] = answer.certificate;
  for (const Diagnostic& warning : answer.warnings) line["warnings"].push_back(warning.summary());
  // ASCII only, so that no name can act on a terminal. File names need not be UTF-8.
  return line.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace po
