#pragma once

#include "potools/common.hpp"
#include "support/error.hpp"

namespace potools {

/// Runs `work`, and turns the inner errors into the public ones.
template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const po::InputError& error) {
    throw Error(error.what());
  } catch (const po::LimitError& error) {
    throw LimitReached(error.what());
  }
}

}  // namespace potools
