#include "potools/dialogue.hpp"

#include "api/call_limit.hpp"
#include "api/errors.hpp"
#include "driver/session/smt_session.hpp"
#include "frontend/readers/verbatim.hpp"

namespace potools {

struct Dialogue::State {
  po::SmtSession session;
};

Dialogue::Dialogue(bool falls_back)
    : state_(new State{po::SmtSession({}, {}, {.seconds = {}, .falls_back = falls_back})}) {}
Dialogue::Dialogue(Dialogue&& other) noexcept = default;
Dialogue& Dialogue::operator=(Dialogue&& other) noexcept = default;
Dialogue::~Dialogue() = default;

std::string Dialogue::execute(std::string commands, const CheckOptions& options) {
  po::SmtSession& session = state_->session;
  const CallLimit limit(options);
  session.host().limit = limit.deadline();
  return with_public_errors([&] {
    po::Source source("<text>", std::move(commands), po::limits::kProblemBytes, {});
    source.tidy(po::readers::verbatim_in_smtlib);
    // Text that is cut short must not leave half of its assertions behind.
    po::read_sexprs(source, {}, 0, {}, [](po::Sexpr) { return true; });
    std::string replies;
    po::read_sexprs(source, {}, 0, {}, [&](po::Sexpr command) {
      if (session.has_exited()) return false;
      try {
        replies += session.reply_to(command);
        return true;
      } catch (const po::Refusal& refusal) {
        const std::size_t place = source.span(refusal.at).begin;
        replies += po::smt_error(source.diagnostic(
            place < source.text().size() ? place : source.span(command.text()).begin,
            refusal.message));
        return !session.exits_on_error();
      }
    });
    return replies;
  });
}

}  // namespace potools
