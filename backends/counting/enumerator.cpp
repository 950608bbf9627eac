#include "backends/counting/enumerator.hpp"

#include "backends/engine/engine.hpp"
#include "backends/witnesses.hpp"
#include "backends/workers/strategies.hpp"
#include "middle/objectives/extension.hpp"

namespace po {

/// Answers questions about the models under a stack of decisions on kept Booleans.
class Enumerator::Oracle {
 public:
  Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  virtual ~Oracle() = default;

  virtual bool solve(const std::function<void()>& on_delay) = 0;
  [[nodiscard]] virtual Valuation model() const = 0;
  /// After a success: adds decisions that agree with the model, until they leave no other values.
  /// Returns how many there then are.
  virtual std::size_t descend(const std::function<void()>& on_delay) = 0;
  /// Keeps that many decisions, and gives the last its other value.
  virtual void flip(std::size_t depth) = 0;
  [[nodiscard]] virtual std::size_t ticks() const = 0;
};

namespace {

/// One incremental search, whose assumptions are the decisions.
class NativeOracle final : public Enumerator::Oracle {
 public:
  NativeOracle(const Instance& instance, const std::vector<Boolean>& kept, const EngineCall& call)
      : call_(call),
        instance_(instance),
        formula_(instance.formula()),
        search_(formula_, strategy_of(call), {std::vector<Gap>(instance.symbol_count()), {}}),
        values_(kept.size()) {
    // A witness names only the literals that the search has been given.
    std::vector<Node> nodes;
    nodes.reserve(kept.size());
    for (const Boolean boolean : kept) nodes.push_back(formula_.literal({boolean, true}));
    search_.require(instance.conjuncts(), call.deadline);
    if (instance.has_offsets() && !call.options.passes.disables("resources")) {
      search_.set_no_overlaps(workers::no_overlaps_in(formula_, instance.conjuncts(),
                                                      instance.symbol_count(), call.deadline),
                              call.deadline);
    }
    literals_ = search_.literals_of(nodes, call.deadline);
  }

  bool solve(const std::function<void()>& on_delay) override {
    constexpr std::size_t kBrief = 3'000'000;
    if (!search_.probe(decisions_, call_.deadline)) return false;
    if (const std::optional<bool> verdict = search_.solve({kBrief}, call_.deadline))
      return *verdict;
    if (on_delay) on_delay();
    // The passes and the other workers may settle what this search alone would not.
    if (decisions_.empty()) {
      const std::optional<Valuation> first = decide(instance_, call_).model;
      if (!first) return false;
      search_.steer(*first);
    }
    return search_.solve({}, call_.deadline).value();
  }

  [[nodiscard]] Valuation model() const override {
    return checked_valuation(search_.witness(), instance_.extent(), call_.deadline);
  }

  std::size_t descend(const std::function<void()>& /*on_delay*/) override {
    const search::Trail& trail = search_.trail();
    const std::uint32_t first = positions_.empty() ? 0 : positions_.back() + 1;
    for (std::uint32_t at = first; at < literals_.size(); ++at)
      values_[at] = search::with_sign(literals_[at], trail.holds(literals_[at]));
    scanned_ += literals_.size() - first;
    follow();
    for (std::uint32_t at = first; at < literals_.size(); ++at) {
      if (!trail.is_open(literals_[at])) continue;
      decisions_.push_back(values_[at]);
      positions_.push_back(at);
      follow();
    }
    return decisions_.size();
  }

  void flip(std::size_t depth) override {
    positions_.resize(depth);
    decisions_.resize(depth);
    decisions_.back() = search::negated(decisions_.back());
  }

  [[nodiscard]] std::size_t ticks() const override { return search_.ticks() + scanned_; }

 private:
  static search::Strategy strategy_of(const EngineCall& call) {
    search::Strategy strategy = workers::strategy_for(0, call);
    strategy.mode = search::Strategy::Mode::kAlternating;
    strategy.is_timed = false;
    return strategy;
  }

