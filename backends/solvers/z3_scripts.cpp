#include "backends/solvers/z3_scripts.hpp"

#include "backends/solvers/z3_library.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/stop_poller.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

Z3Scripts::Job job_of(const LinkedZ3::Question& question, const Deadline& deadline) {
  return {question.script.c_str(),
          question.items,
          question.optimises_apart,
          question.minimises_core,
          memory_for_z3(),
          deadline,
          [](const Deadline& own) { return own.expired(); }};
}

}  // namespace

Z3Scripts& LinkedZ3::module() {
  if (module_) return *module_;
  memory_for_z3();
  const Z3Entry entry = find_z3_entry("potools_z3_scripts_1");
  if (entry.address == nullptr) {
    throw InputError(
        "this needs Z3's library (libz3) and the potools module for it, and they could not be "
        "loaded: " +
        printable(entry.error));
  }
  module_.reset(reinterpret_cast<decltype(&potools_z3_scripts_1)>(entry.address)());
  if (!module_) throw std::bad_alloc();
  return *module_;
}

LinkedZ3::Reply LinkedZ3::reply_of(Result result) {
  if (result == Result::kOutOfMemory) throw std::bad_alloc();
  const std::span<const char* const> texts = module_->replies();
  return {result, {texts.begin(), texts.end()}};
}

LinkedZ3::Reply LinkedZ3::proofread(const std::string& commands, bool is_first) {
  return reply_of(module().proofread(commands.c_str(), is_first));
}

LinkedZ3::Reply LinkedZ3::check(const Question& question, const Deadline& deadline) {
  Result result{};
  StopPoller::while_polling([&] { result = module().check(job_of(question, deadline)); });
  deadline.check();  // An interrupt can also spoil a model or an optimum.
  return reply_of(result);
}

LinkedZ3::Reply LinkedZ3::evaluate(const Question& question, const Deadline& deadline) {
  const Result result = module().evaluate(job_of(question, deadline));
  deadline.check();
  return reply_of(result);
}

}  // namespace po
