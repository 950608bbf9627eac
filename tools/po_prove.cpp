#include <fmt/core.h>

#include <filesystem>
#include <mutex>

#include "prover/prove.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"
#include "tools/batch.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

namespace fs = std::filesystem;

/// The competition once called its tools as `tool FILE SECONDS`.
void take_trailing_timeout(Invocation& invocation) {
  if (invocation.inputs.size() != 2) return;
  const std::string_view last = invocation.inputs.back();
  const unsigned seconds = to_number<unsigned>(last).value_or(0);
  std::error_code unreadable;
  if (seconds == 0 || fs::exists(last, unreadable)) return;
  invocation.timeout = seconds;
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

/// An ARI file does not state its strategy, and only the database's folder may. That is too little
/// to rely on, but enough to hold back a NO.
bool folder_suggests_strategy(const std::string& file) {
  std::error_code unknown;
  return std::ranges::any_of(fs::absolute(file, unknown).parent_path(), [](const fs::path& folder) {
    return prove::restrictions_of(folder.native()).value_or(Restrictions()) != Restrictions();
  });
}

Answer prove_file(const Invocation& invocation, Job& job) {
  job.expect_system();
  prove::Request request{!invocation.names_order,
                         invocation.disprove || !invocation.category.empty()};
  if (invocation.category.empty()) {
    request.restrictions.other = job.file() != "-" && folder_suggests_strategy(job.file());
  } else if (const auto implied = prove::restrictions_of(invocation.category)) {
    request.restrictions = *implied;
  } else {
    return prove::declined("these methods do not cover the category " + cited(invocation.category));
  }
  const Problem problem = job.read();
  if (problem.system() != nullptr && problem.system()->restrictions != Restrictions())
    request.restrictions.other = false;
  request.dump = dump_for(invocation, job);
  ActivityLine line;
  if (ActivityLine::is_possible() && !is_batch(invocation)) {
    request.announce = [&](const std::string& activity) { line.show(activity); };
  }
  return prove::prove(problem, job.run(), request);
}

}  // namespace
}  // namespace po::tools

int main(int argc, char** argv) {
  using namespace po::tools;
  return run_command(Command::kProve, {argv, argv + argc}, [](Invocation& invocation) {
    take_trailing_timeout(invocation);
    return run_jobs(invocation, [&](Job& job) { return prove_file(invocation, job); });
  });
}
