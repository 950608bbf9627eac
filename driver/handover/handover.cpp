#include "driver/handover/handover.hpp"

#include <algorithm>
#include <unordered_set>

#include "driver/check/script_check.hpp"
#include "driver/handover/z3_question.hpp"
#include "support/big_rational.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// The first message in what Z3 printed, without a place, which would be one in our rewriting.
std::string complaint_in(std::string_view output) {
  constexpr std::string_view kStart = "(error \"line ";
  if (const std::size_t start = output.find(kStart); start != std::string_view::npos) {
    output.remove_prefix(std::min(output.size(), output.find(": ", start) + 2));
    output = output.substr(0, output.find("\")"));
  }
  return "Z3 says: " + printable(output.substr(0, output.find('\n')));
}

std::vector<std::string> texts_of(LinkedZ3::Reply reply) {
  if (reply.result == LinkedZ3::Result::kError) throw InputError(complaint_in(reply.texts.at(0)));
  return std::move(reply.texts);
}

bool declares_constant(Sexpr command) {
  return command.is("declare-const", 3) || (command.is("declare-fun", 4) && command[2].size() == 0);
}

void read_core(const Z3Question& question, std::size_t assumptions,
               std::span<const std::string> replies, Handover::Outcome& outcome) {
  std::vector<std::size_t> places;
  for (const std::string& reply : replies) places.push_back(to_number<std::size_t>(reply).value());
  std::ranges::sort(places);
  const std::size_t first_assumption = question.terms().size() - assumptions;
  for (const std::size_t place : places) {
    if (place < first_assumption) {
      outcome.core_labels.emplace_back(smtlib::label_of(question.terms()[place])->word());
    } else {
      outcome.core_assumptions.push_back(static_cast<std::uint32_t>(place - first_assumption));
    }
  }
}

void read_objectives(const Z3Question& question, std::span<const std::string> replies,
                     Handover::Outcome& outcome) {
  using enum ObjectiveValue::Extreme;
  std::unordered_set<std::string_view> groups;
  for (std::size_t at = 0; at < question.terms().size(); ++at) {
    const auto& [role, weight, group] = question.get().items[at];
    if (role < Z3Question::Role::kSoft) continue;
    const bool is_term = role != Z3Question::Role::kSoft;
    if (!is_term && !groups.insert(group).second) continue;
    const std::span<const std::string> best = replies.first(4);
    replies = replies.subspan(4);
    outcome.objectives.push_back(
        {.name = is_term ? on_one_line(question.terms()[at].text()) : group,
         .is_term = is_term,
         .is_maximised = role == Z3Question::Role::kMaximised,
         .extreme = best[0] != "0"   ? kInfinite
                    : best[2] != "0" ? kApproached
                                     : kAttained,
         .is_proved = best[3] == "1",
         .large_value = best[1]});
  }
}

void judge_model(const Z3Question& question, std::span<const Span> spans, ScriptCheck& check,
                 Handover::Outcome& outcome) {
  outcome.is_checked = true;
  BigRational cost;
  for (std::uint32_t at = 0, wishes = 0; at < question.terms().size(); ++at) {
    const auto& [role, weight, group] = question.get().items[at];
    const std::optional<std::string> truth = check.value_of(question.terms()[at]);
    outcome.is_checked = outcome.is_checked && truth;
    if (role < Z3Question::Role::kSoft && truth == "0")
      throw InternalError("the checker rejected the model of Z3");
    if (role != Z3Question::Role::kSoft) continue;
    if (truth == "0") cost = cost + BigRational::parse(weight).value();
    if (truth == (*weight == '-' ? "1" : "0")) outcome.broken.push_back({wishes, spans[at]});
    ++wishes;
  }
  outcome.cost = cost.text();
}

}  // namespace

