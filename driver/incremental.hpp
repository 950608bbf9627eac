#pragma once

#include <functional>
#include <optional>

#include "backends/engine/session.hpp"
#include "driver/check/running_check.hpp"
#include "driver/score.hpp"
#include "driver/settings.hpp"
#include "frontend/lowering/statement_lowering.hpp"
#include "orders/model.hpp"

namespace po {

/// Answers one question after another about a constraint whose statements come and go as on a
/// stack. It lowers each statement once into a Session of the engine, and checks every model.
class Incremental {
 public:
  using Expression = Constraint::Expression;
  /// Hears of each better model once it has passed the checker, on any thread.
  using ModelListener = std::function<void(const Model&)>;

  /// What cannot all hold, together with the statements that are not tracked.
  struct Core {
    std::vector<std::uint32_t> statements;
    std::vector<std::uint32_t> assumptions;  ///< Positions in their list.
  };

  /// `constraint` must outlive this.
  explicit Incremental(const Constraint& constraint)
      : constraint_(constraint),
        lowering_(constraint, Scaling(constraint), session_.formula(), deadline_),
        check_(constraint) {}

  /// Takes in the constraint's new statements. A core names them only if they `are_tracked`.
  void catch_up(bool are_tracked);
  void push() { levels_.push_back(size32(entries_)); }
  /// Returns how many statements are left. The constraint must lose the others. Before or after the
  /// call, it may also lose all symbols, Booleans and expressions that it gained since the push.
  std::size_t pop();
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }

  /// Whether there is a model, which has then passed the checker. After a LimitError it can go on,
  /// as after an InputError for an offset that is too large.
  bool check(std::span<const Expression> assumptions, const Run& run);
  /// After a success, with the constraint as it was then: makes model() the best by the
  /// constraint's preferences. At a limit it keeps the best so far, and the score is not optimal.
  /// Throws InputError as check() does.
  Score improve(const Run& run, const ModelListener& listener = {});
  /// After a success.
  [[nodiscard]] const Model& model() const;
  /// After a failure.
  [[nodiscard]] const Core& core() const { return core_; }

 private:
  struct Entry {
    Expression expression;
    bool is_tracked;
    Node node = kNone;
  };
  /// How things stood when the session was told of a level.
  struct Marks {
    std::size_t lowering;
    std::uint32_t check;
    std::size_t live_nodes;
  };

  [[nodiscard]] bool is_mostly_dead(const Thresholds& thresholds) const;
  void start_over(Gap denominator);
  Node lower(Expression expression);
  /// Returns the nodes of the tracked statements and then of the assumptions.
  std::vector<Node> lower_new_entries();
  std::vector<Node> prepare_question(const Thresholds& thresholds);
  bool passes_check();
  [[nodiscard]] std::vector<Expression> all_that_must_hold() const;
  bool check_afresh(const Run& run);

  const Constraint& constraint_;
  Deadline deadline_;
  Session session_;
  StatementLowering lowering_;
  RunningCheck check_;

  std::vector<Entry> entries_;         ///< One for each statement.
  std::vector<std::uint32_t> levels_;  ///< The first entry of each.
  std::vector<std::uint32_t> tracked_;
  // The session hears of entries and levels only when a question comes.
  std::size_t lowered_ = 0;
  std::vector<Marks> opened_;
  std::size_t live_nodes_ = 0;

  // Of the last question.
  std::vector<Expression> assumptions_;
  Extent extent_{};
  mutable std::optional<Model> model_;
  Core core_;
};

}  // namespace po
