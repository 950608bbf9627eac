#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "backends/map.hpp"
#include "support/names.hpp"
#include "support/source.hpp"

namespace po {

/// What an outside solver printed.
struct Reply {
  enum class Status : std::uint8_t { kSat, kUnsat, kUnknown };
  enum class Sort : std::uint8_t { kBool, kBitVector, kInteger };
  struct Value {
    Sort sort;
    std::int64_t number;
  };

  Status status = Status::kUnknown;
  bool is_smt = false;
  bool is_optimal = false;             ///< By the solver's word.
  std::optional<std::int64_t> cost{};  ///< As a MaxSAT solver counts it.
  std::vector<int> literals;           ///< A SAT solver's model.
  bool may_end_early = false;  ///< The last of those was a 0, which is a bit or the end of a list.
  Names names;                 ///< An SMT solver's model, with `values`.
  std::vector<Value> values;
};

/// Tells the solver's dialect from the text. Throws InputError for an error that the solver
/// printed, a model that is cut short, and text that holds no answer. Of several models it takes
/// the first: a model is checked, so nothing after it can make it wrong.
Reply read_reply(const Source& source, const Deadline& deadline);
/// Whether `text` has a line that only a MaxSAT solver prints.
bool is_maxsat_reply(std::string_view text);
/// Of several models this takes the last that is whole, since each is better than the one before.
Reply read_maxsat_reply(const Source& source, const Deadline& deadline);
Reply read_sat_reply(const Source& source, const Deadline& deadline);
/// Starts at `offset`, past any chatter.
Reply read_smt_reply(const Source& source, std::size_t offset, const Deadline& deadline);
/// Throws InputError if `line`, which is no part of the answer, tells of an error.
void check_chatter(const Source& source, std::string_view line);

struct Fitted {
  Witness witness;          ///< The leaves that the model makes true.
  bool is_optimal = false;  ///< The solver says so, and read the weights rightly.
};
/// Checks a model against the formula in a compiled file. Throws InputError if it does not
/// satisfy the formula, or is for another one.
Fitted fit(const Source& compiled, const Map& map, const Reply& reply, const Deadline& deadline);
Fitted fit_dimacs(const Source& compiled, const Map& map, const Reply& reply,
                  const Deadline& deadline);
Witness fit_smtlib(const Source& compiled, const Map& map, const Reply& reply,
                   const Deadline& deadline);
/// Whether a user has added clauses to a compiled file that had none.
bool has_added_clauses(const Source& compiled);

[[noreturn]] inline void reject_model(const std::string& why) {
  throw InputError("the solver's model does not fit the problem: " + why +
                   "; is it cut short, or from another file or other options?");
}

}  // namespace po
