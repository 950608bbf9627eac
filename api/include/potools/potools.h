/* The C interface of potools. It needs C99; link with `pkg-config --cflags --libs potools`.
 *
 * Errors. A function that returns a pointer or a term returns NULL or 0 if it fails. Any other that
 * can fail returns a potools_code, and writes its results only on success. potools_last_code() and
 * potools_last_message() tell of the calling thread's last failure. A null handle, a handle of
 * another type and a term of another context are errors. Nothing exits, prints, or throws.
 *
 * Ownership. You own each handle that a function returns, and free it with the `_free` of its type,
 * in any order. You own each `char*` too, and free it with potools_string_free(). Whatever is const
 * is borrowed, as its function says. Terms are plain numbers, and are never freed. The library
 * copies what you pass it. An array may be NULL if its count is 0.
 *
 * Threads. Any number of threads may use one context, model, problem or report. Any other handle
 * belongs to one thread at a time, except for potools_solver_interrupt().
 *
 * The C++ headers beside this one say more about what each function means. */

#ifndef POTOOLS_POTOOLS_H
#define POTOOLS_POTOOLS_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors and limits ---- */

typedef enum potools_code {
  POTOOLS_OK = 0,
  POTOOLS_ERROR_HANDLE = 1,      /* A pointer is null, or a handle or a term is foreign. */
  POTOOLS_ERROR_INPUT = 2,       /* Bad input or usage. */
  POTOOLS_ERROR_UNSUPPORTED = 3, /* A term is outside what the solver decides. */
  POTOOLS_ERROR_LIMIT = 4,
  POTOOLS_ERROR_MEMORY = 5,
  POTOOLS_ERROR_INTERNAL = 6 /* A check of our own result failed, which is a bug. */
} potools_code;

typedef enum potools_status { POTOOLS_SAT, POTOOLS_UNSAT, POTOOLS_UNKNOWN } potools_status;

/* When a search must stop, with the answer "unknown". NULL, or all zeros, is no limit. */
typedef struct potools_limits {
  double seconds;
  /* Returns true to stop. It is called about every 20 ms, on the thread that made the call. */
  bool (*should_stop)(void* user);
  void* user;
} potools_limits;

/* For example "1.3.0". */
const char* potools_version(void);
potools_code potools_last_code(void);
/* It is valid until the next failure on this thread. */
const char* potools_last_message(void);
void potools_string_free(char* text);

/* ---- Terms ---- */

typedef struct potools_context potools_context;
/* Terms that were built in the same way are equal. None is 0. */
typedef uint64_t potools_term;

/* A sort is one of the three below, or one from potools_declare_sort(). */
typedef uint32_t potools_sort;
enum { POTOOLS_BOOL, POTOOLS_INT, POTOOLS_REAL };

/* One of the following, which are those of potools::Op. */
typedef uint32_t potools_op;
enum {
  POTOOLS_CONSTANT,
  POTOOLS_NUMERAL,
  POTOOLS_TRUE,
  POTOOLS_FALSE,
  POTOOLS_NOT,
  POTOOLS_AND,
  POTOOLS_OR,
  POTOOLS_IMPLIES,
  POTOOLS_XOR,
  POTOOLS_ITE,
  POTOOLS_EQUAL,
  POTOOLS_DISTINCT,
  POTOOLS_LESS,
  POTOOLS_LESS_EQUAL,
  POTOOLS_GREATER,
  POTOOLS_GREATER_EQUAL,
  POTOOLS_ADD,
  POTOOLS_SUBTRACT,
  POTOOLS_NEGATE,
  POTOOLS_MULTIPLY,
  POTOOLS_DIVIDE,
  POTOOLS_DIV,
  POTOOLS_MOD,
  POTOOLS_REM,
  POTOOLS_ABS,
  POTOOLS_TO_REAL,
  POTOOLS_TO_INT,
  POTOOLS_IS_INT,
  POTOOLS_LINEAR_ORDER,
  POTOOLS_AT_MOST,
  POTOOLS_AT_LEAST,
  POTOOLS_PB_LE,
  POTOOLS_PB_GE,
  POTOOLS_PB_EQ,
  POTOOLS_NO_OVERLAP,
  POTOOLS_CAPACITY
};

