#pragma once

#include <span>
#include <string>
#include <vector>

#include "api/terms/writer.hpp"
#include "driver/session/smt_session.hpp"

namespace potools {

/// Sends terms to a session of po-smt as SMT-LIB commands, so that the library needs no front end
/// of its own. It first declares the sorts and constants that they use. Its methods throw
/// Unsupported if the session refuses a command.
class Channel {
 public:
  Channel();

  [[nodiscard]] po::SmtSession& session() { return session_; }
  /// Sends the command `before TERMS after`, and returns the reply.
  std::string send(std::string_view before, std::span<const Expr> terms, std::string_view after);
  void push();
  /// The pop is sent only with the next command, so that the session keeps its model until then.
  void pop(std::size_t levels) { pending_pops_ += levels; }
  void reset();

  /// The constants that are declared in the session, in the order of their declarations.
  [[nodiscard]] std::span<const Expr> constants() const { return constants_; }
  /// It changes whenever a pop is sent, and with that the session's model is gone.
  [[nodiscard]] std::uint64_t epoch() const { return epoch_; }

 private:
  struct Level {
    std::size_t constants;
    std::size_t parts;
    std::size_t sorts;
  };

  std::string obey(std::string_view command);
  void send_pending_pops();
  void declare_constants();

  po::SmtSession session_;
  TermWriter writer_{TermWriter::Reader::kSession};
  std::vector<Expr> constants_;
  std::vector<Expr> parts_;  ///< The shared parts of terms that have been defined.
  std::vector<Sort> sorts_;
  std::vector<Level> levels_;
  std::size_t pending_pops_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace potools
