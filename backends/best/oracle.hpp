#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "backends/engine/options.hpp"
#include "middle/ir/instance.hpp"

namespace po::best {

/// An incremental solver that holds an instance, and takes more clauses over the selectors of its
/// wishes and new variables. Literals are as in DIMACS.
class Oracle {
 public:
  Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  virtual ~Oracle() = default;

  /// The literal that says that the wish is granted. Call it once for each wish, before solve().
  virtual int granted(Boolean selector) = 0;
  /// A new variable.
  virtual int fresh() = 0;
  virtual void add(std::span<const int> clause) = 0;
  void add(std::initializer_list<int> clause) { add(std::span(clause)); }

  using CoreSink = std::function<void(std::span<const int>)>;
  /// Whether there is a model with the assumptions; nothing if that many conflicts do not tell. If
  /// there is a `sink`, it may give a core to that, and go on without one of its members.
  virtual std::optional<bool> solve(std::span<const int> assumptions, std::size_t most_conflicts,
                                    const CoreSink& sink) = 0;
  [[nodiscard]] virtual std::size_t conflicts() const = 0;
  /// After a success.
  [[nodiscard]] virtual Witness witness() const = 0;
  /// After a failure: assumptions that cannot all hold.
  [[nodiscard]] virtual std::vector<int> core() const = 0;
};

/// Whether the solver that `options` ask for can serve as an Oracle for this instance.
bool has_oracle(const Instance& instance, const EngineOptions& options);
/// `instance` is not decided, and has a model. It and the deadline must outlive the oracle.
std::unique_ptr<Oracle> make_oracle(const Instance& instance, const EngineOptions& options,
                                    const Deadline& deadline);

}  // namespace po::best
