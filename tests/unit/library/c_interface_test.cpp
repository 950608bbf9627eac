#include <gmock/gmock.h>

#include <array>
#include <memory>

#include "hard_problem.hpp"
#include "potools/potools.h"

namespace {

using testing::HasSubstr;

template <class Handle>
auto owned(Handle* handle, void (*release)(Handle*)) {
  return std::unique_ptr<Handle, void (*)(Handle*)>(handle, release);
}

std::string taken(char* text) {
  const auto owner = owned(text, potools_string_free);
  return text == nullptr ? "failed: " + std::string(potools_last_message()) : text;
}

/// Frees the problem.
std::string proved(potools_problem* problem) {
  const auto owner = owned(problem, potools_problem_free);
  const std::array<const char*, 2> flags{"--disprove", nullptr};
  const auto report = owned(potools_prove(problem, flags.data(), nullptr), potools_report_free);
  return report ? potools_report_answer(report.get()) : potools_last_message();
}

class LibraryInC : public testing::Test {
 protected:
  void TearDown() override {  // NOLINT(readability-identifier-naming)
    potools_context_free(terms);
    potools_solver_free(solver);
  }
  potools_status check(const potools_limits* limits = nullptr) {
    potools_status status = POTOOLS_UNKNOWN;
    EXPECT_EQ(potools_solver_check(solver, nullptr, 0, limits, &status), POTOOLS_OK);
    return status;
  }

