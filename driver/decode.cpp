#include "driver/decode.hpp"

#include <algorithm>

#include "backends/engine/emit.hpp"
#include "backends/engine/engine.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "driver/best/claims.hpp"
#include "driver/bounds.hpp"
#include "driver/check/costs.hpp"
#include "driver/compile.hpp"
#include "driver/model.hpp"
#include "driver/parts.hpp"
#include "driver/proof/checkable.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "driver/solve.hpp"
#include "frontend/hidden_symbols.hpp"
#include "orders/families.hpp"
#include "support/rational_arithmetic.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

Order order_of(const Map& map, const Source& compiled) {
  for (const Family& family : all_families()) {
    if (family.name == map.order)
      return {family.kind, map.quasi, Filter::kNothing, map.bits, map.dimension};
  }
  compiled.fail("the order " + cited(map.order) + " is unknown to this release");
}

/// Whether an `unsat` may be about ranges that --bits made up for the symbols of sums. Only an
/// --emit that needs no ranges rules that out, since `unsat` looks the same in every logic.
bool may_deny_ranges(const Problem& problem, const Reply& reply, const Settings& settings) {
  return reply.status == Reply::Status::kUnsat && needs_bounds(settings.emit) &&
         problem.constraint() != nullptr && problem.constraint()->first_sum_of_symbols() != nullptr;
}

/// What the solver may have been given, the likeliest first. So `--emit` need not be repeated.
std::vector<Emit> formats_for(const Problem& problem, const Reply& reply,
                              const Settings& settings) {
  const Constraint* constraint = problem.constraint();
  const bool has_numbers = constraint != nullptr ? !constraint->quantities.empty()
                                                 : family_of(settings.order).has_weights();
  const auto has_sort = [&](Reply::Sort sort) {
    return std::ranges::count(reply.values, sort, &Reply::Value::sort) > 0;
  };
  if (settings.emit == Emit::kIcnf) return {Emit::kIcnf};
  // Without a model, only the map is of use, and SMT-LIB is the cheapest way to one.
  if (settings.keep || (reply.status == Reply::Status::kSat && !reply.is_smt))
    return {has_objectives(problem, settings) ? Emit::kWcnf : Emit::kDimacs};
  // Clauses and bit-vectors have bounded numbers and sums, so `--bits` must not be forgotten.
  if (has_sort(Reply::Sort::kBitVector) ||
      (!reply.is_smt && (constraint != nullptr || !has_numbers)) ||
      (may_deny_ranges(problem, reply, settings) &&
       (settings.order.bits || settings.emit == Emit::kSmtlib)))
    return {Emit::kSmtlib};
  // The bounds that bit-vectors get may have let the passes settle all symbols.
  if (constraint != nullptr && constraint->first_sum_of_symbols() != nullptr &&
      !has_sort(Reply::Sort::kInteger))
    return {Emit::kSmtlibInt, Emit::kSmtlib};
  if (!has_numbers || has_sort(Reply::Sort::kInteger) || settings.emit == Emit::kSmtlibInt)
    return {Emit::kSmtlibInt};
  // The two differ in their bounds. A claim of `unsat` is taken for the narrower.
  if (constraint != nullptr) return {Emit::kSmtlibInt};
  return {Emit::kSmtlib, Emit::kSmtlibInt};
}

/// What can be said without the problem. A model that is not optimal may meet a wish that it does
/// not claim to.
Score score_by_selectors(const Map& map, const Reply& reply, const Fitted& chosen,
                         const Valuation& model) {
  const Boolean first = map.vocabulary.booleans.size();
  const auto gives_up = [&](Literal literal) {
    return literal.variable >= first && !literal.positive;
  };
  Score score;
  score.is_optimal =
      chosen.is_optimal || reply.is_smt || std::ranges::none_of(chosen.witness.literals, gives_up);
  for (std::uint32_t at = 0; at < map.wishes.size(); ++at) {
    if (model.booleans[first + at]) continue;
    const std::optional<Rational> cost = exact_sum(score.cost, map.wishes[at]);
    if (!cost) throw InputError("the map is damaged: its weights are too large");
    score.cost = *cost;
    score.broken.push_back(at);
  }
  if (!score.broken.empty())
    score.listing = map.order.empty() ? "Broken wishes:\n" : "Not oriented:\n";
  for (const std::uint32_t at : score.broken)
    score.listing += (map.order.empty() ? "  wish " : "  rule ") + std::to_string(at + 1) + '\n';
  return score;
}

