#include "driver/size_change/ranking_answer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backends/map.hpp"
#include "driver/decode.hpp"
#include "driver/explain/citing.hpp"
#include "driver/size_change/ranking_search.hpp"
#include "orders/scnp/comparer.hpp"
#include "orders/scnp/encoding.hpp"

namespace po::sct {
namespace {

/// A Boolean that no statement uses. It tells a compiled ranking from any other constraint.
constexpr const char* kRankingMark = "potools.scnp";

/// How many sets the one constraint gives the functions of each call.
struct Levels {
  std::vector<unsigned> of_call;
  unsigned most = 0;
  bool are_enough = true;  ///< Whether they surely are, if any number is.

  explicit Levels(const Program& program) : of_call(program.calls.size()) {
    // Each set settles an alternative, so their number is enough. A large program gets fewer.
    constexpr std::size_t kMostPartsTimesLevels = 100'000;
    const RecursiveGroups split(program, ids_below(program.calls.size()));
    std::size_t parts = 1;
    for (const Calls& group : split.groups) {
      for (const std::uint32_t call : group) parts += program.calls[call].parts.size();
    }
    for (const Calls& group : split.groups) {
      std::size_t alternatives = 0;
      std::size_t affordable = kMostPartsTimesLevels / parts;
      for (const std::uint32_t call : group) {
        affordable = std::max(affordable, program.calls[call].old_values.size() + 1);
        for (const Part& part : program.calls[call].parts)
          alternatives += part.kind == Part::Kind::kAny ? part.operands.size() : 0;
      }
      const auto levels = static_cast<unsigned>(std::min(alternatives, affordable));
      for (const std::uint32_t call : group) of_call[call] = levels;
      most = std::max(most, levels);
      are_enough = are_enough && alternatives <= affordable;
    }
  }
};

void check_ranking_settings(const Problem& problem, const Settings& settings) {
  const auto refuse_if = [&](bool is_given, const std::string& option) {
    if (is_given) problem.source.fail(option + " does not fit size-change graphs");
  };
  refuse_if(settings.order.kind != Order().kind, "an order other than scnp");
  refuse_if(settings.order.bits.has_value(), "--bits");
  refuse_if(settings.minimal, "--minimal");
  refuse_if(settings.part.has_value(), "--part");
  refuse_if(settings.refutes, "--proof");
  refuse_if(settings.certificate.has_value(), "--cpf");
  refuse_if(settings.answer_for.has_value(), "--answer-for");
  refuse_if(settings.relaxes_rules(), settings.most_rules ? "--most-rules" : "--equations");
}

Answer ranking_found(const Program& program, const Ranking& ranking, bool used_solver) {
  return {.outcome =
              Worded{Verdict::kSat,
                     "YES",
                     "SCNP ranking function, whose tuples fall lexicographically at each call:\n" +
                         describe_ranking(program, ranking),
                     {{"ranking", show_ranks(program, ranking)}}},
          .is_system = true,
          .used_solver = used_solver};
}

Answer checked_ranking(const Program& program, const PartialRanking& found, const Run& run) {
  const Stats::Phase phase(run.stats, "check");
  const Settled settled = check_ranking(program, found.ranking, run.deadline);
  if (!std::ranges::all_of(settled, [](const std::vector<bool>& parts) { return parts.back(); }))
    throw InternalError("the checker rejected the ranking: it does not fall at every call");
  return ranking_found(program, found.ranking, found.used_solver);
}

Answer no_ranking(const std::string& qualification, bool used_solver) {
  return {.outcome = Worded{Verdict::kUnsat, "MAYBE",
                            "No SCNP ranking function " + qualification +
                                "falls at each call. po-prove decides whether they terminate.\n"},
          .is_system = true,
          .used_solver = used_solver};
}

/// A minimal part of `open`, a group that has no ranking.
Calls calls_without_ranking(const Program& program, Calls open, const Run& run) {
  for (Calls untried = open; !untried.empty(); untried.pop_back()) {
    Calls fewer = open;
    if (std::erase(fewer, untried.back()) == 0) continue;
    PartialRanking rest = search_ranking(program, fewer, {run.settings, run.deadline});
    if (!rest.open_groups.empty()) open = std::move(rest.open_groups.front());
  }
  return open;
}

/// The verdict stands even if there is no time left to explain it.
void explain_no_ranking(const Problem& problem, const Calls& open, Answer& answer, const Run& run) {
  const Stats::Phase phase(run.stats, "explain");
  try {
    std::string text = "These calls have none, and no fewer of them lack one:\n";
    std::vector<std::uint32_t> numbers;
    Citer citer(problem);
    for (const std::uint32_t call : calls_without_ranking(*problem.program, open, run)) {
      const Span span = problem.program->calls[call].span;
      text += span.end == 0 ? "  " + show_call(*problem.program, call) + '\n'
                            : fmt::format("  call {} ({}): {}\n", call + 1, citer.place(span),
                                          citer.text(span));
      numbers.push_back(call + 1);
    }
    auto& worded = std::get<Worded>(answer.outcome);
    worded.details += text;
    worded.json = {{"core", numbers}, {"explanation", text}};
  } catch (const LimitError& error) {
    answer.warnings.push_back({"", std::string("--explain did not finish: ") + error.what(), ""});
  }
}

}  // namespace

Problem ranking_problem(const Problem& problem, const Run& run) {
  check_ranking_settings(problem, run.settings);
  const Stats::Phase phase(run.stats, "scnp");
  const Program& program = *problem.program;
  const Levels levels(program);
  Constraint constraint;
  constraint.vocabulary.booleans.intern(kRankingMark);
  RankingEncoding encoding(program, constraint, run.deadline);
  for (std::uint32_t call = 0; call < program.calls.size(); ++call)
    constraint.statements.push_back(
        {encoding.decreases(call, levels.of_call[call]), program.calls[call].span});
  return {problem.source, std::move(constraint), {}};
}

Answer solve_ranking(const Problem& problem, const Run& run) {
  check_ranking_settings(problem, run.settings);
  const Program& program = *problem.program;
  const PartialRanking found = search_ranking(program, ids_below(program.calls.size()), run);
  if (found.open_groups.empty()) return checked_ranking(program, found, run);
  Answer answer = no_ranking("", found.used_solver);
  if (run.settings.explain) explain_no_ranking(problem, found.open_groups.front(), answer, run);
  return answer;
}

Answer decode_ranking(const Problem& problem, const Reply& reply, const Run& run) {
  const Program& program = *problem.program;
  const Levels levels(program);
  Settings plain = run.settings;
  plain.explain = false;
  Answer answer = decode(ranking_problem(problem, run), reply, {plain, run.deadline, run.stats});
  answer.is_system = true;
  if (const auto* solution = answer.as<Solution>()) {
    PartialRanking found =
        read_ranking({program, solution->vocabulary, solution->model}, levels.most, run.deadline);
    found.used_solver = answer.used_solver;
    return checked_ranking(program, found, run);
  }
  if (answer.verdict() != Verdict::kUnsat) return answer;
  answer = no_ranking(levels.are_enough ? "" : "with as few sets as a formula of this size has ",
                      answer.used_solver);
  if (!run.settings.explain) return answer;
  const PartialRanking found = search_ranking(program, ids_below(program.calls.size()), run);
  if (!found.open_groups.empty()) {
    explain_no_ranking(problem, found.open_groups.front(), answer, run);
  } else if (levels.are_enough) {
    throw InputError(
        "the solver says unsatisfiable, but there is a ranking; is its answer for another "
        "problem?");
  } else {
    std::get<Worded>(answer.outcome).details +=
        "One with more sets exists, and po-solve finds it.\n";
  }
  return answer;
}

void word_compiled_ranking(const Source& compiled, Answer& answer, const Deadline& deadline) {
  if (compiled.text().find(kRankingMark) == std::string_view::npos ||
      read_map(compiled, deadline).vocabulary.booleans.find(kRankingMark) == kNone)
    return;
  answer.is_system = true;
  if (const auto* solution = answer.as<Solution>()) {
    const auto [program, ranking] = ranking_by_names(solution->vocabulary, solution->model);
    answer = ranking_found(program, ranking, answer.used_solver);
  } else if (answer.verdict() == Verdict::kUnsat) {
    answer = no_ranking("that this formula allows ", answer.used_solver);
  }
}

}  // namespace po::sct
