// The part of a dialogue that the linked Z3 takes over.

#include <fmt/core.h>

#include "driver/session/smt_session.hpp"

namespace po {

bool SmtSession::may_hand_over(Sexpr text, const Refusal& refusal) const {
  return host_.falls_back || refusal.is_too_large || state_->transcript().uses_foreign_name(text);
}

void SmtSession::hand_over(const Command& command, const Refusal& refusal) {
  const bool is_unknown = command.kind == Command::Kind::kUnsupported &&
                          (command.role != Command::Role::kDeclaration || command.text.size() < 2);
  if (is_unknown || command.role == Command::Role::kScoping ||
      !may_hand_over(command.text, refusal))
    throw Refusal(refusal);
  if (command.kind != Command::Kind::kUnsupported) command.expect_form();
  if (const auto objection = state_->handover.objection_to(state_->transcript(), command))
    command.text.refuse(*objection);
  state_->transcript().add(command, 0, true);
}

void SmtSession::check_with_z3(std::span<const Sexpr> assumptions) {
  State& state = *state_;
  ++checks_by_z3_;
  last_was_by_z3_ = true;
  Handover::Outcome outcome = state.handover.check(
      state.transcript(),
      {assumptions, options_.optimises_apart(), options_.is_on(SmtOptions::Key::kMinimiseCores)},
      deadline_);
  if (!outcome.verdict) throw LimitError("Z3 gave up: " + outcome.reason);
  if (*outcome.verdict && !outcome.is_checked && !host_.falls_back)
    throw LimitError("the model of Z3 cannot be checked");
  state.verdict = outcome.verdict;
  state.z3 = std::move(outcome);
}

// Z3 gets our model as one equation for each constant.
void SmtSession::give_model_to_z3(const Command& command) {
  std::vector<StoredSexpr> stored;
  const SmtOptions exact;  // Decimals would be cut off.
  for (const std::string& equation :
       SmtModel(state_->script, shown_model(command), exact, deadline_).equations())
    stored.push_back(StoredSexpr::of(equation, deadline_));
  std::vector<Sexpr> equations;
  equations.reserve(stored.size());
  for (const StoredSexpr& equation : stored) equations.push_back(equation.get());
  const Handover::Request request{.assumptions = equations, .has_only_declarations = true};
  if (state_->handover.check(state_->transcript(), request, deadline_).verdict != true)
    throw LimitError("Z3 did not take the model");
}

std::vector<std::string> SmtSession::values_from_z3(std::span<const Sexpr> terms) {
  std::vector<std::string> values =
      state_->handover.values_of(state_->transcript(), terms, deadline_);
  for (std::string& value : values) value = in_our_notation(value, options_);
  return values;
}

std::string SmtSession::model_from_z3() const {
  std::vector<ModelEntry> entries;
  for (const auto& [name, sort, printed, number] : state_->z3->constants)
    entries.push_back({name, sort, in_our_notation(printed, options_)});
  return smt_definitions(state_->z3->functions, entries, options_);
}

std::string SmtSession::assignment_from_z3() {
  const auto commands = state_->transcript().commands(deadline_);
  std::vector<Sexpr> labels;
  for (const auto& [entry, command] : commands) {
    command.get().for_each_part([&](Sexpr part) {
      if (const std::optional<Sexpr> label = smtlib::label_of(part)) labels.push_back(*label);
    });
  }
  const std::vector<std::string> values = values_from_z3(labels);
  std::string text;
  for (std::size_t at = 0; at < labels.size(); ++at) {
    if (values[at] != "true" && values[at] != "false") continue;
    text += fmt::format("{}({} {})", text.empty() ? "" : " ", quoted_name(labels[at].word()),
                        values[at]);
  }
  return '(' + text + ')';
}

}  // namespace po
