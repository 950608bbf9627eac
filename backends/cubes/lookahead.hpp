#pragma once

#include <functional>
#include <optional>

#include "middle/ir/instance.hpp"

namespace po {

/// What a look at an instance has shown.
struct Outlook {
  bool is_refuted = false;
  /// The atom or literal to branch on, or kNone if none is open.
  Node leaf = kNone;
  /// A guess at the work that is left, which means something only beside that of a like instance.
  double work = 0;
};

/// Looks for the leaf that divides the work best, among those that `may_branch` admits. The
/// instance has no numbers. The result depends on nothing but the arguments.
Outlook look_ahead(const Instance& instance, const std::function<bool(Node)>& may_branch,
                   const Deadline& deadline);

}  // namespace po
