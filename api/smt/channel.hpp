#pragma once

#include <span>
#include <string>
#include <vector>

#include "api/terms/writer.hpp"
#include "driver/session/smt_session.hpp"

namespace potools {

/// Says terms to a session of po-smt, so that the library has no front end of its own. It declares
/// what they need first. Its methods throw Unsupported where the session refuses.
class Channel {
 public:
  Channel();

  [[nodiscard]] po::SmtSession& session() { return session_; }
  /// Gives the command `before TERMS after`, and returns the reply.
  std::string say(std::string_view before, std::span<const Expr> terms, std::string_view after);
  void push();
  /// The session hears of it only with the next command, so that its model stays until then.
  void pop(std::size_t levels) { unsaid_pops_ += levels; }
  void reset();

  /// Those that the session has, in its order.
  [[nodiscard]] std::span<const Expr> constants() const { return constants_; }
  /// It counts the pops that the session has heard of.
  [[nodiscard]] std::uint64_t epoch() const { return epoch_; }

 private:
  struct Level {
    std::size_t constants;
    std::size_t parts;
    std::size_t sorts;
  };

  std::string obey(std::string_view command);
  void catch_up();
  void declare_constants();

  po::SmtSession session_;
  TermWriter writer_{TermWriter::Reader::kSession};
  std::vector<Expr> constants_;
  std::vector<Expr> parts_;  ///< The shared parts of terms that have been defined.
  std::vector<Sort> sorts_;
  std::vector<Level> levels_;
  std::size_t unsaid_pops_ = 0;
  std::uint64_t epoch_ = 0;
};

}  // namespace potools
