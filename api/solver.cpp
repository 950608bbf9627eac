#include "api/builder_data.hpp"
#include "api/call.hpp"
#include "api/results.hpp"
#include "driver/incremental.hpp"

namespace potools {

struct Solver::State {
  po::Incremental search;
  Result last{};  ///< Without its model, which is made only if someone asks.
  std::vector<po::Preferences::Mark> levels{};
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
  state_->levels.push_back(data_->constraint.preferences.mark());
}

void Solver::pop() {
  if (state_->search.depth() == 0) throw Error("pop() has no push() to match");
  data_->constraint.statements.resize(state_->search.pop());
  data_->constraint.preferences.truncate(state_->levels.back());
  state_->levels.pop_back();
}

Status Solver::check(const std::vector<Formula>& assumptions, const CheckOptions& options) {
  std::vector<po::Constraint::Expression> assumed(assumptions.size());
  std::ranges::transform(assumptions, assumed.begin(),
                         [&](Formula each) { return data_->open(each); });
  state_->search.catch_up(false);
  Result& last = state_->last = {};
  try {
    const bool has_model = with_public_errors([&] {
      const Call call({.time_limit = options.time_limit,
                       .cancel = options.cancel,
                       .should_stop = options.should_stop});
      if (!state_->search.check(assumed, call.run())) return false;
      if (!data_->constraint.preferences.empty())
        copy_score(state_->search.improve(call.run()), last);
      return true;
    });
    if (has_model) return last.status = Status::kSat;
  } catch (const LimitReached& limit) {
    last.message = limit.what();
    return Status::kUnknown;
  }
  const auto& [statements, failed] = state_->search.core();
  for (const std::uint32_t statement : statements) last.core.push_back(statement + 1);
  last.failed_assumptions.assign(failed.begin(), failed.end());
  return last.status = Status::kUnsat;
}

Result Solver::result() const {
  Result result = state_->last;
  if (result.status == Status::kSat)
    copy_values(data_->constraint.vocabulary, state_->search.model(), result);
  return result;
}

}  // namespace potools
