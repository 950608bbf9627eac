#pragma once

#include <functional>
#include <string>

#include "orders/cpf.hpp"
#include "prover/workspace.hpp"

namespace po::prove {

/// One application of a processor, and one numbered step of a proof: its goal holds if its
/// subgoals do.
class Inference {
 public:
  /// Writes the proof of the subgoal with the given index.
  using Subproof = std::function<void(std::size_t)>;

  Inference() = default;
  Inference(const Inference&) = delete;
  Inference& operator=(const Inference&) = delete;
  virtual ~Inference() = default;

  /// Hands what the search found to its check in verify/, and does nothing else.
  virtual void verify(const verify::Claim& claim) const = 0;
  /// A sentence, and any indented lines under it.
  [[nodiscard]] virtual std::string describe(const Goal& goal,
                                             const Workspace& workspace) const = 0;
  /// Only for a technique that is certifiable.
  virtual void certify(const Goal& /*goal*/, CpfWriter& /*cpf*/,
                       const Subproof& /*subproof*/) const {
    throw InternalError("a step of the proof has no certificate");
  }
  /// Whether it shows, instead, that the input does not terminate.
  [[nodiscard]] virtual bool disproves() const { return false; }

  /// Throws verify::Rejected unless it follows. Nothing is printed before this has passed.
  void check(const Goal& goal, Bank& bank) const {
    std::vector<verify::Obligation> obligations;
    obligations.reserve(subgoals.size());
    for (const Goal& subgoal : subgoals) obligations.push_back(subgoal.obligation());
    verify({bank.system(), bank.deadline(), goal.obligation(), obligations});
  }

  std::vector<Goal> subgoals;
  std::string_view technique;  ///< The row of the strategy that found it.
};

/// Returns null if it does not apply, and throws LimitError if its budget was too small to tell.
using Processor = std::unique_ptr<Inference>(const Goal& goal, Workspace& workspace);

}  // namespace po::prove
