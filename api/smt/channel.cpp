#include "api/smt/channel.hpp"

#include <algorithm>

#include "api/errors.hpp"

namespace potools {

Channel::Channel() : session_({}, {}, {}) {}

std::string Channel::obey(std::string_view command) {
  const po::Deadline unlimited;
  try {
    po::SexprScanner scanner({}, unlimited);
    return with_public_errors([&] { return session_.obey(scanner.next(command, true).value()); });
  } catch (const po::Refusal& refusal) {
    throw Unsupported(refusal.message);
  }
}

void Channel::send_pending_pops() {
  if (pending_pops_ == 0) return;
  obey("(pop " + std::to_string(pending_pops_) + ')');
  const std::size_t depth = levels_.size() - std::exchange(pending_pops_, 0);
  const Level level = levels_[depth];
  levels_.resize(depth);
  for (; constants_.size() > level.constants; constants_.pop_back())
    writer_.forget(constants_.back());
  for (; parts_.size() > level.parts; parts_.pop_back()) writer_.forget(parts_.back());
  sorts_.resize(level.sorts);
  ++epoch_;
}

void Channel::push() {
  send_pending_pops();
  obey("(push)");
  levels_.push_back({constants_.size(), parts_.size(), sorts_.size()});
}

void Channel::reset() {
  obey("(reset)");
  writer_ = TermWriter(TermWriter::Reader::kSession);
  constants_.clear();
  parts_.clear();
  sorts_.clear();
  levels_.clear();
  pending_pops_ = 0;
}

void Channel::declare_constants() {
  for (const Expr constant : writer_.take_undeclared()) {
    if (writer_.is_named(constant)) continue;
    const Sort sort = constant.sort();
    if (sort > Sort::kReal && std::ranges::count(sorts_, sort) == 0) {
      obey("(declare-sort " + writer_.sort_symbol(constant.context(), sort) + " 0)");
      sorts_.push_back(sort);
    }
    obey(writer_.declaration(constant));
    constants_.push_back(constant);
    writer_.name(constant);
  }
}

std::string Channel::send(std::string_view before, std::span<const Expr> terms,
                          std::string_view after) {
  send_pending_pops();
  writer_.take_undeclared();                                  // A refusal may have left some.
  writer_.spells_out_resources = session_.host().falls_back;  // Z3 does not know them.
  std::string command(before);
  for (const Expr term : terms) {
    for (const Expr part : writer_.parts_to_name(term)) {
      std::string definition = "(define-fun ";
      writer_.write_name(part, definition);
      definition += " () " + writer_.sort_symbol(part.context(), part.sort()) + ' ';
      writer_.write(part, definition);
      declare_constants();
      obey(definition + ')');
      parts_.push_back(part);
      writer_.name(part);
    }
    writer_.write(term, command += ' ');
  }
  declare_constants();
  return obey(command += after);
}

}  // namespace potools
