#pragma once

#include "frontend/differences/written_terms.hpp"

namespace po::differences {

/// Remembers the expression of each `value OP 0` that has been lifted.
class SignTests {
 public:
  /// kNone if it is not known.
  [[nodiscard]] Expression find(Operator op, const TermValue& value) const {
    const TermValue key = key_of(op, value);
    const std::uint32_t known = keys_.find({&key, 1});
    return known == kNone ? kNone : results_[known];
  }
  /// Returns `result`.
  Expression note(Operator op, const TermValue& value, Expression result) {
    const TermValue key = key_of(op, value);
    if (keys_.intern({&key, 1}) == results_.size()) results_.push_back(result);
    return result;
  }

  [[nodiscard]] std::uint32_t mark() const { return keys_.size(); }
  void truncate(std::uint32_t mark) {
    keys_.truncate(mark);
    results_.resize(mark);
  }

 private:
  static TermValue key_of(Operator op, TermValue value) {
    value.sort = static_cast<Sort>(op);
    return value;
  }

  SequenceTable<TermValue> keys_;
  std::vector<Expression> results_;
};

/// The limit on the work that lifting may do for one term of a command.
class UnfoldingLimit {
 public:
  UnfoldingLimit(const WrittenTerms& terms, const Deadline& deadline)
      : terms_(terms), deadline_(deadline) {}

  void restart() { work_ = 0; }
  void charge(std::size_t work, Site term) {
    deadline_.poll();
    if ((work_ += work) > limits::kUnfolding + terms_.forks.size() * terms_.forks.size())
      refuse(term);
  }

 private:
  [[noreturn]] static void refuse(Site term);

  const WrittenTerms& terms_;
  const Deadline& deadline_;
  std::size_t work_ = 0;
};

}  // namespace po::differences
