#include "driver/session/smt_options.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "frontend/smtlib/script.hpp"
#include "support/error.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// The default also tells the type: a truth value, a numeral, or any text.
struct SmtOptionRow {
  std::string_view name;
  std::string_view initial;
  SmtOptions::Key key = SmtOptions::Key::kOther;
  bool is_fixed = false;
};

constexpr auto kSmtOptionRows = [] {
  using enum SmtOptions::Key;
  return std::to_array<SmtOptionRow>({
      {"print-success", "false", kPrintSuccess},
      {"smtlib2-compliant", "false", kCompliant},
      {"global-declarations", "false", kGlobalDeclarations},
      {"global-decls", "false", kGlobalDeclarations},
      {"produce-assertions", "false", kProduceAssertions},
      {"interactive-mode", "false", kProduceAssertions},
      {"dump-models", "false", kDumpModels},
      {"old-z3-models", "false", kOldModels},
      {"model.v1", "false", kArrowModels},
      {"model.v2", "false", kArrowModels},
      {"pp.decimal", "false", kDecimal},
      {"pp.decimal-precision", "10", kDecimalPrecision},
      {"smt.core.minimize", "false", kMinimiseCores},
      {"sat.core.minimize", "false", kMinimiseCores},
      {"timeout", "4294967295", kTimeout},
      {"smt.timeout", "4294967295", kTimeout},
      {"solver.timeout", "4294967295", kTimeout},
      {"opt.timeout", "4294967295", kTimeout},
      {"memory-max-size", "0", kMemory},
      {"regular-output-channel", "\"stdout\"", kOutputChannel},
      {"error-behavior", "continued-execution", kErrorBehaviour},
      {"opt.priority", "lex", kPriority},
      {"smt.threads", "0", kThreads},
      {"smt.random-seed", "0", kSeed},
      {"random-seed", "0", kSeed},
      // Models, cores and assignments are always there.
      {"produce-models", "true"},
      {"produce-assignments", "true"},
      {"produce-unsat-cores", "true"},
      {"produce-unsat-assumptions", "true"},
      {"model", "true"},
      {"unsat-core", "true"},
      // Any other value would ask for replies that we cannot give.
      {"produce-proofs", "false", kOther, true},
      {"produce-interpolants", "false", kOther, true},
      {"proof", "false", kOther, true},
      // These tune or trace another solver, as does any other name with a dot.
      {"auto-config", "true"},
      {"debug-ref-count", "false"},
      {"diagnostic-output-channel", "\"stderr\""},
      {"encoding", "unicode"},
      {"expand-definitions", "false"},
      {"incremental", "true"},
      {"int-real-coercions", "true"},
      {"memory-high-watermark", "0"},
      {"memory-max-alloc-count", "0"},
      {"model-compress", "true"},
      {"model-validate", "false"},
      {"reproducible-resource-limit", "0"},
      {"rlimit", "0"},
      {"stats", "false"},
      {"trace", "false"},
      {"trace-file-name", "z3.log"},
      {"type-check", "true"},
      {"unicode", "true"},
      {"verbose", "0"},
      {"verbosity", "0"},
      {"warning", "true"},
      {"well-sorted-check", "false"},
  });
}();

std::string canonical_option(std::string_view name) {
  std::string result(name.substr(name.starts_with(':') ? 1 : 0));
  for (char& c : result)
    c = c == '_' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return result;
}

const SmtOptionRow* find_option_row(std::string_view name) {
  const auto* row = std::ranges::find(kSmtOptionRows, name, &SmtOptionRow::name);
  return row == kSmtOptionRows.end() ? nullptr : row;
}

void check_option_value(const SmtOptionRow& row, std::string_view value) {
  const auto is_truth = [](std::string_view text) { return text == "true" || text == "false"; };
  const auto refuse = [&](const std::string& wanted) {
    throw InputError("expected " + wanted + " for " + cited(row.name) + ", found " + cited(value));
  };
  if (is_truth(row.initial) && !is_truth(value)) refuse("true or false");
  if (to_number<std::uint64_t>(row.initial) && !to_number<std::uint64_t>(value))
    refuse(row.key == SmtOptions::Key::kTimeout ? "a number of milliseconds" : "a number");
  if (row.key == SmtOptions::Key::kErrorBehaviour && value != row.initial &&
      value != "immediate-exit")
    refuse("continued-execution or immediate-exit");
}

}  // namespace

SmtOptions::SmtOptions() {
  for (const SmtOptionRow& row : kSmtOptionRows) values_[row.key] = row.initial;
}

std::optional<SmtOptions::Key> SmtOptions::set(std::string_view name, std::string_view value) {
  const std::string canonical = canonical_option(name);
  const SmtOptionRow* row = find_option_row(canonical);
  if (row == nullptr && canonical.find('.') == std::string::npos) return std::nullopt;
  if (row == nullptr || row->key == Key::kOther) {
    if (row != nullptr && row->is_fixed && value != row->initial) return std::nullopt;
    others_[canonical] = value;
    return Key::kOther;
  }
  check_option_value(*row, value);
  if (row->key == Key::kPriority) {
    if (value.size() > 1 && (value.front() == '"' || value.front() == '|'))
      value = value.substr(1, value.size() - 2);
    smtlib::is_box_priority(value);
  }
  values_[row->key] = value;
  if (row->key == Key::kCompliant && value == "true") values_[Key::kPrintSuccess] = value;
  return row->key;
}

SmtOptions::Key SmtOptions::key_of(std::string_view name) {
  const SmtOptionRow* row = find_option_row(canonical_option(name));
  return row == nullptr ? Key::kOther : row->key;
}

std::string SmtOptions::show(std::string_view name) const {
  const std::string canonical = canonical_option(name);
  if (const auto given = others_.find(canonical); given != others_.end()) return given->second;
  const SmtOptionRow* row = find_option_row(canonical);
  if (row == nullptr) return "unsupported";
  return row->key == Key::kOther ? std::string(row->initial) : text(row->key);
}

std::uint64_t SmtOptions::number(Key key) const {
  return to_number<std::uint64_t>(text(key)).value_or(0);
}

}  // namespace po