  potools_context* terms = potools_context_new();
  potools_solver* solver = potools_solver_new(terms);
  potools_term x = potools_constant(terms, "x", POTOOLS_INT);
  potools_term p = potools_constant(terms, "p", POTOOLS_BOOL);
};

TEST_F(LibraryInC, MakesMisuseAnError) {
  EXPECT_EQ(potools_solver_add(nullptr, p), POTOOLS_ERROR_HANDLE);
  EXPECT_EQ(potools_solver_push(reinterpret_cast<potools_solver*>(terms)), POTOOLS_ERROR_HANDLE);
  EXPECT_EQ(potools_solver_check(solver, nullptr, 0, nullptr, nullptr), POTOOLS_ERROR_HANDLE);
  EXPECT_EQ(potools_solver_new(nullptr), nullptr);
  EXPECT_EQ(potools_constant(terms, nullptr, POTOOLS_INT), 0);
  EXPECT_EQ(potools_apply(terms, POTOOLS_AND, nullptr, 2), 0);
  EXPECT_EQ(potools_apply(terms, 256 + POTOOLS_AND, nullptr, 0), 0);
  EXPECT_EQ(potools_solver_add(solver, p + 1000), POTOOLS_ERROR_HANDLE);
  potools_solver_free(nullptr);

  potools_context* other = potools_context_new();
  const potools_term foreign = potools_truth(other, true);
  potools_context_free(other);
  EXPECT_EQ(potools_solver_add(solver, foreign), POTOOLS_ERROR_HANDLE);
  EXPECT_THAT(potools_last_message(), HasSubstr("another context"));

  EXPECT_EQ(potools_solver_add(solver, potools_binary(terms, POTOOLS_AND, p, x)),
            POTOOLS_ERROR_HANDLE);
  EXPECT_THAT(potools_last_message(), HasSubstr("'and' needs an argument of sort Bool"));
  const potools_term square = potools_binary(terms, POTOOLS_MULTIPLY, x, x);
  EXPECT_EQ(potools_solver_minimise(solver, square, nullptr), POTOOLS_ERROR_UNSUPPORTED);
  EXPECT_EQ(potools_solver_pop(solver, 1), POTOOLS_ERROR_INPUT);
  EXPECT_EQ(potools_solver_set_option(solver, "colour", "red"), POTOOLS_ERROR_INPUT);
  EXPECT_EQ(potools_solver_model(solver), nullptr);
  EXPECT_EQ(potools_last_code(), POTOOLS_ERROR_INPUT);
  EXPECT_EQ(check(), POTOOLS_SAT);
}

TEST_F(LibraryInC, InspectsTermsFromText) {
  const potools_term all = potools_parse_assertions(
      terms, "(declare-const p Bool) (assert ((_ pbge 2 3) p)) (assert (< 0.5 1))");
  const std::int64_t weight = 3;
  EXPECT_EQ(potools_term_argument(terms, all, 0),
            potools_count(terms, POTOOLS_PB_GE, &p, &weight, 1, 2));
  const potools_term half = potools_term_argument(terms, potools_term_argument(terms, all, 1), 0);
  EXPECT_EQ(taken(potools_term_numeral(terms, half)), "1/2");
  EXPECT_EQ(potools_term_argument(terms, all, 2), 0);
  potools_term_info info{};
  ASSERT_EQ(potools_term_inspect(terms, x, &info), POTOOLS_OK);
  EXPECT_EQ(std::string(info.name, info.name_length), "x");
  EXPECT_EQ(info.sort, POTOOLS_INT);
}

TEST_F(LibraryInC, OptimisesAndCallsBack) {
  potools_solver_add_smtlib(solver, "(declare-const x Int)(declare-const p Bool)(assert (< x 8))");
  potools_solver_maximise(solver, x, nullptr);
  std::size_t objective = 0;
  potools_solver_wish(solver, potools_truth(terms, false),
                      potools_numeral(terms, "2.5", POTOOLS_REAL), nullptr, &objective);
  int calls = 0;
  const auto count_call = [](void* user, const potools_model* model) {
    *static_cast<int*>(user) += taken(potools_model_to_smtlib(model)).starts_with("(def") ? 1 : 0;
    return true;
  };
  potools_solver_on_model(solver, count_call, &calls);
  ASSERT_EQ(check(), POTOOLS_SAT);
  EXPECT_GT(calls, 0);
  potools_optimum optimum{};
  ASSERT_EQ(potools_solver_optimum(solver, objective, &optimum), POTOOLS_OK);
  EXPECT_EQ(taken(potools_term_numeral(terms, optimum.value)), "5/2");
  const auto model = owned(potools_solver_model(solver), potools_model_free);
  EXPECT_EQ(potools_model_evaluate(model.get(), x), potools_integer(terms, 7));
  EXPECT_THAT(taken(potools_solver_statistics(solver)), HasSubstr("checks\t1\n"));

  potools_solver_reset(solver);
  potools_solver_add_smtlib(solver, po::test::hard_assertions().c_str());
  const potools_limits limits{0, [](void*) { return true; }, nullptr};
  EXPECT_EQ(check(&limits), POTOOLS_UNKNOWN);
  EXPECT_EQ(taken(potools_solver_reason_unknown(solver)), "canceled");
}

TEST_F(LibraryInC, RunsTheCommands) {
  const auto dialogue = owned(potools_dialogue_new(), potools_dialogue_free);
  EXPECT_EQ(taken(potools_dialogue_execute(dialogue.get(), "(check-sat)", nullptr)), "sat\n");
  const std::string loop = "(VAR x) (RULES f(x) -> f(f(x)))";
  EXPECT_EQ(proved(potools_problem_from_text(loop.data(), loop.size(), nullptr)), "NO");
  EXPECT_THAT(proved(potools_problem_from_file("missing.trs")), HasSubstr("missing.trs"));

  const auto calls = owned(potools_calls_new(), potools_calls_free);
  const std::array<potools_arc, 2> swap{{{0, 1, true}, {1, 0, false}}};
  EXPECT_EQ(potools_calls_add(calls.get(), "f", 1, "f", 1, swap.data(), 2), POTOOLS_ERROR_INPUT);
  ASSERT_EQ(potools_calls_add(calls.get(), "f", 2, "f", 2, swap.data(), 2), POTOOLS_OK);
  EXPECT_EQ(proved(potools_calls_problem(calls.get())), "YES");
  potools_calls_add(calls.get(), "f", 2, "f", 2, nullptr, 0);
  EXPECT_EQ(proved(potools_calls_problem(calls.get())), "NO");
}

TEST_F(LibraryInC, OrientsRulesOnDemand) {
  const auto owner = owned(potools_orienter_new(nullptr), potools_orienter_free);
  potools_orienter* rules = owner.get();
  const potools_rule_term variable = potools_orienter_variable(rules, "x");
  const potools_rule_term f = potools_orienter_apply(rules, "f", &variable, 1);
  const potools_rule_term g = potools_orienter_apply(rules, "g", &variable, 1);
  EXPECT_EQ(potools_orienter_add_rule(rules, f, x, false, nullptr), POTOOLS_ERROR_HANDLE);
  potools_orienter_add_rule(rules, f, g, false, nullptr);
  potools_orienter_push(rules);
  potools_orienter_add_fact(rules, "g > f", nullptr);
  potools_status status{};
  potools_orienter_check(rules, nullptr, &status);
  ASSERT_EQ(status, POTOOLS_UNSAT);
  potools_conflict conflict{};
  ASSERT_EQ(potools_orienter_conflict(rules, nullptr, &conflict), POTOOLS_OK);
  EXPECT_EQ(std::pair(conflict.rule_count, conflict.fact_count), std::pair(1UL, 1UL));

  potools_orienter_pop(rules);
  potools_orienter_check(rules, nullptr, &status);
  std::array<potools_symbol_info, 2> info{};
  ASSERT_EQ(potools_orienter_symbol(rules, "f", &info.front()), POTOOLS_OK);
  ASSERT_EQ(potools_orienter_symbol(rules, "g", &info.back()), POTOOLS_OK);
  EXPECT_GT(info.front().rank, info.back().rank);
  EXPECT_EQ(proved(potools_orienter_problem(rules)), "YES");
  potools_orienter_add_rule(rules, g, potools_orienter_variable(rules, "y"), false, nullptr);
  EXPECT_EQ(proved(potools_orienter_problem(rules)), "NO");
}

}  // namespace
