// The commands that only ask, answered in the layout that z3's clients expect.

#include <fmt/core.h>
#include <sys/resource.h>

#include <ctime>

#include "driver/session/smt_session.hpp"
#include "middle/graph/graph.hpp"

namespace po {

std::string SmtSession::statistics() const {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return fmt::format("(:max-memory {:.2f}\n :num-checks {}\n :total-time {:.2f})",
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

SmtModel SmtSession::model(const Command& command) {
  if (state_->verdict != true) command.text.refuse("model is not available");
  std::optional<Model>& wider = state_->wider_model;
  const Model& found = wider ? *wider : state_->solver->model();
  const auto& [symbols, booleans, unknowns] = state_->script.constraint().vocabulary;
  if (found.ranks.size() >= symbols.size() && found.booleans.size() >= booleans.size())
    return {state_->script, found, options_, unlimited_};

  if (!wider) wider = found;
  wider->booleans.resize(booleans.size());
  wider->ranks.resize(symbols.size());
  if (!wider->values.empty()) {
    wider->values.resize(symbols.size());
    wider->ranks = ranks_of<Rational>(wider->values);
  }
  return {state_->script, *wider, options_, unlimited_};
}

std::string SmtSession::values(const Command& command) {
  SmtModel found = model(command);
  command[1].expect(1, kNone, "a list of terms");
  std::string text;
  command[1].for_each(0, [&](Sexpr term) {
    text += fmt::format("{}({} {})", text.empty() ? "(" : "\n ", term.text(), found.value_of(term));
  });
  return text + ')';
}

std::string SmtSession::core(const Command& command) const {
  if (state_->verdict != false) command.text.refuse("unsat core is not available");
  std::string text;
  const auto add = [&](const std::string& item) { text += (text.empty() ? "" : " ") + item; };
  if (command.kind == Command::Kind::kGetUnsatCore) {
    for (const std::uint32_t at : state_->core.statements)
      add(quoted_name(state_->script.constraint().labels.at(at)));
  }
  for (const std::uint32_t at : state_->core.assumptions) add(state_->assumptions[at]);
  return '(' + text + ')';
}

std::string SmtSession::objectives(const Command& command) const {
  if (state_->verdict != true && !state_->script.constraint().preferences.empty())
    command.text.refuse("objectives are not available, as there is no model");
  std::string text = "(objectives\n";
  if (state_->verdict != true) return text + ')';
  for (const ObjectiveValue& objective : state_->score.objectives) {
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
  for (const auto& [statement, term] : state_->assertions)
    text += (text.empty() ? "" : "\n ") + term;
  return '(' + text + ')';
}

std::string SmtSession::answer(const Command& command) {
  using enum Command::Kind;
  switch (command.kind) {
    case kEcho: return echo(command[1]);
    case kEval: return model(command).value_of(command[1]);
    case kGetAssertions: return assertions(command);
    case kGetAssignment: return model(command).assignment();
    case kGetInfo: return info(command[1].text());
    case kGetModel: return model(command).definitions();
    case kGetObjectives: return objectives(command);
    case kGetOption: return options_.show(command[1].text());
    case kGetValue: return values(command);
    default: return core(command);
  }
}

}  // namespace po
