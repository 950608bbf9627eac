#pragma once

/// \file
/// `po-smt` without a process: SMT-LIB commands go in as text, and their replies come out.

#include <memory>
#include <string>

#include "potools/common.hpp"

namespace potools {

/// One session of `po-smt`. It belongs to one thread at a time.
class Dialogue {
 public:
  /// With `falls_back`, the linked Z3 answers what potools refuses, as `po-smt --fallback z3` does.
  explicit Dialogue(bool falls_back = false);
  Dialogue(Dialogue&& other) noexcept;
  Dialogue& operator=(Dialogue&& other) noexcept;
  ~Dialogue();

  /// Carries out whole commands, and returns what `po-smt` would print. A command that is refused
  /// gets the reply `(error "...")`. `options` limit the checks among them, all together.
  std::string execute(std::string commands, const CheckOptions& options = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace potools