/* A task takes up a resource from `start` until just before `start + length`. If `present` is 0 it
 * is always there, and if `demand` is 0 it demands 1. */
typedef struct potools_task {
  potools_term start, length, present, demand;
} potools_task;

/* What stands at the top of a term. The pointers are valid as long as the context. */
typedef struct potools_term_info {
  potools_op op;
  potools_sort sort;
  size_t argument_count;
  const char* name; /* Of a constant. No NUL follows it. */
  size_t name_length;
  const int64_t* parameters; /* Of a count: the bound, and then any weights. */
  size_t parameter_count;
} potools_term_info;

potools_context* potools_context_new(void);
/* The terms last until the context's solvers and models have been freed too. */
void potools_context_free(potools_context* context);

potools_code potools_declare_sort(potools_context* context, const char* name, potools_sort* sort);
/* The same name and sort give the same constant. */
potools_term potools_constant(potools_context* context, const char* name, potools_sort sort);
potools_term potools_truth(potools_context* context, bool value);
potools_term potools_integer(potools_context* context, int64_t value);
/* From text of any length, such as "-12", "2.5", "1e-3" or "7/2". */
potools_term potools_numeral(potools_context* context, const char* text, potools_sort sort);
potools_term potools_apply(potools_context* context, potools_op op, const potools_term* arguments,
                           size_t count);
potools_term potools_binary(potools_context* context, potools_op op, potools_term left,
                            potools_term right);
/* Compares how many of the formulas hold with `bound`. For POTOOLS_AT_MOST and POTOOLS_AT_LEAST,
 * `weights` is NULL. For the three POTOOLS_PB operators it has one for each formula. */
potools_term potools_count(potools_context* context, potools_op op, const potools_term* formulas,
                           const int64_t* weights, size_t count, int64_t bound);
potools_term potools_no_overlap(potools_context* context, const potools_task* tasks, size_t count);
potools_term potools_capacity(potools_context* context, const potools_task* tasks, size_t count,
                              potools_term limit);

potools_code potools_term_inspect(const potools_context* context, potools_term term,
                                  potools_term_info* info);
/* Counted from 0. */
potools_term potools_term_argument(const potools_context* context, potools_term term, size_t index);
/* Of a numeral, such as "-3" or "7/2". */
char* potools_term_numeral(const potools_context* context, potools_term term);
char* potools_term_to_smtlib(const potools_context* context, potools_term term);
/* The conjunction of the assertions of an SMT-LIB script. Its arguments are the assertions. */
potools_term potools_parse_assertions(potools_context* context, const char* script);

/* ---- Solving ---- */

typedef struct potools_solver potools_solver;
typedef struct potools_model potools_model;

/* What is known of an objective. */
typedef struct potools_optimum {
  potools_term value; /* A numeral. */
  potools_term bound; /* No model is better than this numeral. It is 0 if none is known. */
  bool proved, only_approached, unbounded;
} potools_optimum;

/* It may be called on any thread, but on one at a time. The model is valid until it returns. It
 * returns false to end the search. */
typedef bool (*potools_model_listener)(void* user, const potools_model* model);

potools_solver* potools_solver_new(const potools_context* context);
void potools_solver_free(potools_solver* solver);
/* "timeout" in milliseconds, "threads", "seed", "priority", "core.minimize", "fallback", or a name
 * that po-smt takes. */
potools_code potools_solver_set_option(potools_solver* solver, const char* name, const char* value);
potools_code potools_solver_add(potools_solver* solver, potools_term formula);
/* A core may name the formula by `label`, a Boolean constant. */
potools_code potools_solver_track(potools_solver* solver, potools_term formula, potools_term label);
/* The assertions and goals of a script. Its constants are those of potools_constant(). */
potools_code potools_solver_add_smtlib(potools_solver* solver, const char* script);
/* Unless `objective` is NULL, it gets the objective's number, from 0. */
potools_code potools_solver_minimise(potools_solver* solver, potools_term term, size_t* objective);
potools_code potools_solver_maximise(potools_solver* solver, potools_term term, size_t* objective);
/* `weight` is a numeral, or 0 for the weight 1. `group` may be NULL. */
potools_code potools_solver_wish(potools_solver* solver, potools_term formula, potools_term weight,
                                 const char* group, size_t* objective);
