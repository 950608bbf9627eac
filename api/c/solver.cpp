#include <fmt/core.h>

#include <tuple>

#include "api/c/boundary.hpp"

using namespace potools;
using namespace potools::c;

// NOLINTBEGIN(readability-identifier-naming): C names these.
struct potools_solver {
  static constexpr Tag kTag = Tag::kSolver;
  Tag tag = kTag;
  TermCodes terms;
  SmtSolver solver{terms.context};
  std::vector<potools_term> core{};
};

struct potools_model {
  static constexpr Tag kTag = Tag::kModel;
  Tag tag = kTag;
  TermCodes terms;
  Model model;
};
// NOLINTEND(readability-identifier-naming)

namespace {

static_assert(POTOOLS_UNKNOWN == static_cast<int>(Status::kUnknown));

/// `use` gets the solver and the codes of its terms.
template <class Use>
auto with_solver(potools_solver* handle, Use use) {
  return guarded([&] {
    potools_solver& own = opened(handle);
    return use(own.solver, own.terms);
  });
}

template <class Use>
auto with_value(const potools_model* handle, potools_term term, Use use) {
  return guarded([&] {
    const potools_model& own = opened(handle);
    return use(own.model, own.terms.term_of(term));
  });
}

}  // namespace

potools_solver* potools_solver_new(const potools_context* context) {
  return guarded([&] { return new potools_solver{.terms = opened(context).terms}; });
}

void potools_solver_free(potools_solver* solver) { release(solver); }

potools_code potools_solver_set_option(potools_solver* solver, const char* name,
                                       const char* value) {
  return guarded([&] {
    if (!opened(solver).solver.set_option(text_at(name), text_at(value)))
      throw Error(fmt::format("there is no option '{}'", name));
  });
}

potools_code potools_solver_add(potools_solver* solver, potools_term formula) {
  return with_solver(solver,
                     [&](SmtSolver& own, TermCodes& terms) { own.add(terms.term_of(formula)); });
}

potools_code potools_solver_track(potools_solver* solver, potools_term formula,
                                  potools_term label) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    own.track(terms.term_of(formula), terms.term_of(label));
  });
}

potools_code potools_solver_add_smtlib(potools_solver* solver, const char* script) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    own.add(terms.context.parse(std::string(text_at(script))));
  });
}

potools_code potools_solver_minimise(potools_solver* solver, potools_term term, size_t* objective) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    give_if_wanted(objective, own.minimise(terms.term_of(term)));
  });
}

potools_code potools_solver_maximise(potools_solver* solver, potools_term term, size_t* objective) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    give_if_wanted(objective, own.maximise(terms.term_of(term)));
  });
}

potools_code potools_solver_wish(potools_solver* solver, potools_term formula, potools_term weight,
                                 const char* group, size_t* objective) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    const std::optional<Fraction> cost = weight == 0 ? 1 : terms.term_of(weight).fraction();
    if (!cost) throw Error("a weight must be a numeral below 2^63");
    give_if_wanted(objective,
                   own.wish(terms.term_of(formula), *cost, group == nullptr ? "" : group));
  });
}

potools_code potools_solver_push(potools_solver* solver) {
  return guarded([&] { opened(solver).solver.push(); });
}

potools_code potools_solver_pop(potools_solver* solver, size_t levels) {
  return guarded([&] { opened(solver).solver.pop(levels); });
}

potools_code potools_solver_reset(potools_solver* solver) {
  return guarded([&] { opened(solver).solver.reset(); });
}

potools_code potools_solver_on_model(potools_solver* solver, potools_model_listener listener,
                                     void* user) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    if (listener == nullptr) return own.on_model({});
    own.on_model([&own, &terms, listener, user](const Model& better) {
      const potools_model model{.terms = terms, .model = better};
      if (!listener(user, &model)) own.interrupt();
    });
  });
}

potools_code potools_solver_check(potools_solver* solver, const potools_term* assumptions,
                                  size_t count, const potools_limits* limits,
                                  potools_status* status) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    potools_status& target = required(status);
    target = static_cast<potools_status>(
        own.check(terms.terms_of(assumptions, count), options_of(limits)));
  });
}

potools_code potools_solver_interrupt(potools_solver* solver) {
  return guarded([&] { opened(solver).solver.interrupt(); });
}

potools_model* potools_solver_model(potools_solver* solver) {
  return with_solver(solver, [&](SmtSolver& own, TermCodes& terms) {
    return new potools_model{.terms = terms, .model = own.model()};
  });
}

potools_code potools_solver_optimum(const potools_solver* solver, size_t objective,
                                    potools_optimum* optimum) {
  return guarded([&] {
    const potools_solver& own = opened(solver);
    if (objective >= own.solver.optima().size()) throw Error("there is no such objective");
    const Optimum& best = own.solver.optima()[objective];
    required(optimum) = {own.terms.code_of(best.value),
                         best.bound ? own.terms.code_of(*best.bound) : 0, best.proved,
                         best.only_approached, best.unbounded};
  });
}

potools_code potools_solver_core(potools_solver* solver, const potools_term** terms,
                                 size_t* count) {
  return guarded([&] {
    potools_solver& own = opened(solver);
    own.core.clear();
    for (const Expr term : own.solver.core()) own.core.push_back(own.terms.code_of(term));
    std::tie(required(terms), required(count)) = std::pair(own.core.data(), own.core.size());
  });
}

char* potools_solver_reason_unknown(const potools_solver* solver) {
  return guarded([&] { return owned_copy(opened(solver).solver.reason_unknown()); });
}

char* potools_solver_statistics(const potools_solver* solver) {
  return guarded([&] {
    std::string text;
    for (const auto& [name, value] : opened(solver).solver.statistics())
      text += fmt::format("{}\t{}\n", name, value);
    return owned_copy(text);
  });
}

char* potools_solver_to_smtlib(const potools_solver* solver) {
  return guarded([&] { return owned_copy(opened(solver).solver.script().to_smtlib()); });
}

char* potools_solver_svg(const potools_solver* solver) {
  return guarded([&] { return owned_copy(opened(solver).solver.svg()); });
}

void potools_model_free(potools_model* model) { release(model); }

potools_term potools_model_evaluate(const potools_model* model, potools_term term) {
  return with_value(model, term, [&](const Model& own, Expr asked) {
    return model->terms.code_of(own.evaluate(asked));
  });
}

potools_code potools_model_holds(const potools_model* model, potools_term formula, bool* holds) {
  return with_value(model, formula,
                    [&](const Model& own, Expr asked) { required(holds) = own.holds(asked); });
}

potools_code potools_model_integer(const potools_model* model, potools_term term, int64_t* value) {
  return with_value(model, term,
                    [&](const Model& own, Expr asked) { required(value) = own.integer(asked); });
}

potools_code potools_model_fraction(const potools_model* model, potools_term term,
                                    int64_t* numerator, int64_t* denominator) {
  return with_value(model, term, [&](const Model& own, Expr asked) {
    const Fraction value = own.fraction(asked);
    std::tie(required(numerator), required(denominator)) =
        std::pair(value.numerator, value.denominator);
  });
}

char* potools_model_to_smtlib(const potools_model* model) {
  return guarded([&] { return owned_copy(opened(model).model.to_smtlib()); });
}
