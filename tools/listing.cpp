#include "tools/listing.hpp"

#include "driver/models.hpp"
#include "tools/solve_job.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

/// Gathers the models of a moment into one write, which costs more than finding one.
class ModelPrinter {
 public:
  ModelPrinter(const Job& job, const Output& output)
      : job_(job), output_(output), for_terminal_(is_terminal(output.descriptor())) {}

  void print(const Answer& model) {
    pending_ += job_.render(model, false, for_terminal_);
    if (pending_.size() >= kMostBytes || Deadline::Clock::now() >= due_) flush();
  }

  void flush() {
    if (pending_.empty()) return;
    output_.write(std::exchange(pending_, ""), job_.deadline());
    due_ = Deadline::Clock::now() + kLongestDelay;
  }

 private:
  static constexpr std::size_t kMostBytes = 1 << 15;
  static constexpr std::chrono::milliseconds kLongestDelay{20};

  const Job& job_;
  const Output& output_;
  bool for_terminal_;
  std::string pending_;
  Deadline::Clock::time_point due_;
};

}  // namespace

int list_file(const Invocation& invocation) {
  Job job(invocation, invocation.inputs.empty() ? "-" : invocation.inputs[0]);
  Output output(invocation.output, {&job.file(), 1}, job.deadline());
  ModelPrinter printer(job, output);
  std::uint64_t printed = 0;
  const ModelSink sink{[&](const Answer& model) {
                         printer.print(model);
                         return ++printed != invocation.most_models;
                       },
                       [&] { printer.flush(); }};
  job.answer_with([&](Job&) {
    return solve_file(job, invocation, [&](const Problem& problem, const Run& run) {
      return list_models(problem, run, sink);
    });
  });
  printer.flush();
  return finish(job, output);
}

}  // namespace po::tools
