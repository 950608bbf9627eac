#pragma once

#include <vector>

#include "driver/answer.hpp"
#include "driver/compile.hpp"
#include "middle/ir/valuation.hpp"

namespace po::pictures {

/// An atom that a model rests on.
struct Dependency {
  enum class Cause : std::uint8_t {
    kAsked,   ///< The problem asks for it, given the values of the Booleans.
    kChosen,  ///< It is one of several that would do, as for two tasks on a machine.
    kWaits,   ///< No atom says so, but one task starts as another frees a capacity.
  };

  Atom atom;
  Cause cause;
};

struct Bar {
  Symbol symbol;  ///< The one in its start, or kNone.
  Rational start;
  Rational duration;
  Rational demand{1};
};

/// A machine or a capacity, with the tasks that are present on it.
struct Resource {
  std::string name;
  Rational capacity{1};
  std::vector<Bar> bars{};
};

/// What there is to draw of a model.
class Scene {
 public:
  Scene(const Problem& drawn, const Solution& found, const Run& run);

  [[nodiscard]] const Instance& instance() const { return translation_.instance; }
  [[nodiscard]] const Scale& scale() const { return translation_.scale; }
  /// Whether it is one that the user has named.
  [[nodiscard]] bool is_named(Symbol symbol) const;
  /// Its rank, if the problem has no values.
  [[nodiscard]] Rational value(Symbol symbol) const;
  [[nodiscard]] Gap slack(Atom atom) const {
    return valuation.heights[atom.upper] - valuation.heights[atom.lower] - atom.gap;
  }
  /// The wish that the conjunct at that position stands for, if the model breaks it; or kNone.
  [[nodiscard]] std::uint32_t broken_wish(std::size_t position) const;

  const Problem& problem;
  const Solution& solution;
  Valuation valuation;
  std::vector<bool> holds;  ///< By node.
  std::vector<Dependency> dependencies;
  std::vector<Resource> resources;
  /// The symbol that the first objective is to bring down, or kNone.
  Symbol finish = kNone;
  /// By symbol: whether a chain of dependencies without slack leads from it up to `finish`.
  std::vector<bool> is_critical;
  /// By symbol: a number that the tasks of one job share; kNone for what is on no resource.
  std::vector<std::uint32_t> job_of;

 private:
  void evaluate_nodes();
  void collect_dependencies();
  void add_waits();
  void find_critical_path();
  void find_jobs();

  Translation translation_;
  std::vector<Boolean> selectors_;  ///< By conjunct.
};

/// The resources that the problem states, and those that can be recognised in its formula.
std::vector<Resource> find_resources(const Scene& scene);

}  // namespace po::pictures
