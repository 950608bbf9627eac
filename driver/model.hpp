#pragma once

#include "frontend/problem.hpp"
#include "middle/ir/scale.hpp"
#include "middle/ir/valuation.hpp"
#include "orders/model.hpp"

namespace po {

/// What a valuation of the IR says of the first `symbols`, which are those that a problem names.
Model model_of(Valuation valuation, std::uint32_t symbols, const Scale& scale = {});

/// The same for all of `names`, and for a rewrite system with the order that they describe.
Model decoded_model(Valuation valuation, const Problem& problem, Order order,
                    const Vocabulary& names, const Scale& scale);

}  // namespace po
