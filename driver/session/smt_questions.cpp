// The commands that only ask, answered in the layout that z3's clients expect.

#include <fmt/core.h>
#include <sys/resource.h>

#include <ctime>

#include "driver/session/smt_session.hpp"

namespace po {

std::string SmtSession::statistics() const {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const std::string origin = host_.falls_back || checks_by_z3_ > 0
                                 ? fmt::format(":answered-by {}\n :checks-by-z3 {}\n ",
                                               last_was_by_z3_ ? "z3" : "potools", checks_by_z3_)
                                 : "";
  return fmt::format("({}:max-memory {:.2f}\n :num-checks {}\n :total-time {:.2f})", origin,
                     static_cast<double>(usage.ru_maxrss) / 1024, checks_,
                     static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

std::string SmtSession::info(std::string_view key) const {
  const auto pair = [&](const auto& value) { return fmt::format("({} {})", key, value); };
  if (key == ":name") return pair("\"potools\"");
  if (key == ":version") return pair("\"" POTOOLS_VERSION "\"");
  if (key == ":authors") return pair("\"The potools authors\"");
  if (key == ":error-behavior") return pair(options_.text(SmtOptions::Key::kErrorBehaviour));
  if (key == ":assertion-stack-levels") return pair(state_->script.standard_depth());
  if (key == ":reason-unknown")
    return pair(state_->reason_unknown.empty() ? "\"\"" : state_->reason_unknown);
  return key == ":all-statistics" ? statistics() : "unsupported";
}

// The standard prints the string as it was written, and so does z3 if it is told to comply.
std::string SmtSession::echo(Sexpr string) const {
  if (!string.text().starts_with('"')) string.refuse("expected (echo STRING)");
  if (options_.is_on(SmtOptions::Key::kCompliant)) return std::string(string.text());
  std::string text;
  for (std::size_t at = 0; at < string.word().size(); at += string.word()[at] == '"' ? 2U : 1U)
    text += string.word()[at];
  return text;
}

const Model& SmtSession::shown_model(const Command& command) {
  State& state = *state_;
  if (state.verdict != true) command.text.refuse("model is not available");
  const Model& found = state.shown_model ? *state.shown_model : state.solver->model();
  const Vocabulary& vocabulary = state.script.constraint().vocabulary;
  const bool lacks_additions = !state.shown_model && !state.model_additions.empty();
  if (!lacks_additions && found.ranks.size() >= vocabulary.symbols.size() &&
      found.booleans.size() >= vocabulary.booleans.size())
    return found;

  Model shown = found;
  fit_to(shown, vocabulary);
  // What z3 eliminated last is put back first, since the other terms may use it.
  for (std::size_t at = lacks_additions ? state.model_additions.size() : 0; at-- > 0;) {
    const Sexpr addition = state.model_additions[at].command.get();
    try {
      SmtModel(state.script, shown, options_, deadline_).assign(addition[1], addition[4], shown);
    } catch (const Refusal& refusal) {
      command.text.refuse("in a model-add, " + refusal.message);
    }
  }
  return state.shown_model.emplace(std::move(shown));
}

SmtModel SmtSession::model(const Command& command) {
  return {state_->script, shown_model(command), options_, deadline_};
}

std::string SmtSession::definitions(const Command& command) {
  return state_->verdict == true && state_->z3 ? model_from_z3() : model(command).definitions();
}

std::vector<std::string> SmtSession::values_of(const Command& command,
                                               std::span<const Sexpr> terms) {
  const TimeLimit limit(
      deadline_, deadline_to_read(command.text.text().size() + state_->transcript().bytes()));
  if (state_->verdict == true && state_->z3) return values_from_z3(terms);
  SmtModel found = model(command);
  try {
    std::vector<std::string> values;
    for (const Sexpr term : terms) values.push_back(found.value_of(term));
    return values;
  } catch (const Refusal& refusal) {
    if (!may_hand_over(command.text, refusal)) throw;
  }
  give_model_to_z3(command);
  return values_from_z3(terms);
}

std::string SmtSession::values(const Command& command) {
  command[1].expect(1, kNone, "a list of terms");
  std::vector<Sexpr> terms;
  command[1].for_each(0, [&](Sexpr term) { terms.push_back(term); });
  std::string text;
  for (auto term = terms.begin(); const std::string& value : values_of(command, terms))
    text += fmt::format("{}({} {})", text.empty() ? "(" : "\n ", term++->text(), value);
  return text + ')';
}

std::string SmtSession::core(const Command& command) const {
  if (state_->verdict != false) command.text.refuse("unsat core is not available");
  std::string text;
  const auto add = [&](const std::string& item) { text += (text.empty() ? "" : " ") + item; };
  const std::optional<Handover::Outcome>& z3 = state_->z3;
  if (command.kind == Command::Kind::kGetUnsatCore && z3) {
    for (const std::string& label : z3->core_labels) add(quoted_name(label));
  } else if (command.kind == Command::Kind::kGetUnsatCore) {
    for (const std::uint32_t at : state_->core.statements)
      add(quoted_name(state_->script.constraint().labels.at(at)));
  }
  for (const std::uint32_t at : z3 ? z3->core_assumptions : state_->core.assumptions)
    add(state_->assumptions[at]);
  return '(' + text + ')';
}

std::string SmtSession::objectives(const Command& command) const {
  if (state_->verdict != true && !state_->script.constraint().preferences.empty())
    command.text.refuse("objectives are not available, as there is no model");
  std::string text = "(objectives\n";
  if (state_->verdict != true) return text + ')';
  for (const ObjectiveValue& objective :
       state_->z3 ? state_->z3->objectives : state_->score.objectives) {
    const bool is_plain = objective.is_term || objective.name.empty();
    text += fmt::format(" ({} {})\n", is_plain ? objective.name : quoted_name(objective.name),
                        smt_objective(objective, options_));
  }
  return text + ')';
}

std::string SmtSession::assertions(const Command& command) const {
  if (!options_.is_on(SmtOptions::Key::kProduceAssertions))
    command.text.refuse("assertions are kept only after (set-option :produce-assertions true)");
  std::string text;
  const smtlib::Transcript& transcript = state_->transcript();
  for (const smtlib::Transcript::Entry& entry : transcript.entries()) {
    if (!std::ranges::binary_search(state_->kept_assertions, entry.serial)) continue;
    text += text.empty() ? "" : "\n ";
    text += StoredSexpr::of(transcript.text_of(entry), deadline_).get()[1].text();
  }
  return '(' + text + ')';
}

std::string SmtSession::answer(const Command& command) {
  using enum Command::Kind;
  switch (command.kind) {
    case kEcho: return echo(command[1]);
    case kEval: return values_of(command, std::array{command[1]}).front();
    case kGetAssertions: return assertions(command);
    case kGetAssignment:
      return state_->verdict == true && state_->z3 ? assignment_from_z3()
                                                   : model(command).assignment();
    case kGetInfo: return info(command[1].text());
    case kGetModel: return definitions(command);
    case kGetObjectives: return objectives(command);
    case kGetOption: return options_.show(command[1].text());
    case kGetValue: return values(command);
    default: return core(command);
  }
}

}  // namespace po
