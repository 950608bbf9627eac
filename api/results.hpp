#pragma once

#include "driver/model.hpp"
#include "driver/score.hpp"
#include "frontend/problem.hpp"
#include "potools/problem.hpp"

// From the inner models and scores to the public Result.
namespace potools {

/// Fills in the ranks, values, Booleans and numbers of a model of a constraint.
void copy_values(const po::Vocabulary& names, const po::Model& model, Result& result);
/// Fills in the precedence, weights, interpretations and statuses of an order on terms.
void copy_order(const po::Names& symbols, const po::Model& model, Result& result);
/// Fills in how a model does on the wishes and objectives.
void copy_score(const po::Score& score, Result& result);

}  // namespace potools
