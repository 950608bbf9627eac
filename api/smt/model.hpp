#pragma once

#include <span>
#include <vector>

#include "driver/session/smt_session.hpp"
#include "potools/smt_solver.hpp"

namespace potools {

/// Values become terms only when they are asked for, since a context keeps its terms for good.
struct Model::Data {
  Context context;
  std::vector<Expr> constants;
  std::vector<po::SmtSession::Value> values;
  po::PairMap places;  ///< Of each constant, by its id.
};

Model make_model(Context context, std::span<const Expr> constants,
                 std::vector<po::SmtSession::Value> values);

}  // namespace potools
