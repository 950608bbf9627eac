#pragma once

#include "orders/scnp/ranking.hpp"

namespace po::sct {

/// Throws InternalError unless no graph of any call lets the rank grow. In the result, a part is
/// settled if the rank falls in each graph that chooses it. So a call is done if its last part is.
Settled check_ranking(const Program& program, const Ranking& ranking, const Deadline& deadline);

}  // namespace po::sct
