// What a session gives the library, which wants values where a client wants text.

#include <map>

#include "driver/pictures/pictures.hpp"
#include "driver/session/smt_session.hpp"
#include "frontend/hidden_symbols.hpp"
#include "support/parse_number.hpp"
#include "support/rational_arithmetic.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// Of the first `count` declared constants, `value_of` gets each as a Global.
template <class ValueOf>
std::vector<SmtSession::Value> declared_values(const smtlib::Scope& scope, std::size_t count,
                                               ValueOf value_of) {
  std::vector<SmtSession::Value> values;
  for (const smtlib::Scope::Global& global : scope.globals()) {
    if (values.size() == count) break;
    if (global.kind == smtlib::Scope::Global::Kind::kDeclared) values.push_back(value_of(global));
  }
  return values;
}

SmtSession::Value value_from_text(const Handover::Constant& constant) {
  const std::string_view text = constant.number;
  if (text.empty()) throw InputError("the value of " + cited(constant.name) + " is not rational");
  const std::size_t slash = text.find('/');
  const auto above = to_number<std::int64_t>(text.substr(0, slash));
  const auto below =
      to_number<std::int64_t>(slash == std::string_view::npos ? "1" : text.substr(slash + 1));
  const std::optional<Rational> small =
      above && below ? exact_fraction(*above, *below) : std::nullopt;
  return small ? SmtSession::Value{*small} : SmtSession::Value{{}, constant.number};
}

}  // namespace

std::string SmtSession::obey(Sexpr text) { return carry_out(Command::of(text)).value_or(""); }

std::vector<SmtSession::Value> SmtSession::values_in(const Model& model, std::size_t count) const {
  const Constraint& constraint = state_->script.constraint();
  return declared_values(state_->script.scope(), count, [&](const smtlib::Scope::Global& global) {
    if (global.value.sort == smtlib::kBool)
      return Value{{model.booleans.at(constraint[global.value.plus].first) ? 1 : 0}};
    const Symbol symbol = global.value.plus / 2;
    return Value{model.values.empty() ? Rational{model.ranks.at(symbol)} : model.values.at(symbol)};
  });
}

std::vector<SmtSession::Value> SmtSession::values(std::size_t count) const {
  if (!state_->z3) return values_in(state_->solver->model(), count);
  std::map<std::string_view, const Handover::Constant*> by_name;
  for (const Handover::Constant& constant : state_->z3->constants)
    by_name[constant.name] = &constant;
  const smtlib::Scope& scope = state_->script.scope();
  return declared_values(scope, count, [&](const smtlib::Scope::Global& global) {
    return value_from_text(*by_name.at(scope.name_of(global)));
  });
}

std::string SmtSession::timeline(std::span<const std::string_view> names) const {
  if (state_->z3) return "";
  Constraint constraint = state_->script.constraint();
  Names& symbols = constraint.vocabulary.symbols;
  std::vector<std::string> shown(symbols.size());
  for (Symbol symbol = 0; symbol < symbols.size(); ++symbol) shown[symbol] = symbols[symbol];
  for (std::size_t at = 0; const smtlib::Scope::Global& global : state_->script.scope().globals()) {
    if (global.kind != smtlib::Scope::Global::Kind::kDeclared) continue;
    const std::string_view name = names[at++];
    if (global.value.sort != smtlib::kBool && !is_hidden(name)) shown[global.value.plus / 2] = name;
  }
  symbols = {};
  for (std::string& name : shown) {
    while (symbols.find(name) != kNone) name += '\'';
    symbols.intern(name);
  }
  Solution solution{constraint.vocabulary, state_->solver->model()};
  fit_to(solution.model, solution.vocabulary);
  return draw_timeline({{}, std::move(constraint), {}}, solution, {settings_, deadline_});
}

Incremental::ModelListener SmtSession::model_listener() const {
  if (!host_.on_model) return {};
  return [this](const Model& model) { host_.on_model(values_in(model, SIZE_MAX)); };
}

std::span<const ObjectiveValue> SmtSession::objective_values() const {
  return state_->z3 ? state_->z3->objectives : state_->score.objectives;
}

std::span<const std::uint32_t> SmtSession::failed_assumptions() const {
  return state_->z3 ? state_->z3->core_assumptions : state_->core.assumptions;
}

std::string SmtSession::reason_unknown() const {
  std::string reason = state_->reason_unknown;
  std::erase(reason, '"');
  return reason;
}

}  // namespace po
