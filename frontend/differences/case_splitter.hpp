#pragma once

#include "frontend/differences/atoms.hpp"
#include "frontend/differences/sign_tests.hpp"

namespace po::differences {

/// Lifts each `ite` out of a comparison by splitting it into all its cases. That can take space
/// that is exponential, but it adds no symbol, and takes every term whose cases are differences.
class CaseSplitter {
 public:
  CaseSplitter(WrittenTerms& terms, Gates& gates, Atoms& atoms, const Deadline& deadline)
      : terms_(terms), gates_(gates), atoms_(atoms), limit_(terms, deadline) {}

  /// `value OP 0`. Throws a Refusal of `term`.
  Expression sign_test(Operator op, const TermValue& value, Site term);

  void start_term() { limit_.restart(); }
  [[nodiscard]] std::uint32_t mark() const { return known_.mark(); }
  void truncate(std::uint32_t mark) { known_.truncate(mark); }

 private:
  TermValue in_case(const TermValue& value, Expression condition, bool holds, Site term);

  WrittenTerms& terms_;
  Gates& gates_;
  Atoms& atoms_;
  UnfoldingLimit limit_;
  SignTests known_;
};

}  // namespace po::differences
