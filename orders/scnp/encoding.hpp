#pragma once

#include <map>

#include "frontend/constraint.hpp"
#include "orders/scnp/unknowns.hpp"

namespace po::sct {

/// An unknown ranking, as a partial order constraint. It has *levels*, each of which gives every
/// function a number and then a set. Numbers and tags are symbols, and the rest are Booleans.
class RankingEncoding {
 public:
  using Expression = Constraint::Expression;
  /// By part of one call: that it is settled.
  using Progress = std::vector<Expression>;

  /// Without `has_tags`, all tags are 0.
  RankingEncoding(const Program& program, Constraint& out, const Deadline& deadline,
                  bool has_tags = true);
  /// Each unknown has its value from `known`, and so every result is a constant.
  RankingEncoding(const RankingModel& known, Constraint& out, const Deadline& deadline);

  [[nodiscard]] bool is_true(Expression expression) const { return expression == true_; }
  [[nodiscard]] Progress progress_of(const std::vector<bool>& settled) const;
  /// That no open graph of the call lets the set of that level grow. Adds to `progress` the parts
  /// in which the set falls.
  Expression compare_sets(std::uint32_t call, unsigned level, SetOrder order, Progress& progress);
  /// That the rank falls in each graph of the call, at one of that many levels or at a last number.
  Expression decreases(std::uint32_t call, unsigned levels);

  /// That both ends of an arc of the call are in the sets of that level.
  Expression joins_members(std::uint32_t call, unsigned level, Arc arc);

  /// These fold constants.
  Expression all(std::vector<Expression> operands);
  Expression any(std::vector<Expression> operands);

 private:
  using ByArgument = std::map<std::uint32_t, Expression>;
  /// Of one part. What is absent from the first two holds only if the part is settled.
  struct Bounds {
    ByArgument weakly;  ///< This and the next: in each open graph, that argument is bounded.
    ByArgument strictly;
    ByArgument bounding;  ///< This and the next: in some graph, that argument is paired.
    ByArgument tied;
  };

  Expression gate(Constraint::Operator op, std::vector<Expression> operands);
  Expression negation(Expression operand);
  Expression boolean(const std::string& name);
  Expression compare(const std::string& upper, const std::string& lower, bool strict);
  /// By argument: that it is in the set.
  const std::vector<Expression>& members(unsigned level, Symbol function);
  Expression has_order(unsigned level, Symbol function, SetOrder order);

  Bounds bounds_of_arc(std::uint32_t call, std::uint32_t part, unsigned level, SetOrder order,
                       std::vector<Expression>& required);
  void conjoin(Bounds& bounds, const Bounds& other, std::vector<Expression>& required);
  ByArgument in_each(const Part& part, const std::vector<Bounds>& bounds, ByArgument Bounds::*which,
                     const Progress& progress);
  void unite(ByArgument& sum, const ByArgument& other);
  Expression bounds_all(const ByArgument& bounded, const std::vector<Expression>& members);
  void spread(const Call& call, Progress& progress);

  const Program& program_;
  Constraint& out_;
  const Deadline& deadline_;
  bool has_tags_;
  const RankingModel* known_ = nullptr;
  std::map<std::pair<unsigned, Symbol>, std::vector<Expression>> members_;
  Expression false_;
  Expression true_;
};

}  // namespace po::sct
