#pragma once

#include "driver/model.hpp"
#include "driver/score.hpp"
#include "frontend/problem.hpp"
#include "potools/potools.hpp"

namespace potools {

struct Problem::Data {
  po::Problem problem;
};

/// The library's own access to what Problem hides.
struct Internals {
  static Problem wrap(po::Problem problem) {
    Problem wrapped;
    wrapped.data_ = std::make_shared<const Problem::Data>(Problem::Data{std::move(problem)});
    return wrapped;
  }
  static Report wrap(std::shared_ptr<const Report::Data> data) { return Report(std::move(data)); }
  static const po::Problem& unwrap(const Problem& problem) {
    if (!problem.data_) throw Error("this Problem has been moved from");
    return problem.data_->problem;
  }
};

/// Fills in what a model of a constraint has.
void copy_values(const po::Vocabulary& names, const po::Model& model, Result& result);
/// Fills in the parts of an order on terms.
void copy_order(const po::Names& symbols, const po::Model& model, Result& result);
void copy_score(const po::Score& score, Result& result);

}  // namespace potools
