#include <algorithm>
#include <array>
#include <chrono>
#include <unordered_set>

#include "api/call_limit.hpp"
#include "api/errors.hpp"
#include "api/smt/channel.hpp"
#include "api/smt/model.hpp"
#include "api/terms/nodes.hpp"
#include "support/unicode.hpp"

namespace potools {
namespace {

using GoalKind = Script::Goal::Kind;

/// Short names for some options of po-smt.
std::string_view session_option(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kAliases{
      {{"threads", "smt.threads"},
       {"seed", "smt.random_seed"},
       {"priority", "opt.priority"},
       {"core.minimize", "smt.core.minimize"}}};
  for (const auto& [alias, full] : kAliases) {
    if (name == alias) return full;
  }
  return name;
}

}  // namespace

struct SmtSolver::State {
  explicit State(Context own) : context(std::move(own)), terms(Terms::open(context)) {
    po::SmtSession::Host& host = channel.session().host();
    host.interrupt = &interrupt;
    host.stats = &stats;
  }

  struct Level {
    std::size_t assertions, goals, labels, objectives, groups;
  };
  struct Objective {
    Sort sort;
    bool is_maximised;
  };

  void send(std::string_view head, Expr term, const std::string& attributes = "") {
    channel.send(head, {&term, 1}, attributes + ')');
  }

  std::size_t optimise(Expr term, bool is_maximised) {
    terms.expect(term);
    if (!is_number(term.sort())) throw Error("an objective must be a number");
    send(is_maximised ? "(maximize" : "(minimize", term);
    script.goals.push_back({is_maximised ? GoalKind::kMaximise : GoalKind::kMinimise, term});
    objectives.push_back({term.sort(), is_maximised});
    return objectives.size() - 1;
  }

  void return_to(const Level& level) {
    keep_first(script.assertions, level.assertions);
    keep_first(script.goals, level.goals);
    keep_first(labels, level.labels);
    objectives.resize(level.objectives);
    groups.truncate(static_cast<std::uint32_t>(level.groups));
    objective_of_group.resize(level.groups);
  }

  void expect_status(Status wanted, const char* what) const {
    if (status != wanted) throw Error(std::string("the last check has left no ") + what);
  }

  void expect_model_in_session() const {
    expect_status(Status::kSat, "model");
    if (epoch != channel.epoch()) throw Error("the model has gone with its level");
  }

  /// The listener's exceptions must not pass through the engine, whose threads it runs on.
  void tell_listener(std::vector<po::SmtSession::Value> values) {
    if (failure) return;
    try {
      listener(make_model(context, channel.constants(), std::move(values)));
    } catch (...) {
      failure = std::current_exception();
      interrupt.is_raised = true;
    }
  }

  void take_optima() {
    const auto numeral = [&](const std::string& text, Sort sort) {
      return context.numeral(text, text.find('/') == std::string::npos ? sort : Sort::kReal);
    };
    for (const po::ObjectiveValue& found : channel.session().objective_values()) {
      using enum po::ObjectiveValue::Extreme;
      const auto [sort, is_maximised] = objectives.at(optima.size());
      Optimum optimum{numeral(found.number(), sort), is_maximised, found.is_proved,
                      found.extreme == kApproached, found.extreme == kInfinite};
      if (found.bound) optimum.bound = numeral(found.bound->text(), sort);
      if (found.is_proved && !optimum.unbounded) optimum.bound = optimum.value;
      optima.push_back(optimum);
    }
  }

  void take_core(std::span<const Expr> assumed) {
    std::unordered_set<Expr> seen;
    for (const std::uint32_t at : channel.session().failed_assumptions()) {
      if (seen.insert(assumed[at]).second) core.push_back(assumed[at]);
    }
  }

  Context context;
  Context::Data& terms;
  po::Interrupt interrupt;
  po::Stats stats;
  Channel channel;
  std::function<void(const Model&)> listener;
  std::exception_ptr failure;  ///< What the listener threw, until check() throws it again.

  Script script;
  std::vector<Expr> labels;
  std::vector<Objective> objectives;
  po::Names groups;
  std::vector<std::size_t> objective_of_group;
  std::vector<Level> levels;
  std::size_t checks = 0;
  std::chrono::duration<double> time{};

