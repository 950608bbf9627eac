#include "api/builder_data.hpp"
#include "api/call.hpp"
#include "driver/incremental.hpp"

namespace potools {

struct Solver::State {
  po::Incremental search;
  std::vector<std::size_t> pushed{};  ///< How many statements there were.
  std::optional<po::Model> model{};
  Result failure{};
};

Solver::Solver() : state_(new State{po::Incremental(data_->constraint)}) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

std::size_t Solver::track(Formula statement) {
  state_->search.catch_up(false);
  const std::size_t number = require(statement);
  state_->search.catch_up(true);
  return number;
}

void Solver::push() {
  state_->search.catch_up(false);
  state_->search.push();
  state_->pushed.push_back(data_->constraint.statements.size());
}

void Solver::pop() {
  if (state_->pushed.empty()) throw Error("pop() has no push() to match");
  state_->search.pop();
  data_->constraint.statements.resize(state_->pushed.back());
  state_->pushed.pop_back();
}

Status Solver::check(const std::vector<Formula>& assumptions, const CheckOptions& options) {
  std::vector<po::Constraint::Expression> assumed(assumptions.size());
  std::ranges::transform(assumptions, assumed.begin(),
                         [&](Formula each) { return data_->open(each); });
  state_->search.catch_up(false);
  state_->model.reset();
  Result& failure = state_->failure = {};
  try {
    state_->model = with_public_errors([&] {
      return state_->search.check(
          assumed, Call({.time_limit = options.time_limit, .cancel = options.cancel}).run());
    });
  } catch (const LimitReached& limit) {
    failure.message = limit.what();
    return Status::kUnknown;
  }
  if (state_->model) return Status::kSat;
  const auto& [statements, failed] = state_->search.core();
  for (const std::uint32_t statement : statements) failure.core.push_back(statement + 1);
  failure.failed_assumptions.assign(failed.begin(), failed.end());
  return failure.status = Status::kUnsat;
}

Result Solver::result() const {
  if (!state_->model) return state_->failure;
  const po::Model& model = *state_->model;
  const auto& [symbols, booleans, unknowns] = data_->constraint.vocabulary;
  Result result;
  result.status = Status::kSat;
  for (po::Symbol id = 0; id < model.ranks.size(); ++id)
    result.ranks[symbols[id]] = model.ranks[id];
  for (po::Boolean id = 0; id < model.booleans.size(); ++id)
    result.booleans[booleans[id]] = model.booleans[id];
  for (po::Unknown id = 0; id < model.numbers.size(); ++id)
    result.numbers[unknowns[id]] = model.numbers[id];
  return result;
}

}  // namespace potools