/// The map has no terms, so it can tell that one is unbounded, and nothing of those after it.
void note_endless(std::span<const Endless> endless, const Valuation& model, Score& score) {
  for (const auto& [objective, first, count] : endless) {
    const auto digits = model.booleans.begin() + first;
    if (!score.is_optimal || std::count(digits, digits + count, false) > 0) continue;
    score.is_optimal = false;
    score.listing.insert(0, "Objective " + std::to_string(objective + 1) + " is unbounded.\n");
  }
}

/// What keeps an `unsat` or an optimum from being one of the problem.
std::string describe_confinement(const Map& map) {
  const auto [symbol, bits] = map.confined.value();
  const std::string name(map.vocabulary.symbols[symbol]);
  return "within the range that --bits " + std::to_string(bits) + " gave to " +
         (is_hidden(name) ? "a term" : cited(name)) + ", which lacks a bound";
}

/// `found` gets the model as the IR has it.
Answer decode_with_map(const Source& compiled, Map map, const Reply& reply, Valuation& found,
                       const Deadline& deadline) {
  Answer answer;
  answer.is_system = !map.order.empty();
  if (answer.is_system) answer.order = order_of(map, compiled);
  answer.order.bits = map.bits;
  answer.is_relaxed = map.most_rules || map.equations;
  answer.used_solver = !map.decided;
  answer.part = map.part;
  if (reply.status == Reply::Status::kUnknown) {
    answer.outcome = Failure{true, {"", "the solver gave up", ""}};
    return answer;
  }
  if (reply.status == Reply::Status::kUnsat) {
    if (map.decided == true && !has_added_clauses(compiled)) {
      throw InputError(
          "the solver says unsatisfiable, but the formula is true; is its answer for another "
          "problem?");
    }
    if (map.confined) {
      answer.outcome = Failure{true, {"", "there is no model " + describe_confinement(map), ""}};
    } else {
      answer.outcome = Conflict{map.reason};
    }
    return answer;
  }
  const Fitted chosen = fit(compiled, map, reply, deadline);
  Witness witness;  // A wish that the passes have met is no longer in the formula.
  const Boolean first_selector = map.vocabulary.booleans.size();
  for (Boolean at = 0; at < map.more_booleans; ++at)
    witness.literals.push_back({first_selector + at, true});
  witness.append(chosen.witness);
  witness.append(map.assumed);
  const auto& [symbols, booleans, unknowns] = map.vocabulary;
  std::optional<Valuation> valuation = valuation_of(witness, map.extent(), deadline);
  if (!valuation || map.decided == false) reject_model("it contradicts the map");
  found = *valuation;
  std::optional<Score> score;
  if (answer.is_relaxed || map.more_booleans > 0)
    score = score_by_selectors(map, reply, chosen, found);
  if (score && score->is_optimal && map.confined) {
    score->is_optimal = false;
    answer.warnings.push_back({"", "the model is the best only " + describe_confinement(map), ""});
  }
  valuation->booleans.resize(first_selector);
  Model model = model_of(std::move(*valuation), symbols.size(), map.scale);
  if (answer.is_system) {
    family_of(answer.order)
        .methods.decode({answer.order, symbols, map.arities, booleans, unknowns}, model);
  }
  answer.outcome = Solution{.vocabulary = std::move(map.vocabulary),
                            .model = std::move(model),
                            .score = std::move(score)};
  return answer;
}

std::string checkable_with_map(const Problem& problem, const Reply& reply, const Run& run) {
  if (problem.system() != nullptr && run.settings.order.permutes() &&
      reply.status == Reply::Status::kSat) {
    throw InputError(
        "the solver has found that there is an order, but the clauses of --proof do not give its "
        "statuses; compile without --proof to see it");
  }
  const Checkable checkable = compile_checkable(problem, run);
  return write_map(checkable.map, 'c') + checkable.clauses;
}

