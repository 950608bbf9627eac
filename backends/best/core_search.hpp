#pragma once

#include <functional>
#include <memory>
#include <unordered_map>
#include <vector>

#include "backends/best/cycles.hpp"
#include "backends/best/oracle.hpp"
#include "backends/best/totalizer.hpp"

namespace po::best {

/// Lower bounds on the cost of one group of wishes, from unsatisfiable cores.
class CoreSearch {
 public:
  /// `instance` has a model, and outlives this. `known` are cores to start from.
  CoreSearch(const Instance& instance, std::span<const WeightedCore> known,
             const EngineOptions& options, const Deadline& deadline);

  /// Goes on for about that many steps, or until `bounds` meet. It hands each model that it comes
  /// across to `offer`, which may lower the upper bound.
  void run(std::size_t steps, CostBounds& bounds, const std::function<void(const Witness&)>& offer);

  [[nodiscard]] std::size_t cores() const { return cores_; }

 private:
  /// A literal that costs `weight` if it is false: a wish, or that fewer than `count` members of an
  /// earlier core are false.
  struct Soft {
    int literal;
    Cost weight;
    std::uint32_t totalizer = kNone;
    std::uint32_t count = 0;
  };
  struct Core {
    std::vector<std::uint32_t> softs;
    Cost weight;
  };

  void add_soft(Soft soft);
  std::optional<bool> ask(std::span<const int> assumptions, std::size_t most_conflicts,
                          const Oracle::CoreSink& sink = {});
  [[nodiscard]] std::vector<int> assumptions() const;
  std::vector<int> shrink(std::vector<int> core);
  void charge(std::span<const int> core);
  void relax(const Core& core);
  void harden(Cost upper);
  /// False if every soft literal is assumed already.
  bool lower_stratum();

  std::unique_ptr<Oracle> oracle_;
  std::vector<Soft> softs_;
  std::unordered_map<int, std::uint32_t> soft_of_;
  std::vector<Totalizer> totalizers_;
  std::vector<Core> unrelaxed_;
  Cost lower_ = 0;
  Cost stratum_ = INT64_MAX;  ///< Lighter literals are not assumed yet.
  std::size_t many_softs_;
  std::size_t steps_per_conflict_;
  std::size_t steps_ = 0;
  std::size_t cores_ = 0;
};

}  // namespace po::best
