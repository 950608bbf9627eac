#include "driver/parts.hpp"

#include "backends/cubes/splitter.hpp"
#include "driver/best/independent.hpp"

namespace po {
namespace {

// The variables of a DIMACS file are always kept, so that its parts are the same in each format.
bool keeps_variables(const Problem& problem, const Settings& settings) {
  return settings.keep || problem.variables;
}

Translation translate_unsplit(const Problem& problem, const Run& run, Kept& kept) {
  return keeps_variables(problem, run.settings) ? translate_keeping(problem, run, kept)
                                                : translate_whole(problem, run);
}

}  // namespace

void check_parts(const Problem& problem, const Settings& settings) {
  if (!settings.part) return;
  const auto refuse_if = [](bool is_asked, const std::string& reason) {
    if (is_asked) throw InputError("--part does not fit " + reason);
  };
  refuse_if(settings.part->number == 0 || settings.part->number > settings.part->count,
            "a number that is not one of the parts");
  refuse_if(settings.refutes, "--proof, which is about the whole problem");
  refuse_if(settings.explain, "--explain, which is about the whole problem");
  refuse_if(settings.certificate.has_value(), "--cpf, whose certificate cannot name a part");
  refuse_if(settings.answer_for == Consumer::kEprover,
            "--answer-for eprover, whose options cannot name a part");
  refuse_if(problem.constraint() != nullptr && has_independent_objectives(*problem.constraint()),
            "the priority box, which asks a question for each objective");
}

Translation translate_part(const Problem& problem, const Run& run, Kept& kept) {
  Translation translation = translate_unsplit(problem, run, kept);
  if (!run.settings.part) return translation;
  const EngineCall call = run.call();
  const Numbering* numbering = keeps_variables(problem, run.settings) ? &kept.numbering : nullptr;
  translation.instance =
      Splitter(std::move(translation.instance), numbering, call).part(*run.settings.part);
  return translation;
}

Translation translate_all_parts(const Problem& problem, const Run& run, Kept& kept,
                                std::vector<std::vector<int>>& cubes) {
  constexpr std::uint32_t kUsualCount = 64;
  Translation translation = translate_unsplit(problem, run, kept);
  const EngineCall call = run.call();
  const Numbering* numbering = keeps_variables(problem, run.settings) ? &kept.numbering : nullptr;
  Splitter::Cubes all =
      Splitter(std::move(translation.instance), numbering, call)
          .all_parts(run.settings.part ? run.settings.part->count : kUsualCount, kept.numbering);
  translation.instance = std::move(all.instance);
  cubes = std::move(all.of_part);
  return translation;
}

}  // namespace po
