#include "tools/job.hpp"

#include <array>
#include <filesystem>

#include "driver/report/report.hpp"
#include "frontend/categories.hpp"
#include "frontend/given.hpp"
#include "frontend/rereading.hpp"
#include "support/limits.hpp"
#include "support/unicode.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

std::string indented(std::string_view text, std::string_view margin = "  ") {
  std::string result;
  for (const char c : text) {
    if (result.empty() || result.back() == '\n') result += margin;
    result += c;
  }
  return result;
}

/// The folder of a category whose question no order answers, such as SRS_Cycle, or nothing.
std::string foreign_category(const std::string& file) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  std::string folder = file == "-" ? "" : category_folder(fs::absolute(file, unknown));
  if (folder.empty() && fs::is_symlink(file, unknown))
    folder = category_folder(fs::canonical(file, unknown));
  return find_category(folder) == nullptr ? folder : "";
}

/// Whether the result speaks of the atoms of the formula, which may then have no hidden symbol.
bool needs_cases(const Invocation& invocation) {
  const Settings& settings = invocation.settings;
  return !invocation.proof_directory.empty() || settings.minimal || settings.keep ||
         settings.emit == Emit::kDot;
}

/// Applies the options that belong to one kind of problem.
void fit_to_options(Problem& problem, const Invocation& invocation, const Deadline& deadline) {
  if (invocation.names_scnp && !problem.program)
    problem.source.fail(
        "--order scnp is for size-change graphs; give them in an .scg file, or with --from scg");
  if (invocation.names_order && problem.program)
    problem.source.fail("an order other than scnp does not fit size-change graphs");
  add_given(problem, invocation.given, deadline);
  if (invocation.given.empty()) return;
  const Family& family = family_of(invocation.settings.order);
  if (!family.has(Family::kPrecedence))
    throw InputError("--given does not fit --order " + std::string(family.name) +
                     ", which has no precedence");
  if (invocation.settings.refutes) throw InputError("--proof does not cover --given");
}

/// Whether the answer to a file of that format starts with YES or MAYBE.
bool asks_termination(InputFormat format) {
  return holds_rules(format) || format == InputFormat::kScg;
}

}  // namespace

Job::Job(const Invocation& invocation, std::string file, const Deadline& outer)
    : invocation_(invocation),
      file_(std::move(file)),
      deadline_(invocation.timeout ? outer.or_within(*invocation.timeout) : outer),
      is_system_(asks_termination(
          invocation.format.value_or(format_by_name(file_).value_or(InputFormat::kPoc)))) {}

Source Job::source() const {
  if (problem_ != nullptr) return problem_->source;
  if (text_ != nullptr) return {file_, *text_, limits::kProblemBytes, deadline_};
  return Source::read(file_, limits::kProblemBytes, deadline_);
}

Problem Job::read(Source source) {
  const Stats::Phase phase(run().stats, "read");
  Problem problem = problem_ != nullptr
                        ? *problem_
                        : read_problem(std::move(source), invocation_.format, deadline_);
  if (needs_cases(invocation_)) reread_by_cases(problem, deadline_);
  phase.count("bytes", problem.source.text().size());
  phase.count("symbols", problem.symbols().size());
  is_system_ = problem.system() != nullptr;
  phase.count(is_system_ ? "rules" : "statements", problem.item_count());
  has_equations_ = problem.equations.has_value();
  warnings_ = problem.warnings;
  // po-prove refuses such a folder, unless --category overrules it.
  const bool heeds_folder = is_system_ && invocation_.category.empty();
  if (const std::string folder = heeds_folder ? foreign_category(file_) : ""; !folder.empty()) {
    warn({printable(file_),
          "the folder " + cited(folder) +
              " asks another question; the answer is only about the termination of terms",
          ""});
  }
  is_system_ = is_system_ || problem.program;
  fit_to_options(problem, invocation_, deadline_);
  const Order order = invocation_.settings.order;
  if (!is_system_ && !order.quasi) {
    warn({printable(problem.source.name()),
          "--strict is for rewrite systems; a constraint may still have ties", ""});
  }
  return problem;
}

void Job::answer_with(const std::function<Answer(Job&)>& work) {
  try {
    answer_ = work(*this);
  } catch (const std::exception&) {
    answer_ = {Failure::of_current_exception(), is_system_};
    answer_.is_relaxed = has_equations_ || invocation_.settings.relaxes_rules();
    answer_.part = invocation_.settings.part;
  }
  if (start_)
    answer_.seconds = std::chrono::duration<double>(Deadline::Clock::now() - *start_).count();
  answer_.warnings.insert(answer_.warnings.begin(), warnings_.begin(), warnings_.end());
}

int Job::exit_status() const {
  constexpr std::array kOfSatSolvers{10, 20, 2, 0};
  const auto own = static_cast<std::uint8_t>(verdict());
  return invocation_.settings.answer_for == Consumer::kDimacs ? kOfSatSolvers.at(own) : own;
}

std::string Job::render(bool batch, int descriptor) const {
  // The models of --all have been printed as they came.
  if (invocation_.lists_models && verdict() == Verdict::kSat) return "";
  return render(answer_, batch, is_terminal(descriptor));
}

std::string Job::render(const Answer& answer, bool batch, bool for_terminal) const {
  if (invocation_.json) return json_line(answer, file_);
  const Verdict verdict = answer.verdict();
  if (verdict == Verdict::kError) return "";
  const auto* solution = answer.as<Solution>();
  const auto* conflict = answer.as<Conflict>();
  if (!batch && invocation_.settings.answer_for == Consumer::kDimacs) {
    if (solution != nullptr)
      return solution->translation + (answer.part ? "c " + answer.part->sentence() + '\n' : "");
    return (verdict == Verdict::kUnsat ? "s UNSATISFIABLE\n" : "s UNKNOWN\n") +
           indented(details(answer), "c ");
  }
  if (!batch && solution != nullptr && !solution->translation.empty()) return solution->translation;
  if (!batch && conflict != nullptr && !conflict->translation.empty()) return conflict->translation;
  const Colour colour = verdict == Verdict::kSat ? Colour::kGreen : Colour::kYellow;
  const std::string first = paint(headline(answer), colour, for_terminal) + '\n';
  const std::string rest = for_terminal ? details_for_terminal(answer) : details(answer);
  return batch ? printable(file_) + ": " + first + indented(rest) : first + rest;
}

void Job::print_messages(bool batch, const Deadline& deadline) const {
  const std::string origin = batch ? printable(file_) : invocation_.program;
  for (const Diagnostic& warning : answer_.warnings)
    print_diagnostic(origin, Severity::kWarning, warning, deadline);
  if (verdict() == Verdict::kError)
    print_diagnostic(origin, Severity::kError, answer_.as<Failure>()->diagnostic, deadline);
  if (invocation_.stats) print_error_text((batch ? origin + ":\n" : "") + stats_.table(), deadline);
}

int finish(const Job& job, Output& output) {
  job.print_messages(false, job.deadline());
  const std::string text = job.render(false, output.descriptor());
  output.write(text, job.deadline());
  if (job.verdict() != Verdict::kError || !text.empty()) output.commit();
  return job.exit_status();
}

}  // namespace po::tools
