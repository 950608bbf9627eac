#pragma once

#include "frontend/smtlib/scope.hpp"
#include "frontend/smtlib/transcript.hpp"

namespace po::smtlib {

/// Whether `keyword` names the option for Script::keep_declarations().
inline bool is_lifetime_option(std::string_view keyword) {
  return keyword == ":global-declarations" || keyword == ":global-decls";
}

/// Whether a value of z3's option opt.priority asks for each objective to be optimised apart.
/// Throws InputError for one that is not supported.
bool is_box_priority(std::string_view value);

/// The assertion stack of a script. The statements of its constraint are the assertions in force.
class Script {
 public:
  /// How long a declaration lasts.
  enum class Lifetime : std::uint8_t {
    kLevel,
    kGlobal,
    kEither,  ///< It is retired with its level.
  };
  /// What mirrors the stack. One `(push N)` is a single frame, however large N is.
  struct Follower {
    std::function<void()> push = [] {};
    std::function<void()> pop = [] {};      ///< Comes before the constraint shrinks.
    std::function<void()> restart = [] {};  ///< Comes after it has lost all statements.
  };

  /// `source` is the text of all commands, if there is one, for the places of statements.
  Script(std::string_view source, Lifetime lifetime, Lifting lifting, const Deadline& deadline)
      : source_(source), scope_(constraint_, source, lifting, deadline), lifetime_(lifetime) {}
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  /// Carries out a command that changes_stack(). A Refusal leaves the stack as it was.
  void apply(const Command& command);
  std::vector<Expression> read_assumptions(std::span<const Sexpr> terms);
  [[nodiscard]] Span span_of(Sexpr text) const;

  void follow(Follower follower) { follower_ = std::move(follower); }
  void keep_declarations(bool keep) { lifetime_ = keep ? Lifetime::kGlobal : Lifetime::kLevel; }
  /// For the script after `reset`, where z3 keeps its options and the standard does not.
  [[nodiscard]] Lifetime next_lifetime() const {
    return lifetime_ == Lifetime::kLevel ? lifetime_ : Lifetime::kEither;
  }

  [[nodiscard]] Constraint& constraint() { return constraint_; }
  [[nodiscard]] Scope& scope() { return scope_; }
  /// The caller adds commands to the transcript. The script removes them when their level ends.
  [[nodiscard]] Transcript& transcript() { return transcript_; }
  /// How many levels can be popped.
  [[nodiscard]] std::uint64_t depth() const { return depth_; }
  /// The same by the standard, where `reset-assertions` pops them all. In z3 it does not.
  [[nodiscard]] std::uint64_t standard_depth() const { return depth_ - emptied_; }

 private:
  struct Frame {
    std::uint64_t levels;
    std::size_t statements;
    Preferences::Mark preferences;
    Scope::Mark mark;
    std::size_t entries;  ///< Of the transcript.
  };

  void carry_out(const Command& command);
  void declare(const Command& command);
  /// The formula of an assertion, and its name or nothing.
  std::pair<Expression, const std::string*> read_assertion(Sexpr term);
  void add_assertion(const Command& command);
  void add_wish(const Command& command);
  void add_objective(const Command& command);
  void push(std::uint64_t levels);
  void pop(std::uint64_t levels);
  void reset_assertions();
  void keep_statements(std::size_t count);

  std::string_view source_;
  Constraint constraint_;
  Scope scope_;
  Transcript transcript_;
  Lifetime lifetime_;
  Follower follower_;
  std::vector<Frame> frames_;
  std::uint64_t depth_ = 0;
  std::uint64_t emptied_ = 0;
  Scope::Mark after_globals_ = scope_.mark();  ///< No global needs anything later.
  std::size_t retired_ = 0;                    ///< So many globals are known to be retired.
};

}  // namespace po::smtlib
