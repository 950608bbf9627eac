/* Plans a dinner for one oven through the C interface, and says why it cannot be ready sooner. */

#include <inttypes.h>
#include <potools/potools.h>
#include <stdio.h>
#include <stdlib.h>

enum { kDishes = 3 };

/* A dish is prepared, then baked, and then left to rest. All times are minutes. */
static const struct {
  const char* name;
  int64_t prepare, bake, rest;
} kMenu[kDishes] = {{"bread", 0, 30, 60}, {"roast", 20, 70, 15}, {"gratin", 45, 25, 0}};

/* A term that could not be built is 0, and fails the call that gets it. So one check is enough. */
static void must(potools_code code) {
  if (code == POTOOLS_OK) return;
  fprintf(stderr, "schedule: %s\n", potools_last_message());
  exit(EXIT_FAILURE);
}

static potools_term at_most(potools_context* terms, potools_term left, potools_term right) {
  return potools_binary(terms, POTOOLS_LESS_EQUAL, left, right);
}

static int64_t value_of(const potools_model* model, potools_term term) {
  int64_t value = 0;
  must(potools_model_integer(model, term, &value));
  return value;
}

static void print_conflict(const potools_context* terms, potools_solver* solver) {
  const potools_term* core = NULL;
  size_t count = 0;
  must(potools_solver_core(solver, &core, &count));
  for (size_t at = 0; at < count; ++at) {
    char* text = potools_term_to_smtlib(terms, core[at]);
    if (text == NULL) must(potools_last_code());
    printf("  %s\n", text);
    potools_string_free(text);
  }
}

int main(void) {
  potools_context* terms = potools_context_new();
  potools_solver* solver = potools_solver_new(terms);
  const potools_term dinner = potools_constant(terms, "dinner", POTOOLS_INT);
  potools_task baking[kDishes];
  for (int dish = 0; dish < kDishes; ++dish) {
    const potools_term start = potools_constant(terms, kMenu[dish].name, POTOOLS_INT);
    const potools_term ready = potools_binary(
        terms, POTOOLS_ADD, start, potools_integer(terms, kMenu[dish].bake + kMenu[dish].rest));
    baking[dish] = (potools_task){start, potools_integer(terms, kMenu[dish].bake), 0, 0};
    must(potools_solver_add(solver,
                            at_most(terms, potools_integer(terms, kMenu[dish].prepare), start)));
    must(potools_solver_add(solver, at_most(terms, ready, dinner)));
  }
  must(potools_solver_track(solver, potools_no_overlap(terms, baking, kDishes),
                            potools_constant(terms, "one_oven", POTOOLS_BOOL)));

  const potools_limits limits = {.seconds = 60};
  potools_status status = POTOOLS_UNKNOWN;
  must(potools_solver_minimise(solver, dinner, NULL));
  must(potools_solver_check(solver, NULL, 0, &limits, &status));
  potools_model* model = potools_solver_model(solver);
  if (model == NULL) must(potools_last_code());
  for (int dish = 0; dish < kDishes; ++dish)
    printf("%s goes in at %" PRId64 "\n", kMenu[dish].name, value_of(model, baking[dish].start));
  const int64_t best = value_of(model, dinner);
  printf("dinner is ready at %" PRId64 "\n", best);

  const potools_term sooner = at_most(terms, dinner, potools_integer(terms, best - 1));
  must(potools_solver_check(solver, &sooner, 1, &limits, &status));
  if (status == POTOOLS_UNSAT) {
    puts("these conflict:");
    print_conflict(terms, solver);
  }

  potools_model_free(model);
  potools_solver_free(solver);
  potools_context_free(terms);
  return EXIT_SUCCESS;
}
