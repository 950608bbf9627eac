#include "prover/category.hpp"

#include <algorithm>
#include <filesystem>

#include "support/unicode.hpp"

namespace po::prove {

namespace {

namespace fs = std::filesystem;
using Extra = Category::Extra;

bool ask_alike(const std::string& first, const std::string& second) {
  const Category* a = find_category(first);
  const Category* b = find_category(second);
  if (a == nullptr || b == nullptr) return equal_ignoring_case(first, second);
  return a->strategy == b->strategy && a->extra == b->extra;
}

/// What `system` has that no problem of the category does, and that changes the question.
const char* surplus(const Category& category, const System& system) {
  if (!category.is_relative && std::ranges::any_of(system.rules, &Rule::weak))
    return "relative rules";
  return system.restrictions.other ? "start terms or a strategy of its own" : nullptr;
}

/// What the problems of the category have, and `system` does not.
const char* lack(const Category& category, const System& system) {
  if (category.is_relative && std::ranges::none_of(system.rules, &Rule::weak))
    return "relative rules";
  if (category.is_of_strings &&
      std::ranges::any_of(system.arities, [](auto arity) { return arity != 1; }))
    return "only symbols with one argument";
  switch (category.extra) {
    case Extra::kReplacementMap:
      return system.restrictions.replacement_map ? nullptr : "a replacement map";
    case Extra::kTheories: return system.has_theories() ? nullptr : "theories";
    case Extra::kConditions: return system.is_conditional() ? nullptr : "conditional rules";
    default: return nullptr;
  }
}

}  // namespace

Context::Context(const std::string& file, const std::string& category,
                 std::optional<Strategy> strategy, const std::function<void(Diagnostic)>& warn) {
  std::error_code unknown;
  std::string folder = file == "-" ? "" : category_folder(fs::absolute(file, unknown));
  const std::string target = file == "-" ? "" : category_folder(fs::canonical(file, unknown));
  if (folder.empty()) folder = target;
  const auto overrule = [&](const std::string& name, const char* option) {
    warn({printable(file),
          "the folder " + cited(name) + " asks another question than " + option + ", which counts",
          ""});
  };

  if (!category.empty()) {
    take(category, "--category");
    if (!folder.empty() && !ask_alike(folder, category)) overrule(folder, "--category");
    if (category_ != nullptr && strategy && strategy != category_->strategy)
      throw InputError("--strategy conflicts with --category " + printable(category));
    return;
  }
  if (!target.empty() && !ask_alike(folder, target)) {
    throw InputError(Diagnostic{printable(file),
                                "this path is in " + cited(folder) + " but links to a file in " +
                                    cited(target) + "; say which question is meant with --category",
                                ""});
  }
  if (!folder.empty()) take(folder, "the folder " + printable(folder));
  if (!strategy) return;
  if (category_ != nullptr && strategy != category_->strategy) overrule(folder, "--strategy");
  category_ = nullptr;
  question_ = {strategy, "--strategy"};
}

void Context::take(const std::string& name, const std::string& origin) {
  category_ = find_category(name);
  if (category_ == nullptr) {
    refusal_ = "these methods do not cover the category " + cited(name);
  } else {
    question_ = {category_->strategy, origin};
  }
}

std::string Context::asker() const {
  return question_.origin +
         (question_.origin == "--category" ? ' ' + std::string(category_->name) : "");
}

Question Context::question(const Problem& problem,
                           const std::function<void(Diagnostic)>& warn) const {
  const System* system = problem.system();
  if (system == nullptr || !question_.strategy) return {};
  const auto conflict = [&](const std::string& what) {
    problem.source.fail("the file " + what + ", which conflicts with " + asker());
  };
  const Restrictions& stated = system->restrictions;
  const bool names_full = system->states_strategy && !stated.innermost && !stated.outermost;
  if (stated.innermost && question_.strategy != Strategy::kInnermost)
    conflict("states the strategy INNERMOST");
  if (stated.outermost && question_.strategy != Strategy::kOutermost)
    conflict("states the strategy OUTERMOST");
  if (names_full && question_.strategy != Strategy::kFull) conflict("states another strategy");
  if (category_ == nullptr) return question_;
  if (stated.replacement_map && category_->extra != Extra::kReplacementMap)
    conflict("has a replacement map");
  if (system->has_theories() && category_->extra != Extra::kTheories) conflict("has theories");
  if (system->is_conditional() && category_->extra != Extra::kConditions)
    conflict("has conditional rules");

  const auto note = [&](const std::string& message) {
    warn({printable(problem.source.name()), message + "; the answer is about the file as it stands",
          ""});
  };
  if (const char* missing = lack(*category_, *system))
    note("the problems of " + asker() + " have " + missing + ", and this one does not");
  const char* extra = surplus(*category_, *system);
  if (extra == nullptr) return question_;
  note(std::string("the file has ") + extra + ", unlike the problems of " + asker());
  return question_.strategy == Strategy::kFull ? Question() : question_;
}

}  // namespace po::prove
