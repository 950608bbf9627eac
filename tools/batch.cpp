#include "tools/batch.hpp"

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <thread>

#include "support/unicode.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

namespace fs = std::filesystem;

bool is_folder(const std::string& path) {
  std::error_code unreadable;
  return path != "-" && fs::is_directory(path, unreadable);
}

/// Users keep compiled files beside their problems, so these are taken only on request.
bool is_compiled_format(std::optional<InputFormat> format) {
  return format == InputFormat::kSmtlib || format == InputFormat::kDimacs;
}

/// A folder that cannot be listed stays in the list, to be reported in its turn.
void find_problems(const std::string& folder, std::optional<InputFormat> asked,
                   std::vector<std::string>& files) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string& path = entry->path().native();
    std::error_code ignored;
    if (path[path.rfind('/') + 1] == '.') continue;
    if (!entry->is_directory(ignored)) {
      const std::optional<InputFormat> format = format_by_name(path);
      if (format && (format == asked || !(is_compiled_format(format) || is_compiled_format(asked))))
        files.push_back(path);
    } else if (!entry->is_symlink(ignored)) {
      find_problems(path, asked, files);
    }
  }
  if (error) files.push_back(folder);
}

std::vector<std::string> expand(const Invocation& invocation) {
  std::vector<std::string> files;
  for (const std::string& operand : invocation.inputs) {
    std::vector<std::string> found;
    if (is_folder(operand)) find_problems(operand, invocation.format, found);
    std::sort(found.begin(), found.end());
    if (found.empty()) found.push_back(operand);
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

/// Threads take the next file as they become free. Whoever completes the earliest one prints.
class Batch {
 public:
  Batch(const Invocation& invocation, std::span<const std::string> files, const Output& output)
      : invocation_(invocation),
        files_(files),
        output_(output),
        finished_(files.size()),
        progress_(files.size()) {}

  int run(const std::function<Answer(Job&)>& work) {
    {
      std::vector<std::jthread> helpers;
      try {
        while (helpers.size() + 1 < std::min<std::size_t>(invocation_.jobs, files_.size())) {
          helpers.emplace_back([&] { serve(work); });
        }
      } catch (const std::exception&) {
        print_diagnostic(invocation_.program, Severity::kWarning,
                         {"", "running with fewer threads than asked for", ""},
                         Deadline(invocation_.timeout));
      }
      serve(work);
    }
    if (failure_) std::rethrow_exception(failure_);
    progress_.print_summary();
    return progress_.exit_status();
  }

 private:
  struct Finished {
    std::unique_ptr<Job> job;
    std::string text;
  };

  void serve(const std::function<Answer(Job&)>& work) {
    try {
      for (std::size_t at = next_++; at < files_.size(); at = next_++) {
        auto job = std::make_unique<Job>(invocation_, files_[at]);
        job->answer_with(work);
        std::string text = job->render(true, output_.descriptor());
        print_in_order(at, {std::move(job), std::move(text)});
      }
    } catch (const std::exception&) {
      const std::lock_guard lock(mutex_);
      progress_.hide();
      failure_ = std::current_exception();
      next_ = files_.size();
    }
  }

  void print_in_order(std::size_t at, Finished finished) {
    const std::lock_guard lock(mutex_);
    progress_.hide();
    const Verdict verdict = finished.job->verdict();
    finished_[at] = std::move(finished);
    for (; printed_ < files_.size() && finished_[printed_].job; ++printed_) {
      const Finished next = std::move(finished_[printed_]);
      // The job's own time may have gone in waiting for its turn.
      const Deadline deadline(invocation_.timeout);
      next.job->print_messages(true, deadline);
      output_.write(next.text, deadline);
    }
    progress_.count(verdict);
  }

  const Invocation& invocation_;
  std::span<const std::string> files_;
  const Output& output_;
  std::atomic<std::size_t> next_ = 0;

  std::mutex mutex_;
  std::vector<Finished> finished_;
  std::size_t printed_ = 0;
  Progress progress_;
  std::exception_ptr failure_;
};

}  // namespace

bool is_batch(const Invocation& invocation) {
  return invocation.inputs.size() > 1 ||
         (!invocation.inputs.empty() && is_folder(invocation.inputs[0]));
}

int run_jobs(const Invocation& invocation, const std::function<Answer(Job&)>& work) {
  if (!is_batch(invocation)) {
    Job job(invocation, invocation.inputs.empty() ? "-" : invocation.inputs[0]);
    Output output(invocation.output, {&job.file(), 1}, job.deadline());
    job.answer_with(work);
    return finish(job, output);
  }
  if (invocation.settings.certificate && !invocation.json) {
    throw InputError(
        "--cpf on several problems needs --json, which gives each certificate as \"cpf\"");
  }
  if (invocation.settings.refutes) throw InputError("--proof takes one problem at a time");
  const std::vector<std::string> files = expand(invocation);
  Output output(invocation.output, files, Deadline(invocation.timeout));
  const int status = Batch(invocation, files, output).run([&](Job& job) {
    if (!is_folder(job.file())) return work(job);
    throw InputError(
        Diagnostic{printable(job.file()), "no problem file could be found in this folder", ""});
  });
  output.commit();
  return status;
}

}  // namespace po::tools
