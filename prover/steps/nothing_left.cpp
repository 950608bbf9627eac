// The end of a branch: no pair, or no rule that is not relative.

#include <algorithm>

#include "prover/step.hpp"

namespace po::prove {
namespace {

bool is_empty(const Goal& goal) {
  return goal.kind == Goal::Kind::kPairs ? goal.pairs.empty()
                                         : std::ranges::all_of(goal.rules(), &Rule::weak);
}

class NothingLeft : public Step {
 public:
  bool is_sound(const Goal& goal, Workspace& /*workspace*/) const override {
    return is_empty(goal);
  }

  [[nodiscard]] std::string describe(const Goal& goal,
                                     const Workspace& /*workspace*/) const override {
    if (goal.kind == Goal::Kind::kPairs) return "No pair is left.\n";
    return goal.rules().empty() ? "No rule is left.\n" : "Only relative rules are left.\n";
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& /*subproof*/) const override {
    cpf.element(goal.kind == Goal::Kind::kPairs ? "pIsEmpty" : "rIsEmpty");
  }
};

}  // namespace

std::unique_ptr<Step> nothing_left(const Goal& goal, Workspace& /*workspace*/) {
  return is_empty(goal) ? std::make_unique<NothingLeft>() : nullptr;
}

}  // namespace po::prove