  void follow() {
    if (!search_.probe(decisions_, call_.deadline))
      throw InternalError("the values of a model have been refuted");
  }

  const EngineCall& call_;
  Instance instance_;
  Formula formula_;
  search::Search search_;
  std::vector<search::Lit> literals_;
  std::vector<search::Lit> values_;
  std::vector<search::Lit> decisions_;
  /// The position of each decision among the kept Booleans. They ascend, and the decisions imply
  /// the values of the Booleans in between.
  std::vector<std::uint32_t> positions_;
  std::size_t scanned_ = 0;
};

/// For numbers and for other solvers: each question goes to the engine from scratch, and a model
/// takes three.
class EngineOracle final : public Enumerator::Oracle {
 public:
  EngineOracle(Instance instance, std::vector<Boolean> kept, const EngineCall& call)
      : call_(call), instance_(std::move(instance)), kept_(std::move(kept)) {}

  bool solve(const std::function<void()>& on_delay) override {
    std::optional<Valuation> found = ask(false, on_delay);
    if (found) model_ = std::move(*found);
    return found.has_value();
  }

  [[nodiscard]] Valuation model() const override { return model_; }

  std::size_t descend(const std::function<void()>& on_delay) override {
    while (const std::optional<Valuation> other = ask(true, on_delay)) {
      const auto differs = [&](Boolean at) { return other->booleans[at] != model_.booleans[at]; };
      const auto found = std::ranges::find_if(kept_, differs);
      if (found == kept_.end()) throw InternalError("a model that was to differ does not");
      decisions_.push_back({*found, model_.booleans[*found]});
    }
    return decisions_.size();
  }

  void flip(std::size_t depth) override {
    decisions_.resize(depth);
    decisions_.back().positive = !decisions_.back().positive;
  }

  [[nodiscard]] std::size_t ticks() const override { return ticks_; }

 private:
  std::optional<Valuation> ask(bool must_differ, const std::function<void()>& on_delay) {
    if (on_delay) on_delay();
    Extension question(instance_);
    for (const Literal& decision : decisions_) question.require(question.formula.literal(decision));
    std::vector<Node> changes;
    for (std::size_t at = 0; must_differ && at < kept_.size(); ++at)
      changes.push_back(question.formula.literal({kept_[at], !model_.booleans[kept_[at]]}));
    if (must_differ) question.require(question.formula.any(changes));
    ticks_ += 20'000 + 500 * question.formula.size();
    return decide(question.finish(call_.deadline), call_).model;
  }

  const EngineCall& call_;
  Instance instance_;
  std::vector<Boolean> kept_;
  std::vector<Literal> decisions_;
  Valuation model_;
  std::size_t ticks_ = 0;
};

}  // namespace

Enumerator::Enumerator(const Instance& instance, std::vector<Boolean> kept,
                       const EngineCall& call) {
  if (call.options.allows_native() && instance.unknowns().empty() && !instance.has_numbers() &&
      !instance.is_false()) {
    oracle_ = std::make_unique<NativeOracle>(instance, kept, call);
  } else {
    oracle_ = std::make_unique<EngineOracle>(instance, std::move(kept), call);
  }
}

Enumerator::~Enumerator() = default;

bool Enumerator::next(const std::function<void()>& on_delay) {
  if (!std::exchange(has_started_, true)) return oracle_->solve(on_delay);
  is_second_.resize(oracle_->descend(on_delay));
  for (; !is_second_.empty(); is_second_.pop_back()) {
    if (is_second_.back()) continue;
    is_second_.back() = true;
    oracle_->flip(is_second_.size());
    if (oracle_->solve(on_delay)) return true;
  }
  return false;
}

Valuation Enumerator::model() const { return oracle_->model(); }

std::size_t Enumerator::ticks() const { return oracle_->ticks(); }

}  // namespace po
