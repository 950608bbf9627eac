#pragma once

#include <vector>

#include "checker/forms.hpp"

namespace po::checker {

struct Vote {
  Form form;
  std::int64_t weight;  ///< Positive. Those of one count add up to less than 2^62.
};

/// That the votes that hold weigh at least `needed`, in the shape that docs/proofs.md gives.
Form form_of_count(std::vector<Vote> votes, std::int64_t needed, Forms& forms,
                   const Deadline& deadline);

}  // namespace po::checker
