#pragma once

#include <functional>

#include "potools/expr.hpp"

namespace potools {

/// The value of a constant, or the constant itself if it has none.
using Assignment = std::function<Expr(Expr)>;

/// `term` with the values of its constants, simplified as Context::simplify() says. A division by
/// zero gives 0 if it `is_total`, and stays otherwise. Throws LimitReached for a huge number.
Expr evaluate(Expr term, const Assignment& assignment, bool is_total);

}  // namespace potools
