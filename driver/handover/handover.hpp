#pragma once

#include "backends/solvers/z3_scripts.hpp"
#include "driver/score.hpp"
#include "frontend/smtlib/transcript.hpp"

namespace po {

class ScriptCheck;

/// Hands the text of a question to the linked Z3, and checks the model that comes back. This is how
/// numbers past our limits get an exact answer, and with `--fallback z3` all else that we refuse.
/// Its methods throw what LinkedZ3 does, and InputError if Z3 refuses the text.
class Handover {
 public:
  /// Numbers in here are text such as "-2" or "7/2".
  struct Constant {
    std::string name;
    std::string sort;     ///< As it was written.
    std::string printed;  ///< Its value in SMT-LIB.
    std::string number;   ///< Empty unless its value is a rational, a truth value or an element.
  };
  struct BrokenWish {
    std::uint32_t number;  ///< Counted from 0.
    Span span;
  };
  struct Outcome {
    std::optional<bool> verdict;
    std::string reason;  ///< Why there is no verdict.

    std::vector<Constant> constants;
    std::vector<std::string> functions;  ///< The other entries of the model.
    std::vector<ObjectiveValue> objectives;
    std::vector<BrokenWish> broken;
    std::string cost;         ///< Of all wishes.
    bool is_checked = false;  ///< Whether the checker knew every part of every assertion.

    std::vector<std::string> core_labels;
    std::vector<std::uint32_t> core_assumptions;
  };
  struct Request {
    std::span<const Sexpr> assumptions{};
    bool optimises_apart = false;
    bool minimises_core = false;
    bool has_only_declarations = false;  ///< Whether all else in the transcript is left out.
  };

  /// Why Z3 would refuse `command` after the transcript, if it would. Throws Refusal.
  std::optional<std::string> objection_to(const smtlib::Transcript& transcript,
                                          const smtlib::Command& command);
  /// Throws InternalError if the checker rejects the model.
  Outcome check(const smtlib::Transcript& transcript, const Request& request,
                const Deadline& deadline);
  /// In the model of the last check, as Z3 prints them.
  std::vector<std::string> values_of(const smtlib::Transcript& transcript,
                                     std::span<const Sexpr> terms, const Deadline& deadline);

 private:
  using Commands = std::vector<std::pair<const smtlib::Transcript::Entry*, StoredSexpr>>;

  /// The values of `terms`, and then the text of the model.
  std::vector<std::string> evaluate(const Commands& commands, std::span<const Sexpr> terms,
                                    const Deadline& deadline);
  void read_model(const Commands& commands, ScriptCheck& check, Outcome& outcome,
                  const Deadline& deadline);

  LinkedZ3 z3_;
  // How much of the transcript the proofreader has seen.
  std::uint64_t last_serial_ = 0;
  std::optional<std::uint64_t> edition_;
};

}  // namespace po
