// Whole problems, and the dialogue of po-smt.

#include "api/c/boundary.hpp"

using namespace potools;
using namespace potools::c;

// NOLINTBEGIN(readability-identifier-naming): C names these.
struct potools_dialogue {
  static constexpr Tag kTag = Tag::kDialogue;
  Tag tag = kTag;
  Dialogue dialogue;
};

struct potools_report {
  static constexpr Tag kTag = Tag::kReport;
  Tag tag = kTag;
  Report report;
  std::string answer{report.answer()};
};

struct potools_calls {
  static constexpr Tag kTag = Tag::kCalls;
  Tag tag = kTag;
  CallBuilder builder;
};
// NOLINTEND(readability-identifier-naming)

namespace {

/// `work` gets the input or the problem, the flags and the limits.
template <class Work>
potools_report* report_by(const potools_problem* problem, const char* const* flags,
                          const potools_limits* limits, Work work) {
  return guarded([&] {
    std::vector<std::string> words;
    for (; flags != nullptr && *flags != nullptr; ++flags) words.emplace_back(*flags);
    const auto work_on = [&](const auto& given) { return work(given, words, options_of(limits)); };
    return new potools_report{.report = std::visit(work_on, opened(problem).content)};
  });
}

std::vector<std::string> numbered_names(char letter, std::size_t count) {
  std::vector<std::string> names(count);
  for (std::size_t at = 0; at < count; ++at) names[at] = letter + std::to_string(at + 1);
  return names;
}

}  // namespace

potools_dialogue* potools_dialogue_new() {
  return guarded([] { return new potools_dialogue; });
}

void potools_dialogue_free(potools_dialogue* dialogue) { release(dialogue); }

char* potools_dialogue_execute(potools_dialogue* dialogue, const char* commands,
                               const potools_limits* limits) {
  return guarded([&] {
    return owned_copy(
        opened(dialogue).dialogue.execute(std::string(text_at(commands)), options_of(limits)));
  });
}

potools_problem* potools_problem_from_file(const char* path) {
  return guarded([&] { return new potools_problem{.content = Input{std::string(text_at(path))}}; });
}

potools_problem* potools_problem_from_text(const char* text, size_t length, const char* name) {
  return guarded([&] {
    const std::span<const char> bytes = items_at(text, length);
    Input input{.text = std::string(bytes.begin(), bytes.end())};
    if (name != nullptr) input.name = name;
    return new potools_problem{.content = std::move(input)};
  });
}

void potools_problem_free(potools_problem* problem) { release(problem); }

potools_report* potools_solve(const potools_problem* problem, const char* const* flags,
                              const potools_limits* limits) {
  return report_by(problem, flags, limits,
                   [](const auto&... all) { return run(Command::kSolve, all...); });
}

potools_report* potools_prove(const potools_problem* problem, const char* const* flags,
                              const potools_limits* limits) {
  return report_by(problem, flags, limits,
                   [](const auto&... all) { return run(Command::kProve, all...); });
}

potools_report* potools_list_models(const potools_problem* problem, const char* const* flags,
                                    const potools_limits* limits,
                                    bool (*take)(void* user, const potools_report* model),
                                    void* user) {
  return report_by(problem, flags, limits, [&](const auto& given, const auto&... rest) {
    const auto pass_on = [&own = required(take), user](const Report& model) {
      const potools_report report{.report = model};
      return own(user, &report);
    };
    return list_models(given, pass_on, rest...);
  });
}

void potools_report_free(potools_report* report) { release(report); }

const char* potools_report_answer(const potools_report* report) {
  return guarded([&] { return opened(report).answer.c_str(); });
}

char* potools_report_json(const potools_report* report) {
  return guarded([&] { return owned_copy(opened(report).report.json()); });
}

char* potools_report_text(const potools_report* report) {
  return guarded([&] { return owned_copy(opened(report).report.text()); });
}

char* potools_report_svg(const potools_report* report) {
  return guarded([&] { return owned_copy(opened(report).report.svg()); });
}

potools_calls* potools_calls_new() {
  return guarded([] { return new potools_calls; });
}

void potools_calls_free(potools_calls* calls) { release(calls); }

potools_code potools_calls_add(potools_calls* calls, const char* caller, size_t caller_arity,
                               const char* callee, size_t callee_arity, const potools_arc* arcs,
                               size_t count) {
  return guarded([&] {
    CallBuilder& builder = opened(calls).builder;
    const std::vector<std::string> before = numbered_names('x', caller_arity);
    const std::vector<std::string> after = numbered_names('y', callee_arity);
    std::vector<Formula> sizes;
    for (const auto& [from, to, strict] : items_at(arcs, count)) {
      if (from >= caller_arity || to >= callee_arity)
        throw Error("an arc names an argument that its function does not have");
      sizes.push_back(strict ? builder.greater(before[from], after[to])
                             : builder.at_least(before[from], after[to]));
    }
    builder.add_call(text_at(caller), before, text_at(callee), after, builder.all_of(sizes));
  });
}

potools_problem* potools_calls_problem(const potools_calls* calls) {
  return guarded([&] { return new potools_problem{.content = opened(calls).builder.build()}; });
}