Answer decode_format(const Problem& problem, const Reply& reply, Emit emit, const Run& asked) {
  const Settings settings =
      bounded_for_format(problem, asked.settings, emit == Emit::kIcnf ? Emit::kDimacs : emit);
  const Run run{settings, asked.deadline, asked.stats};
  const Source compiled(
      "the compiled formula",
      settings.refutes ? checkable_with_map(problem, reply, run) : compile(problem, emit, asked),
      SIZE_MAX, run.deadline);
  Valuation found;
  Answer answer =
      decode_with_map(compiled, read_map(compiled, run.deadline), reply, found, run.deadline);
  auto* solution = std::get_if<Solution>(&answer.outcome);
  if (solution != nullptr && has_objectives(problem, settings)) {
    const Translation whole = translate_whole(problem, {settings, run.deadline});
    const bool is_optimal = !solution->score || solution->score->is_optimal;
    solution->score = Score{Claims(problem.constraint(), whole.instance, whole.scale)
                                .of(bounds_by_word(whole.instance, found, is_optimal))};
  }
  try {
    if (answer.verdict() != Verdict::kUnknown) confirm(answer, problem, run);
  } catch (const BoundBeaten&) {
    reject_model("it is said to be optimal, and gives up a wish that it meets");
  }
  return answer;
}

/// For an `unsat` from either integers or bit-vectors. If the latter would need --bits, then the
/// solver's word is not enough, and a brief search must confirm it. Returns why it stays in doubt.
std::optional<std::string> doubt_denial(const Problem& problem, const Run& asked) {
  constexpr double kSecondsToConfirm = 2;
  Kept none;
  Translation translation = translate_part(problem, asked, none);
  Instance bounded = translation.instance;
  if (bound_sums(bounded, asked.deadline, translation.scale.zero).empty()) return std::nullopt;

  const Stats::Phase phase(asked.stats, "confirm");
  EngineOptions options;
  options.searches_early = true;
  translation.instance.set_objectives({});
  try {
    const Deadline brief = asked.deadline.or_within(kSecondsToConfirm);
    if (!decide(std::move(translation.instance), {options, brief}).model) return std::nullopt;
    return "the solver says unsat, but there is a model; if po-compile had --bits, give more";
  } catch (const LimitError&) {
    asked.deadline.check();
    return "a sum has no bounds, so this unsat may hold only within the ranges of --bits; if the "
           "solver had unbounded integers, give --emit smtlib-int here too";
  }
}

}  // namespace

Answer decode_compiled(const Source& compiled, const Reply& reply, const Deadline& deadline) {
  Valuation found;
  Map map = read_map(compiled, deadline);
  const std::vector<Endless> endless = map.endless;
  Answer answer = decode_with_map(compiled, std::move(map), reply, found, deadline);
  if (auto* solution = std::get_if<Solution>(&answer.outcome);
      solution != nullptr && solution->score)
    note_endless(endless, found, *solution->score);
  sct::word_compiled_ranking(compiled, answer, deadline);
  return answer;
}

Answer decode(const Problem& problem, const Reply& reply, const Run& run) {
  if (problem.program) return sct::decode_ranking(problem, reply, run);
  Settings settings = run.settings;
  settings.refutes = false;  // What compile_checkable() refuses is not what a search does.
  check_settings(problem, settings);
  const std::vector<Emit> formats = formats_for(problem, reply, run.settings);
  if (formats.front() == Emit::kSmtlibInt && may_deny_ranges(problem, reply, settings)) {
    if (std::optional<std::string> doubt = doubt_denial(problem, run)) {
      Answer answer{Failure{true, {"", std::move(*doubt), ""}}};
      answer.part = settings.part;
      return answer;
    }
  }
  try {
    return decode_format(problem, reply, formats.front(), run);
  } catch (const InputError&) {
    if (formats.size() == 1 || reply.status != Reply::Status::kSat) throw;
    return decode_format(problem, reply, formats.back(), run);
  }
}

}  // namespace po