  // What the last check has left.
  Status status = Status::kUnknown;
  std::string reason;
  std::vector<Expr> core;
  std::vector<Optimum> optima;
  std::uint64_t epoch = 0;
  std::size_t constant_count = 0;
  std::optional<Model> model;  ///< It is made only if someone asks.
};

SmtSolver::SmtSolver(Context context) : state_(std::make_unique<State>(std::move(context))) {}
SmtSolver::SmtSolver(SmtSolver&& other) noexcept = default;
SmtSolver& SmtSolver::operator=(SmtSolver&& other) noexcept = default;
SmtSolver::~SmtSolver() = default;

Context SmtSolver::context() const { return state_->context; }

bool SmtSolver::set_option(std::string_view name, std::string_view value) {
  po::SmtSession& session = state_->channel.session();
  // The channel relies on each declaration ending with its level.
  if (po::SmtOptions::key_of(name) == po::SmtOptions::Key::kGlobalDeclarations) return false;
  if (name != "fallback")
    return with_public_errors([&] { return session.set_option(session_option(name), value); });
  if (value != "z3" && value != "none")
    throw Error("expected z3 or none for 'fallback', found " + po::cited(value));
  session.host().falls_back = value == "z3";
  return true;
}

void SmtSolver::add(Expr formula) {
  state_->terms.expect(formula, Sort::kBool);
  state_->send("(assert", formula);
  state_->script.assertions.push_back({formula});
}

void SmtSolver::track(Expr formula, Expr label) {
  state_->terms.expect(formula, Sort::kBool);
  state_->terms.expect(label, Sort::kBool);
  if (label.op() != Op::kConstant) throw Error("a label must be a Boolean constant");
  state_->send("(assert", implies(label, formula));
  state_->script.assertions.push_back({formula, std::string(label.name())});
  state_->labels.push_back(label);
}

void SmtSolver::add(const Script& script) {
  for (const auto& [formula, name] : script.assertions) {
    if (name) {
      track(formula, state_->context.constant(*name, Sort::kBool));
    } else {
      add(formula);
    }
  }
  for (const auto& [kind, term, weight, group] : script.goals) {
    if (kind == GoalKind::kWish) {
      wish(term, weight, group);
    } else {
      state_->optimise(term, kind == GoalKind::kMaximise);
    }
  }
}

std::size_t SmtSolver::minimise(Expr term) { return state_->optimise(term, false); }
std::size_t SmtSolver::maximise(Expr term) { return state_->optimise(term, true); }

std::size_t SmtSolver::wish(Expr formula, Fraction weight, std::string_view group) {
  State& state = *state_;
  state.terms.expect(formula, Sort::kBool);
  const std::uint32_t id = std::min(state.groups.find(group), state.groups.size());
  state.send("(assert-soft", formula, wish_attributes(weight, 'g' + std::to_string(id)));
  state.script.goals.push_back({GoalKind::kWish, formula, weight, std::string(group)});
  if (state.groups.intern(group) == state.objective_of_group.size()) {
    state.objective_of_group.push_back(state.objectives.size());
    state.objectives.push_back({Sort::kInt, false});
  }
  return state.objective_of_group[id];
}

void SmtSolver::push() {
  State& state = *state_;
  state.channel.push();
  state.levels.push_back({state.script.assertions.size(), state.script.goals.size(),
                          state.labels.size(), state.objectives.size(), state.groups.size()});
}

void SmtSolver::pop(std::size_t levels) {
  if (levels > depth()) throw Error("pop() has no push() to match");
  if (levels == 0) return;
  State& state = *state_;
  state.channel.pop(levels);
  state.return_to(state.levels[depth() - levels]);
  state.levels.resize(depth() - levels);
}

std::size_t SmtSolver::depth() const { return state_->levels.size(); }

void SmtSolver::reset() {
  state_->channel.reset();
  state_->return_to({});
  state_->levels.clear();
  state_->status = Status::kUnknown;
}

Status SmtSolver::check(std::span<const Expr> assumptions, const CheckOptions& options) {
  State& state = *state_;
  for (const Expr assumption : assumptions) state.terms.expect(assumption, Sort::kBool);
  std::vector<Expr> assumed = state.labels;
  assumed.insert(assumed.end(), assumptions.begin(), assumptions.end());
  state.status = Status::kUnknown;
  state.model.reset();
  state.core.clear();
  state.optima.clear();
  state.reason.clear();

  const auto start = std::chrono::steady_clock::now();
  const CallLimit limit(options);
  po::SmtSession& session = state.channel.session();
  session.host().limit = limit.deadline();
  std::string reply;
  try {
    reply = state.channel.send("(check-sat-assuming (", assumed, "))");
    state.reason = session.reason_unknown();
  } catch (const LimitReached& reached) {
    state.reason = reached.what();
  }
  ++state.checks;
  state.time += std::chrono::steady_clock::now() - start;
  if (state.failure) std::rethrow_exception(std::exchange(state.failure, nullptr));

  if (reply.starts_with("sat")) {
    state.take_optima();
    state.epoch = state.channel.epoch();
    state.constant_count = state.channel.constants().size();
    state.status = Status::kSat;
  } else if (reply == "unsat") {
    state.take_core(assumed);
    state.status = Status::kUnsat;
  }
  return state.status;
}

void SmtSolver::interrupt() noexcept { state_->interrupt.is_raised = true; }

void SmtSolver::on_model(std::function<void(const Model&)> listener) {
  State& state = *state_;
  state.listener = std::move(listener);
  auto& hook = state.channel.session().host().on_model;
  hook = nullptr;
  if (state.listener) hook = [&state](auto values) { state.tell_listener(std::move(values)); };
}

Model SmtSolver::model() const {
  State& state = *state_;
  state.expect_status(Status::kSat, "model");
  if (state.model) return *state.model;
  state.expect_model_in_session();
  return state.model.emplace(make_model(
      state.context, state.channel.constants().first(state.constant_count),
      with_public_errors([&] { return state.channel.session().values(state.constant_count); })));
}

std::string SmtSolver::svg() const {
  state_->expect_model_in_session();
  std::vector<std::string_view> names;
  for (const Expr constant : state_->channel.constants()) names.push_back(constant.name());
  return with_public_errors([&] { return state_->channel.session().timeline(names); });
}

const std::vector<Optimum>& SmtSolver::optima() const {
  state_->expect_status(Status::kSat, "model");
  return state_->optima;
}

const std::vector<Expr>& SmtSolver::core() const {
  state_->expect_status(Status::kUnsat, "core");
  return state_->core;
}

const std::string& SmtSolver::reason_unknown() const { return state_->reason; }

std::vector<std::pair<std::string, double>> SmtSolver::statistics() const {
  std::vector<std::pair<std::string, double>> figures{
      {"checks", static_cast<double>(state_->checks)},
      {"checks by z3", static_cast<double>(state_->channel.session().checks_by_z3())},
      {"time", state_->time.count()}};
  for (auto& figure : state_->stats.figures()) figures.push_back(std::move(figure));
  return figures;
}

Script SmtSolver::script() const { return state_->script; }

}  // namespace potools
