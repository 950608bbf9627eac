#include "driver/models.hpp"

#include "backends/counting/count.hpp"
#include "backends/counting/enumerator.hpp"
#include "driver/bounds.hpp"
#include "driver/model.hpp"
#include "driver/parts.hpp"
#include "driver/solve.hpp"
#include "orders/families.hpp"

namespace po {
namespace {

/// The question about all models of a problem, once its settings have been checked.
class AllModels {
 public:
  AllModels(const Problem& problem, const Run& asked)
      : original_(problem),
        settings_(settled(problem, asked.settings)),
        run_{settings_, asked.deadline, asked.stats} {
    if (problem.variables) name_unused_variables();
  }

  [[nodiscard]] const Problem& problem() const { return completed_ ? *completed_ : original_; }
  [[nodiscard]] const Run& run() const { return run_; }

  Translation translate(Kept& kept) const {
    Translation translation = translate_part(problem(), run_, kept);
    translation.instance.set_objectives({});
    return translation;
  }

  [[nodiscard]] Answer answer_with(decltype(Answer::outcome) outcome) const {
    Answer answer{std::move(outcome), original_.system() != nullptr, settings_.order, true};
    answer.is_relaxed = settings_.relaxes_rules();
    answer.part = settings_.part;
    return answer;
  }
  [[nodiscard]] Answer final_answer(decltype(Answer::outcome) outcome) const {
    Answer answer = answer_with(std::move(outcome));
    if (has_objectives(original_, settings_))
      answer.warnings.push_back({"", "every model counts, whatever the wishes and objectives", ""});
    return answer;
  }

 private:
  static Settings settled(const Problem& problem, Settings settings) {
    const auto refuse_if = [](bool is_asked, const std::string& what) {
      if (is_asked) throw InputError("--all and --count do not fit " + what);
    };
    refuse_if(problem.program != nullptr, "size-change graphs");
    refuse_if(settings.refutes, "--proof");
    refuse_if(settings.most_rules, "--most-rules, under which every precedence is a model");
    settings.keep = settings.keep.value_or(Keep::kNamed);
    check_settings(problem, settings);
    return bounded_for_solver(problem, std::move(settings));
  }

  // A header may declare variables that the reader has not bothered to make.
  void name_unused_variables() {
    constexpr std::uint32_t kMost = 1'000'000;
    const Names& booleans = original_.constraint()->vocabulary.booleans;
    const std::uint32_t variables = original_.variables.value_or(0);
    if (variables == 0 ||
        (variables <= booleans.size() && booleans[variables - 1] == std::to_string(variables)))
      return;
    if (variables > kMost) throw LimitError("the header declares too many unused variables");
    Names& all = std::get<Constraint>(completed_.emplace(original_).content).vocabulary.booleans;
    for (std::uint32_t variable = 1; variable <= variables; ++variable)
      all.intern(std::to_string(variable));
  }

  const Problem& original_;
  std::optional<Problem> completed_;
  Settings settings_;
  Run run_;
};

std::vector<Boolean> kept_booleans(const Numbering& numbering) {
  std::vector<Boolean> kept = ids_below(numbering.of_boolean.size());
  std::erase_if(kept, [&](Boolean boolean) { return numbering.of_boolean[boolean] == 0; });
  return kept;
}

Worded word_count(const ModelCount& count) {
  if (count.is_exact) {
    return {count.number == "0" ? Verdict::kUnsat : Verdict::kSat,
            count.number,
            "",
            {{"count", count.number}}};
  }
  const std::string why = count.limit.empty() ? "there are more than --limit" : count.limit;
  return {count.limit.empty() ? Verdict::kSat : Verdict::kUnknown,
          "at least " + count.number,
          "The count was cut short: " + why + ".\n",
          {{"at_least", count.number}, {"message", why}}};
}

}  // namespace

Answer list_models(const Problem& problem, const Run& asked, const ModelSink& sink) {
  const AllModels question(problem, asked);
  const Run& run = question.run();
  Kept kept;
  const Translation translation = question.translate(kept);
  const EngineCall call = run.call();
  const Stats::Phase phase(run.stats, "list");
  Enumerator enumerator(translation.instance, kept_booleans(kept.numbering), call);
  if (!enumerator.next()) {
    Answer none = question.final_answer(Conflict{describe_defect(problem, run.settings)});
    confirm(none, question.problem(), run);
    return none;
  }
  // One answer serves all models, so that the names are not copied for each.
  Answer answer = question.answer_with(
      Solution{{problem.symbols(), translation.booleans, translation.unknowns}, {}});
  auto& solution = std::get<Solution>(answer.outcome);
  do {
    phase.count("models");
    solution.model = decoded_model(enumerator.model(), question.problem(), answer.order,
                                   solution.vocabulary, translation.scale);
    if (answer.is_relaxed) solution.score.emplace();
    answer.warnings.clear();
    confirm(answer, question.problem(), {run.settings, run.deadline});
  } while (sink.take(answer) && enumerator.next(sink.flush));
  return question.final_answer(Worded{Verdict::kSat, "", ""});
}

Answer count_models(const Problem& problem, const Run& asked, std::optional<std::uint64_t> most) {
  const Settings& settings = asked.settings;
  if (settings.answer_for || settings.certificate || settings.explain || settings.minimal)
    throw InputError("--count shows no model, so it fits no option that says how to show one");
  const AllModels question(problem, asked);
  Kept kept;
  // A part is made by fixing kept variables, so then they must all be there.
  kept.may_omit_order = !settings.part;
  Translation translation = question.translate(kept);
  Projection projection{kept_booleans(kept.numbering)};
  if (kept.omits_order) {
    using enum Projection::Ranking;
    const bool is_strict = problem.system() != nullptr && !has_ties(settings.order);
    projection.ranking = is_strict ? kStrict : kWithTies;
  }
  return question.final_answer(word_count(
      count_models(std::move(translation.instance), projection, most, question.run().call())));
}

std::string kept_variables(const Problem& problem, const Run& asked) {
  const AllModels question(problem, asked);
  Kept kept;
  translate_keeping(question.problem(), question.run(), kept);
  return std::move(kept.table);
}

}  // namespace po
