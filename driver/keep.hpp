#pragma once

#include <string>

#include "backends/encodings/numbering.hpp"
#include "driver/compile.hpp"
#include "orders/model.hpp"

// Variables of the clauses that mean something to a user: those of --keep, and those of a DIMACS
// file. Each is a Boolean, and a kept atom gets one that is made equivalent to it.
namespace po {

struct Kept {
  Numbering numbering;
  std::string table;  ///< A line for each variable: its number, a tab, and its meaning in .poc.
  /// The caller sets the first to allow order atoms without variables, if together they would
  /// determine the whole order. The second then says whether that happened.
  bool may_omit_order = false;
  bool omits_order = false;
};

/// Whether a precedence of that family can have ties.
inline bool has_ties(Order order) { return order.quasi && order.kind != OrderKind::kAcRpo; }

/// The passes of `selection` that drop no model over the Booleans.
PassSelection keeping_models(const PassSelection& selection);

/// As translate_whole(). The names of its Booleans leave out the proxies.
Translation translate_keeping(const Problem& problem, const Run& run, Kept& kept);

}  // namespace po
