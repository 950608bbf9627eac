#pragma once

#include <optional>
#include <span>
#include <vector>

#include "backends/engine/engine.hpp"
#include "backends/workers/board.hpp"

namespace po {

/// The incremental interface of the engine. Conjuncts come and go as on a stack, and each question
/// may have assumptions. A question first repairs the last model, and pays only for what moves. One
/// that proves hard goes to the pool of workers, whose searches keep what they learn for the next.
/// The formula has no numbers.
class Session {
 public:
  Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// A session of one question, about an instance that is not decided and may have numbers.
  static workers::Outcome solve_once(const Instance& instance, bool is_simplified,
                                     const EngineCall& call);

  /// Where the caller builds its nodes. It only grows.
  Formula& formula() { return formula_; }
  [[nodiscard]] const Formula& formula() const { return formula_; }
  void require(Node node);
  void push() { levels_.push_back({size32(conjuncts_), size32(known_.ids())}); }
  void pop();
  /// Empties the formula and the stack. `guess` is where the next search starts.
  void clear(Valuation guess);

  struct Question {
    std::uint32_t symbols;
    std::uint32_t booleans;
    std::span<const Node> assumptions;
  };
  /// Whether there is a model in which the assumptions hold too. After a LimitError it can go on.
  bool solve(const Question& question, const EngineCall& call);

  /// After a failure: the positions of assumptions that cannot all hold.
  [[nodiscard]] const std::vector<std::uint32_t>& failed() const { return failed_; }
  /// After a success, the model is one of these two: the candidate of the repair, which can tell
  /// what has changed, or else what a worker found.
  [[nodiscard]] std::optional<search::Search::Candidate> repaired() const;
  [[nodiscard]] const Valuation* decided() const { return is_repaired_ ? nullptr : &start_; }

  /// The last model, or the best guess at one.
  [[nodiscard]] Valuation candidate() const;
  /// Makes the next question start from `model`.
  void start_from(Valuation model);

 private:
  struct Level {
    std::uint32_t conjuncts;
    std::uint32_t known;
  };

  [[nodiscard]] std::uint32_t lasting_conjuncts(std::size_t many) const;
  [[nodiscard]] bool is_mostly_new(const Question& question, const EngineCall& call) const;
  void forget_searches();
  void restart_repair(const Question& question, const EngineCall& call);
  std::optional<bool> repair(const Question& question, const EngineCall& call);
  std::optional<bool> decide_anew(const Question& question, const EngineCall& call);
  bool ask_workers(const Question& question, const EngineCall& call);
  void note_core(std::span<const std::uint32_t> positions, const Question& question);

  Formula formula_;
  std::vector<Node> conjuncts_;  ///< None is an and-gate.
  IdSet known_;                  ///< The conjuncts, and the and-gates above them.
  std::vector<Level> levels_;

  Valuation start_;
  workers::Memory memory_;
  /// How many conjuncts the searches get for good. They assume the rest anew for each question.
  std::uint32_t required_ = 0;
  std::vector<Node> assumed_;
  std::uint32_t solved_ = 0;       ///< How many conjuncts the last model is known to satisfy.
  std::uint32_t refuted_ = kNone;  ///< How many are known to have no model.
  bool is_repaired_ = false;
  bool was_total_ = false;
  std::vector<std::uint32_t> failed_;
};

}  // namespace po