potools_code potools_solver_push(potools_solver* solver);
potools_code potools_solver_pop(potools_solver* solver, size_t levels);
potools_code potools_solver_reset(potools_solver* solver);
/* `listener` hears of each better model. NULL removes it. */
potools_code potools_solver_on_model(potools_solver* solver, potools_model_listener listener,
                                     void* user);

potools_code potools_solver_check(potools_solver* solver, const potools_term* assumptions,
                                  size_t count, const potools_limits* limits,
                                  potools_status* status);
/* Ends the check that is running, if one is. Any thread, or a signal handler, may call it. */
potools_code potools_solver_interrupt(potools_solver* solver);

/* These tell of the last check. */
potools_model* potools_solver_model(potools_solver* solver);
potools_code potools_solver_optimum(const potools_solver* solver, size_t objective,
                                    potools_optimum* optimum);
/* The labels and assumptions that conflict. The array is valid until the solver is next used. */
potools_code potools_solver_core(potools_solver* solver, const potools_term** terms, size_t* count);
char* potools_solver_reason_unknown(const potools_solver* solver);
/* A line for each figure: its name, a tab, and its value. */
char* potools_solver_statistics(const potools_solver* solver);
char* potools_solver_to_smtlib(const potools_solver* solver);
/* A timeline of the last model. */
char* potools_solver_svg(const potools_solver* solver);

void potools_model_free(potools_model* model);
/* The value of any term: a numeral, true or false. */
potools_term potools_model_evaluate(const potools_model* model, potools_term term);
potools_code potools_model_holds(const potools_model* model, potools_term formula, bool* holds);
potools_code potools_model_integer(const potools_model* model, potools_term term, int64_t* value);
potools_code potools_model_fraction(const potools_model* model, potools_term term,
                                    int64_t* numerator, int64_t* denominator);
char* potools_model_to_smtlib(const potools_model* model);

/* ---- po-smt, without a process ---- */

typedef struct potools_dialogue potools_dialogue;

potools_dialogue* potools_dialogue_new(void);
void potools_dialogue_free(potools_dialogue* dialogue);
/* Carries out whole SMT-LIB commands, and returns their replies. */
char* potools_dialogue_execute(potools_dialogue* dialogue, const char* commands,
                               const potools_limits* limits);

/* ---- po-solve and po-prove, without a process ---- */

/* Rewrite rules, a constraint or size-change graphs, in any format that the commands read. */
typedef struct potools_problem potools_problem;
typedef struct potools_report potools_report;

/* These are read only when they are solved or proved. The extension of `name`, which may be NULL,
 * helps to tell the format. */
potools_problem* potools_problem_from_file(const char* path);
potools_problem* potools_problem_from_text(const char* text, size_t length, const char* name);
void potools_problem_free(potools_problem* problem);

/* `flags` is NULL, or the command's options up to a NULL, as in {"--order", "kbo", NULL}. */
potools_report* potools_solve(const potools_problem* problem, const char* const* flags,
                              const potools_limits* limits);
potools_report* potools_prove(const potools_problem* problem, const char* const* flags,
                              const potools_limits* limits);
/* As po-solve --all. `take` gets each model, which is valid until it returns, and returns whether
 * to go on. To count the models instead, give "--count" to potools_solve(). */
potools_report* potools_list_models(const potools_problem* problem, const char* const* flags,
                                    const potools_limits* limits,
                                    bool (*take)(void* user, const potools_report* model),
                                    void* user);
void potools_report_free(potools_report* report);
/* "YES", "NO", "MAYBE", "sat", "unsat" or "unknown". With "--count" it is the number of models, as
 * in "12" or "at least 12". The text is valid as long as the report. */
const char* potools_report_answer(const potools_report* report);
/* What the command prints with --json, and without. */
char* potools_report_json(const potools_report* report);
char* potools_report_text(const potools_report* report);
/* A timeline. It is empty unless the report is a model of a constraint. */
char* potools_report_svg(const potools_report* report);

/* ---- Size-change graphs ---- */

typedef struct potools_calls potools_calls;

