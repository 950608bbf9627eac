#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "driver/report/cpf.hpp"
#include "prover/workspace.hpp"

namespace po::prove {

/// One step of a proof: its goal holds if its subgoals do.
class Step {
 public:
  /// Writes the proof of the subgoal with the given index.
  using Subproof = std::function<void(std::size_t)>;

  Step() = default;
  Step(const Step&) = delete;
  Step& operator=(const Step&) = delete;
  virtual ~Step() = default;

  /// Checks the step by plain code, with no solver. Nothing is printed unless this holds.
  [[nodiscard]] virtual bool is_sound(const Goal& goal, Workspace& workspace) const = 0;
  /// A sentence, and any indented lines under it.
  [[nodiscard]] virtual std::string describe(const Goal& goal,
                                             const Workspace& workspace) const = 0;
  virtual void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const = 0;

  std::vector<Goal> subgoals;
};

// Each technique has a file of its name under steps/. It returns null if it does not apply.
std::unique_ptr<Step> nothing_left(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> rule_removal(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> string_reversal(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> dependency_pairs(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> dependency_graph(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> subterm_criterion(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> size_change(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> reduction_pair(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> instantiation(const Goal& goal, Workspace& workspace);
std::unique_ptr<Step> narrowing(const Goal& goal, Workspace& workspace);

}  // namespace po::prove
