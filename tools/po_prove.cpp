#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <cmath>
#include <filesystem>
#include <mutex>

#include "support/unicode.hpp"
#include "tools/batch.hpp"
#include "tools/prove_job.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

namespace fs = std::filesystem;

/// The competition once called its tools as `tool FILE SECONDS`.
void take_trailing_timeout(Invocation& invocation) {
  if (invocation.inputs.size() != 2) return;
  const std::string_view last = invocation.inputs.back();
  double seconds = 0;
  const char* end =
      std::from_chars(last.begin(), last.end(), seconds, std::chars_format::fixed).ptr;
  std::error_code unreadable;
  if (end != last.end() || !std::isfinite(seconds) || fs::exists(last, unreadable)) return;
  if (seconds < 0) throw InputError("the time limit cannot be negative");
  invocation.timeout = seconds > 0 ? std::optional(seconds) : std::nullopt;
  invocation.disprove = true;
  invocation.inputs.pop_back();
}

/// In a batch each problem gets a folder, named after its whole path so that none clash.
decltype(prove::Request::dump) dump_for(const Invocation& invocation, const Job& job) {
  const std::string& file = job.file();
  if (invocation.dump_directory.empty()) return {};
  fs::path folder = invocation.dump_directory;
  if (is_batch(invocation)) {
    for (const fs::path& part : fs::path(file).relative_path())
      folder /= part == ".." ? "__" : part;
  }
  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    throw InputError(
        Diagnostic{printable(folder.native()), "cannot create: " + error.message(), ""});
  return [folder, &job, count = 0](std::string_view step, const std::string& constraint) mutable {
    static std::mutex one_unfinished_file;
    const std::lock_guard lock(one_unfinished_file);
    Output output(folder / fmt::format("{:03}-{}.poc", ++count, step), {&job.file(), 1},
                  job.deadline());
    output.write(constraint, job.deadline());
    output.commit();
  };
}

Answer prove_attended(const Invocation& invocation, Job& job) {
  ActivityLine line;
  return prove_file(job, invocation, [&](prove::Request& request) {
    // On a terminal, a long proof opens with an outline of its steps.
    request.lists_steps = request.lists_steps || is_terminal(STDOUT_FILENO);
    request.dump = dump_for(invocation, job);
    if (ActivityLine::is_possible() && !is_batch(invocation)) {
      request.announce = [&](const std::string& activity) { line.show(activity); };
    }
  });
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po::tools;
  return run_command(Command::kProve, {argv, argv + argc}, [](Invocation& invocation) {
    take_trailing_timeout(invocation);
    const int status =
        run_jobs(invocation, [&](Job& job) { return prove_attended(invocation, job); });
    return invocation.is_wst_mode && status != static_cast<int>(po::Verdict::kError) ? 0 : status;
  });
}
