#include "frontend/size_change/program_builder.hpp"

#include <fmt/core.h>

#include "frontend/size_change/alternatives.hpp"
#include "support/limits.hpp"
#include "support/unicode.hpp"

namespace po::sct {

void ProgramBuilder::start_call() {
  values_.truncate(0);
  old_count_ = 0;
  parts_.clear();
}

void ProgramBuilder::add_value(std::string_view name) {
  if (values_.find(name) != kNone) {
    throw InputError(cited(name) +
                     " names two values of this call; give each a name of its own, and write "
                     "'old >= new' for a value that is passed on");
  }
  values_.intern(name);
}

void ProgramBuilder::require_arity(std::string_view function, std::size_t arity) const {
  const Symbol known = program_.functions.find(function);
  if (known == kNone || program_.arity(known) == arity) return;
  throw InputError(fmt::format("{} has two arities: arity {} here, but arity {} before",
                               cited(function), arity, program_.arity(known)));
}

void ProgramBuilder::end_caller(std::string_view function) {
  old_count_ = values_.size();
  require_arity(function, old_count_);
  caller_ = function;
}

void ProgramBuilder::end_callee(std::string_view function) {
  const std::uint32_t arity = values_.size() - old_count_;
  require_arity(function, arity);
  if (function == caller_ && arity != old_count_) {
    throw InputError(fmt::format("{} has two arities: arity {} here, but arity {} as the caller",
                                 cited(function), arity, old_count_));
  }
  callee_ = function;
}

ProgramBuilder::Formula ProgramBuilder::add(Part part) {
  if (parts_.size() == limits::kFormulaSize / 10)
    throw LimitError("a call grew past the limit on a formula's size");
  parts_.push_back(std::move(part));
  return size32(parts_) - 1;
}

ProgramBuilder::Formula ProgramBuilder::compare(std::string_view upper, std::string_view lower,
                                                bool strict) {
  const auto refuse = [&](const std::string& reason) {
    const std::string atom = std::string(upper) + (strict ? " > " : " >= ") + std::string(lower);
    throw InputError("the atom " + cited(atom) + " is not supported: " + reason);
  };
  const std::uint32_t from = values_.find(upper);
  const std::uint32_t to = values_.find(lower);
  if (from == kNone || to == kNone)
    refuse(cited(from == kNone ? upper : lower) + " is no argument of this call");
  if (from >= old_count_ || to < old_count_) {
    refuse(from >= old_count_ && to < old_count_
               ? "it bounds an old value by a new one, and only the reverse can be said"
               : fmt::format("it compares two {} values", to < old_count_ ? "old" : "new"));
  }
  return add({Part::Kind::kArc, {from, to - old_count_, strict}});
}

ProgramBuilder::Formula ProgramBuilder::combine(Part::Kind kind,
                                                std::span<const Formula> operands) {
  return operands.size() == 1 ? operands[0] : add({kind, {}, {operands.begin(), operands.end()}});
}

Symbol ProgramBuilder::declare(const std::string& function,
                               const std::vector<std::string>& values) {
  const Symbol symbol = program_.functions.intern(function);
  if (symbol == program_.parameters.size()) {
    program_.parameters.push_back(values);
    has_called_.push_back(false);
  }
  return symbol;
}

void ProgramBuilder::end_call(Formula formula, Span span, const Deadline& deadline) {
  Call call{0, 0, as_alternatives(parts_, formula, deadline), {}, {}, span};
  for (std::uint32_t at = 0; at < values_.size(); ++at)
    (at < old_count_ ? call.old_values : call.new_values).push_back(values_[at]);
  call.caller = declare(caller_, call.old_values);
  call.callee = declare(callee_, call.new_values);
  if (!has_called_[call.caller]) program_.parameters[call.caller] = call.old_values;
  has_called_[call.caller] = true;
  program_.calls.push_back(std::move(call));
}

}  // namespace po::sct
