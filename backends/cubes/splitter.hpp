#pragma once

#include <optional>
#include <vector>

#include "backends/cubes/part_of.hpp"
#include "backends/encodings/numbering.hpp"
#include "backends/engine/options.hpp"

namespace po {

/// Splits an instance into parts that can be solved apart (cube and conquer; Heule, Kullmann,
/// Wieringa and Biere, 2011). Each model of a part is one of the instance, and if the instance has
/// a model, then some part has one that is as good. The parts depend on the instance, the passes
/// and their number, and on no other option.
class Splitter {
 public:
  /// If `kept` is given, it branches only on the Booleans that have a number there, and each
  /// model over those is in exactly one part.
  Splitter(Instance instance, const Numbering* kept, const EngineCall& call);

  [[nodiscard]] Instance part(PartOf which);

  /// What all parts have in common, and for each part the literals that it adds.
  struct Cubes {
    Instance instance;
    std::vector<std::vector<int>> of_part;
  };
  /// Each branch gets a Boolean, which is added to `numbering` as a proxy.
  Cubes all_parts(std::uint32_t count, Numbering& numbering);

 private:
  /// Nodes of `formula_`. No model is lost if exactly one of them must hold.
  struct Branch {
    Node taken;
    Node opposite;
  };
  using Cube = std::vector<Branch>;
  /// The parts from `first` on, and before `end`.
  struct Interval {
    std::uint32_t first;
    std::uint32_t end;
  };
  /// A node of the tree, as the lookahead sees it.
  struct Fork {
    Cube cube;
    bool is_refuted = false;
    std::optional<Branch> branch{};  ///< Nothing if nothing is left to branch on.
    double work = 0;
  };

  void simplify(Instance& instance);
  [[nodiscard]] Instance restricted(const Cube& cube) const;
  Fork examine(Cube cube, bool cuts_mirror = false);
  std::optional<Branch> branch_on_number(const Cube& cube);
  /// Divides `fork` among `parts`, and appends the cubes of those that are `wanted`. So many
  /// `skips` of a refuted branch cost no part.
  void divide(const Fork& fork, Interval parts, Interval wanted, int skips,
              std::vector<Cube>& cubes);
  std::vector<Cube> cubes_of(Interval wanted, std::uint32_t count);

  const EngineCall& call_;
  Instance whole_;
  Formula formula_;            ///< That of `whole_`, and the nodes of the branches.
  std::vector<bool> may_fix_;  ///< By Boolean.
  bool keeps_models_;
  bool is_total_ = false;     ///< Whether no model needs a tie.
  bool is_mirrored_ = false;  ///< Whether a model upside down is a model, as far as the parts go.
  bool is_total_when_mirrored_ = false;
};

}  // namespace po
