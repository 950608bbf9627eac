#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "backends/engine/options.hpp"
#include "backends/search/search.hpp"

namespace po::best {
class Incumbent;
class WishParts;
}  // namespace po::best

namespace po::workers {

/// Is there a model of the conjuncts in which the assumptions hold too?
struct Question {
  const Formula& formula;
  Extent extent;
  std::span<const Node> conjuncts;  ///< For the same Memory, the list only ever grows.
  std::span<const Node> assumptions{};
  bool needs_core = false;
  /// The same as an instance, if the formula will never grow and nothing is assumed.
  const Instance* instance = nullptr;
  /// Whether the passes have already had that instance.
  bool is_simplified = false;

  static Question of(const Instance& instance, bool is_simplified) {
    return {instance.formula(), instance.extent(), instance.conjuncts(), {}, false,
            &instance,          is_simplified};
  }
};

struct Outcome {
  std::optional<Witness> witness;  ///< Nothing if there is no model.
  bool used_solver = true;
  /// Positions of assumptions that cannot all hold, if the worker can tell.
  std::optional<std::vector<std::uint32_t>> core{};
};

/// The searches of one formula, with all that they have learned. It lasts from question to
/// question.
struct Memory {
  struct Entry {
    std::unique_ptr<search::Search> search;
    std::size_t required = 0;  ///< How many of the conjuncts it has.
  };

  Entry repair;  ///< The lazy search, if there is one.
  std::vector<Entry> searches;
  search::Exchange exchange;
};

/// The question as passes have left it, with its assumptions as conjuncts.
struct Simplified {
  const Instance& instance;
  Witness assumed;  ///< What the passes assumed. Add it to any witness.
  /// Whether a search is likely to do better on this than on the question.
  bool is_easier = false;
  std::unique_ptr<Instance> owner{};
};

/// What the workers on one question share. Its functions are safe on any thread.
class Board {
 public:
  /// What is known so far. Each worker needs one of these to start.
  enum class Stage : std::uint8_t { kAsked, kResourcesFound, kSimplified };

  Board(const Question& asked, Memory& searches, const EngineCall& engine_call)
      : question(asked), memory(searches), call(engine_call) {}

  /// Ends the search, unless another worker was first.
  void answer(Outcome outcome);
  /// A witness for that form of the question.
  void answer(const Simplified& form, Witness witness, bool used_solver);
  /// There is no model, but the worker has neither a core nor a proof. If one is needed, the others
  /// go on.
  void refute(bool used_solver);
  [[nodiscard]] bool is_settled() const;
  /// Whether refute() has been called, and no worker has given a core or a proof yet.
  [[nodiscard]] bool awaits_evidence() const { return is_refuted_ && !is_answered_; }
  /// Call it only once no worker is running.
  std::optional<Outcome> take_outcome() { return std::move(outcome_); }

  void publish(Stage stage, Simplified form);
  [[nodiscard]] Stage stage() const { return stage_; }
  /// `stage` must have been reached.
  [[nodiscard]] const Simplified& form(Stage stage) const {
    return *forms_[static_cast<std::size_t>(stage)];
  }

  /// Records the values that a search has fixed for Booleans, so that the passes can use them.
  void note_units(std::vector<Literal> units);
  [[nodiscard]] std::vector<Literal> units() const;

  const Question& question;
  Memory& memory;
  const EngineCall& call;
  Memory simplified_memory;  ///< For the last form, and so for this question only.
  /// Set if the question is for the best model. Workers then offer their models there.
  best::Incumbent* incumbent = nullptr;
  best::WishParts* wishes = nullptr;
  /// Whether a local search is to stop after its usual budget, since a solver comes after it.
  bool is_brief = false;

 private:
  mutable std::mutex mutex_;
  std::optional<Outcome> outcome_;
  std::atomic<bool> is_answered_ = false;
  std::atomic<bool> is_refuted_ = false;
  std::array<std::optional<Simplified>, 3> forms_;
  std::atomic<Stage> stage_ = Stage::kAsked;
  std::vector<Literal> units_;
};

}  // namespace po::workers
