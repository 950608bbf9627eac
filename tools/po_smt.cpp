#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <system_error>

#include "driver/answer.hpp"
#include "driver/session/smt_session.hpp"
#include "support/memory.hpp"
#include "support/unicode.hpp"
#include "tools/command_line.hpp"
#include "tools/command_stream.hpp"
#include "tools/output.hpp"
#include "tools/process.hpp"
#include "tools/z3_arguments.hpp"

namespace po::tools {
namespace {

Interrupt interrupt;
bool ignored_interrupts = false;

void on_interrupt(int number) {
  if (interrupt.is_welcome) {
    interrupt.is_raised = true;
  } else if (!ignored_interrupts) {
    die_by(number);
  }
}

// z3 prints this word and exits with 0, whatever it was doing.
void on_alarm(int /*number*/) {
  constexpr std::string_view kReply = "timeout\n";
  _exit(write(STDOUT_FILENO, kReply.data(), kReply.size()) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
}

void set_limits(const Z3Arguments& z3) {
  ignored_interrupts = std::signal(SIGINT, on_interrupt) == SIG_IGN;
  if (z3.run_seconds > 0) {
    std::signal(SIGALRM, on_alarm);
    alarm(z3.run_seconds);
  }
  if (const std::uint64_t megabytes = z3.options.number(SmtOptions::Key::kMemory); megabytes > 0)
    limit_memory_growth(std::min<std::uint64_t>(megabytes, UINT32_MAX) << 20);
}

/// Puts `channel` in the place of standard output.
void redirect_replies(const std::string& channel) {
  static const Descriptor original(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  const Descriptor target(channel == "stdout" ? dup(original.get())
                          : channel == "stderr"
                              ? dup(STDERR_FILENO)
                              : open(channel.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0666));
  if (target && dup2(target.get(), STDOUT_FILENO) >= 0) return;
  throw InputError("cannot write to " + cited(channel) + ": " +
                   std::generic_category().message(errno));
}

/// Replies to every command of a script, and returns whether it refused none.
bool converse(CommandStream& stream, SmtSession& session, const Output& output) {
  bool is_clean = true;
  while (const std::optional<Sexpr> command = stream.next()) {
    try {
      const std::string reply = session.reply_to(*command);
      if (!reply.empty()) output.write(reply, {});
    } catch (const Refusal& refusal) {
      output.write(smt_error(stream.diagnostic(refusal)), {});
      is_clean = false;
      if (session.exits_on_error()) break;
    }
    if (session.has_exited()) break;
  }
  return is_clean;
}

int smt_main(Invocation& invocation, Z3Arguments& z3) {
  z3.read();
  if (invocation.inputs.size() > 1) throw InputError("po-smt takes one file");
  const Output output("", {}, {});
  if (z3.prints_version) {
    output.write("potools version " POTOOLS_VERSION " - 64 bit\n", {});
    return EXIT_SUCCESS;
  }
  if (invocation.prints_old_models) z3.options.set("old-z3-models", "true");
  if (const std::string& channel = z3.options.text(SmtOptions::Key::kOutputChannel);
      !channel.starts_with('"'))
    redirect_replies(channel);
  set_limits(z3);
  try {
    SmtSession session(invocation.settings, z3.options,
                       {invocation.timeout, &interrupt, redirect_replies, z3.falls_back});
    CommandStream stream(invocation.inputs.empty() ? "-" : invocation.inputs[0]);
    const bool is_clean = converse(stream, session, output);
    if (z3.prints_statistics) output.write(session.statistics() + '\n', {});
    return is_clean ? EXIT_SUCCESS : static_cast<int>(Verdict::kError);
  } catch (const std::exception&) {
    const Failure failure = Failure::of_current_exception();
    output.write(smt_error(failure.diagnostic), {});
    return static_cast<int>(Answer{failure}.verdict());
  }
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po::tools;
  Z3Arguments z3({argv, argv + argc});
  return run_command(Command::kSmt, z3.others,
                     [&](Invocation& invocation) { return smt_main(invocation, z3); });
}
