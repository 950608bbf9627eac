#include "backends/workers/board.hpp"

#include "backends/best/wish_parts.hpp"
#include "support/error.hpp"

namespace po::workers {

void Board::answer(Outcome outcome) {
  const std::lock_guard lock(mutex_);
  if (outcome_ && outcome_->witness.has_value() != outcome.witness.has_value())
    throw InternalError("one worker found a model, and another that there is none");
  if (!is_answered_.exchange(true)) outcome_ = std::move(outcome);
}

void Board::answer(const Simplified& form, Witness witness, bool used_solver) {
  witness.append(form.assumed);
  answer({std::move(witness), used_solver});
}

void Board::refute(bool used_solver) {
  if (call.proof == nullptr && !question.needs_core) return answer({std::nullopt, used_solver});
  const std::lock_guard lock(mutex_);
  is_refuted_ = true;
  // A core can always be all of the assumptions.
  if (call.proof == nullptr && !outcome_) outcome_ = {std::nullopt, used_solver};
}

bool Board::is_settled() const {
  if (wishes != nullptr) return wishes->bounds().have_met();
  return is_answered_ || (incumbent != nullptr && incumbent->bounds().have_met());
}

void Board::publish(Stage stage, Simplified form) {
  forms_[static_cast<std::size_t>(stage)].emplace(std::move(form));
  stage_ = stage;
}

void Board::note_units(std::vector<Literal> units) {
  const std::lock_guard lock(mutex_);
  if (units.size() > units_.size()) units_ = std::move(units);
}

std::vector<Literal> Board::units() const {
  const std::lock_guard lock(mutex_);
  return units_;
}

}  // namespace po::workers
