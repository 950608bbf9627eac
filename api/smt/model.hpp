#pragma once

#include <span>
#include <vector>

#include "driver/session/smt_session.hpp"
#include "potools/smt_solver.hpp"

namespace potools {

/// Values become terms only when they are asked for, since a context never frees a term.
struct Model::Data {
  Context context;
  std::vector<Expr> constants;
  std::vector<po::SmtSession::Value> values;
  po::PairMap places;  ///< From a constant's id to its index in the two lists.
};

Model make_model(Context context, std::span<const Expr> constants,
                 std::vector<po::SmtSession::Value> values);

}  // namespace potools