std::optional<std::string> Handover::objection_to(const smtlib::Transcript& transcript,
                                                  const smtlib::Command& command) {
  const Deadline unlimited;
  const bool is_first = edition_ != transcript.edition() || transcript.has_retired_entries();
  if (is_first) last_serial_ = 0;
  edition_.reset();
  Z3Question question;
  const auto add_names_of = [&](const smtlib::Transcript::Entry& entry, Sexpr text) {
    const bool gives_way = entry.is_retired &&
                           command.role == smtlib::Command::Role::kDeclaration &&
                           text[1].word() == command[1].word();
    if (!gives_way && (entry.is_declaration || smtlib::may_name_terms(text.text())))
      question.add(smtlib::Command::of(text), unlimited);
  };
  const std::vector<smtlib::Transcript::Entry>& entries = transcript.entries();
  if (is_first) {
    for (const auto& [entry, text] : transcript.commands(unlimited))
      add_names_of(*entry, text.get());
  } else {
    const auto unseen =
        std::ranges::upper_bound(entries, last_serial_, {}, &smtlib::Transcript::Entry::serial);
    // Z3 has already read the entries that our own reader refused.
    for (const smtlib::Transcript::Entry& entry : std::span(unseen, entries.end())) {
      if (!entry.is_foreign)
        add_names_of(entry, StoredSexpr::of(transcript.text_of(entry), unlimited).get());
    }
  }
  question.add(command, unlimited);
  const LinkedZ3::Reply reply = z3_.proofread(question.get().script, is_first);
  if (reply.result != LinkedZ3::Result::kSat) return complaint_in(reply.texts.at(0));
  edition_ = transcript.edition();
  if (!entries.empty()) last_serial_ = entries.back().serial;
  return std::nullopt;
}

std::vector<std::string> Handover::evaluate(const Commands& commands, std::span<const Sexpr> terms,
                                            const Deadline& deadline) {
  Z3Question question;
  for (const auto& [entry, text] : commands) {
    if (entry->is_declaration || smtlib::may_name_terms(text.get().text()))
      question.add(smtlib::Command::of(text.get()), deadline);
  }
  for (const Sexpr term : terms) question.add(Z3Question::Role::kEvaluated, term);
  return texts_of(z3_.evaluate(question.get(), deadline));
}

std::vector<std::string> Handover::values_of(const smtlib::Transcript& transcript,
                                             std::span<const Sexpr> terms,
                                             const Deadline& deadline) {
  std::vector<std::string> values = evaluate(transcript.commands(deadline), terms, deadline);
  values.pop_back();
  return values;
}

void Handover::read_model(const Commands& commands, ScriptCheck& check, Outcome& outcome,
                          const Deadline& deadline) {
  std::vector<Sexpr> names;
  for (const auto& [entry, stored] : commands) {
    const Sexpr command = stored.get();
    if (command.is("define-fun", 5) || command.is("define-const", 4)) check.define(command);
    if (!declares_constant(command)) continue;
    names.push_back(command[1]);
    outcome.constants.push_back(
        {std::string(command[1].word()), on_one_line(command.back().text()), "", ""});
  }
  const std::vector<std::string> values = evaluate(commands, names, deadline);
  for (std::size_t at = 0; at < names.size(); ++at) {
    Constant& constant = outcome.constants[at];
    constant.printed = values[at];
    check.assign(constant.name, constant.sort, StoredSexpr::of(constant.printed, deadline).get());
    constant.number = check.value_of(names[at]).value_or("");
  }
  StoredSexpr::of('(' + values.back() + "\n)", deadline).get().for_each(0, [&](Sexpr item) {
    if (item.head() == "declare-fun" || (item.is("define-fun", 5) && item[2].size() > 0))
      outcome.functions.emplace_back(item.text());
  });
}

Handover::Outcome Handover::check(const smtlib::Transcript& transcript, const Request& request,
                                  const Deadline& deadline) {
  const Commands commands = transcript.commands(deadline);
  Z3Question question;
  std::vector<Span> spans;  // Of the items.
  for (const auto& [entry, text] : commands) {
    if (request.has_only_declarations && !entry->is_declaration) continue;
    question.add(smtlib::Command::of(text.get()), deadline);
    spans.resize(question.terms().size(), {entry->place, entry->place + entry->length});
  }
  for (const Sexpr assumption : request.assumptions)
    question.add(Z3Question::Role::kAssumed, assumption);
  question.get().optimises_apart = request.optimises_apart;
  question.get().minimises_core = request.minimises_core;

  LinkedZ3::Reply reply = z3_.check(question.get(), deadline);
  const LinkedZ3::Result result = reply.result;
  const std::vector<std::string> replies = texts_of(std::move(reply));
  Outcome outcome;
  if (result == LinkedZ3::Result::kUnknown) {
    outcome.reason = printable(replies.at(0));
    return outcome;
  }
  outcome.verdict = result == LinkedZ3::Result::kSat;
  if (!*outcome.verdict) {
    read_core(question, request.assumptions.size(), replies, outcome);
    return outcome;
  }
  read_objectives(question, replies, outcome);
  ScriptCheck check(deadline);
  read_model(commands, check, outcome, deadline);
  judge_model(question, spans, check, outcome);
  return outcome;
}

}  // namespace po