/* The caller's argument `from` is at least the callee's argument `to`, or greater if `strict`. Both
 * are counted from 0. */
typedef struct potools_arc {
  size_t from, to;
  bool strict;
} potools_arc;

potools_calls* potools_calls_new(void);
void potools_calls_free(potools_calls* calls);
/* Answers call the arguments x1, x2 and so on. */
potools_code potools_calls_add(potools_calls* calls, const char* caller, size_t caller_arity,
                               const char* callee, size_t callee_arity, const potools_arc* arcs,
                               size_t count);
/* The calls so far. */
potools_problem* potools_calls_problem(const potools_calls* calls);

/* ---- Rewrite rules, and orders on demand ---- */

/* It answers, again and again, whether one order orients a changing set of rules. */
typedef struct potools_orienter potools_orienter;
/* A term of one orienter. Equal terms are equal numbers, and none is 0. */
typedef uint64_t potools_rule_term;

/* One of the following. */
typedef uint32_t potools_order;
enum {
  POTOOLS_LPO,
  POTOOLS_LPOS,
  POTOOLS_MPO,
  POTOOLS_RPO,
  POTOOLS_KBO,
  POTOOLS_POLY,
  POTOOLS_MATRIX,
  POTOOLS_WPO,
  POTOOLS_QUADRATIC,
  POTOOLS_AC_RPO
};

/* As the flags of these names. NULL, or all zeros, is LPO with the defaults. */
typedef struct potools_order_options {
  potools_order order;
  bool strict;
  unsigned bits, dimension;
} potools_order_options;

/* How an order treats one symbol. What its family lacks is 0 or NULL. The pointers are valid until
 * the orienter is next used. */
typedef struct potools_symbol_info {
  uint32_t rank; /* Greater is higher, and equal is tied. */
  uint64_t weight, variable_weight;
  bool multiset;
  const uint32_t* permutation; /* The positions of the arguments from 1, in the order compared. */
  size_t permutation_length;
  /* As in potools::Interpretation. `coefficients` has a square matrix for each argument, row by
   * row, and `products` three numbers for each: the two arguments, and the coefficient. */
  bool is_maximum;
  size_t dimension, product_count;
  const int64_t *constant, *coefficients, *products;
} potools_symbol_info;

/* The numbers of rules and facts that conflict, valid until the orienter is next used. */
typedef struct potools_conflict {
  const size_t *rules, *facts;
  size_t rule_count, fact_count;
} potools_conflict;

potools_orienter* potools_orienter_new(const potools_order_options* options);
void potools_orienter_free(potools_orienter* orienter);
potools_rule_term potools_orienter_variable(potools_orienter* orienter, const char* name);
/* A symbol keeps the arity of its first use. */
potools_rule_term potools_orienter_apply(potools_orienter* orienter, const char* symbol,
                                         const potools_rule_term* arguments, size_t count);
/* For a symbol that a fact names before any term has it. */
potools_code potools_orienter_declare(potools_orienter* orienter, const char* symbol, size_t arity);
/* Unless `number` is NULL, it gets the number of the rule or of the fact, from 1. A weak rule need
 * only not increase. A fact is a .poc constraint on the precedence, such as "inv > mult". */
potools_code potools_orienter_add_rule(potools_orienter* orienter, potools_rule_term left,
                                       potools_rule_term right, bool is_weak, size_t* number);
potools_code potools_orienter_add_fact(potools_orienter* orienter, const char* text,
                                       size_t* number);
potools_code potools_orienter_push(potools_orienter* orienter);
potools_code potools_orienter_pop(potools_orienter* orienter);
potools_code potools_orienter_check(potools_orienter* orienter, const potools_limits* limits,
                                    potools_status* status);
/* After POTOOLS_SAT. */
potools_code potools_orienter_symbol(potools_orienter* orienter, const char* symbol,
                                     potools_symbol_info* info);
/* After POTOOLS_UNSAT. It is minimal, unless `limits` cut the search for that short. */
potools_code potools_orienter_conflict(potools_orienter* orienter, const potools_limits* limits,
                                       potools_conflict* conflict);
/* The rules so far as a rewrite system, without the facts. */
potools_problem* potools_orienter_problem(const potools_orienter* orienter);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
