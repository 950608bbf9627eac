#include "api/c/boundary.hpp"

using namespace potools;
using namespace potools::c;

namespace {

static_assert(POTOOLS_CAPACITY == static_cast<int>(Op::kCapacity) &&
              POTOOLS_REAL == static_cast<int>(Sort::kReal));

Op op_of(potools_op op) {
  if (op > POTOOLS_CAPACITY) throw Error("there is no such operator");
  return static_cast<Op>(op);
}

/// `make` gets the terms of the context, and returns one.
template <class Handle, class Make>
potools_term made_in(Handle* context, Make make) {
  return guarded([&] {
    auto& terms = opened(context).terms;
    return terms.code_of(make(terms));
  });
}

std::vector<Task> tasks_of(const TermCodes& terms, const potools_task* first, std::size_t count) {
  const auto optional_term = [&](potools_term code) {
    return code == 0 ? std::nullopt : std::optional(terms.term_of(code));
  };
  std::vector<Task> tasks;
  for (const potools_task& task : items_at(first, count)) {
    tasks.push_back({terms.term_of(task.start), terms.term_of(task.length),
                     optional_term(task.present), optional_term(task.demand)});
  }
  return tasks;
}

}  // namespace

potools_context* potools_context_new() {
  return guarded([] { return new potools_context{.terms = {Context(), next_owner()}}; });
}

void potools_context_free(potools_context* context) { release(context); }

potools_code potools_declare_sort(potools_context* context, const char* name, potools_sort* sort) {
  return guarded([&] {
    required(sort) =
        static_cast<potools_sort>(opened(context).terms.context.declare_sort(text_at(name)));
  });
}

potools_term potools_constant(potools_context* context, const char* name, potools_sort sort) {
  return made_in(
      context, [&](TermCodes& terms) { return terms.context.constant(text_at(name), Sort{sort}); });
}

potools_term potools_truth(potools_context* context, bool value) {
  return made_in(context, [&](TermCodes& terms) { return terms.context.truth(value); });
}

potools_term potools_integer(potools_context* context, int64_t value) {
  return made_in(context, [&](TermCodes& terms) { return terms.context.integer(value); });
}

potools_term potools_numeral(potools_context* context, const char* text, potools_sort sort) {
  return made_in(
      context, [&](TermCodes& terms) { return terms.context.numeral(text_at(text), Sort{sort}); });
}

potools_term potools_apply(potools_context* context, potools_op op, const potools_term* arguments,
                           size_t count) {
  return made_in(context, [&](TermCodes& terms) {
    return terms.context.apply(op_of(op), terms.terms_of(arguments, count));
  });
}

potools_term potools_binary(potools_context* context, potools_op op, potools_term left,
                            potools_term right) {
  return made_in(context, [&](TermCodes& terms) {
    return terms.context.apply(op_of(op), {terms.term_of(left), terms.term_of(right)});
  });
}

potools_term potools_count(potools_context* context, potools_op op, const potools_term* formulas,
                           const int64_t* weights, size_t count, int64_t bound) {
  return made_in(context, [&](TermCodes& terms) {
    std::vector<std::int64_t> parameters{bound};
    if (weights != nullptr) parameters.insert(parameters.end(), weights, weights + count);
    return terms.context.apply(op_of(op), terms.terms_of(formulas, count), parameters);
  });
}

potools_term potools_no_overlap(potools_context* context, const potools_task* tasks, size_t count) {
  return made_in(context, [&](TermCodes& terms) {
    return terms.context.no_overlap(tasks_of(terms, tasks, count));
  });
}

potools_term potools_capacity(potools_context* context, const potools_task* tasks, size_t count,
                              potools_term limit) {
  return made_in(context, [&](TermCodes& terms) {
    return terms.context.capacity(tasks_of(terms, tasks, count), terms.term_of(limit));
  });
}

potools_code potools_term_inspect(const potools_context* context, potools_term term,
                                  potools_term_info* info) {
  return guarded([&] {
    const Expr own = opened(context).terms.term_of(term);
    required(info) = {static_cast<potools_op>(own.op()),
                      static_cast<potools_sort>(own.sort()),
                      own.arguments().size(),
                      own.name().empty() ? "" : own.name().data(),
                      own.name().size(),
                      own.parameters().data(),
                      own.parameters().size()};
  });
}

potools_term potools_term_argument(const potools_context* context, potools_term term,
                                   size_t index) {
  return made_in(context, [&](const TermCodes& terms) {
    const std::span<const Expr> arguments = terms.term_of(term).arguments();
    if (index >= arguments.size()) throw Error("this term has no such argument");
    return arguments[index];
  });
}

char* potools_term_numeral(const potools_context* context, potools_term term) {
  return guarded([&] { return owned_copy(opened(context).terms.term_of(term).numeral()); });
}

char* potools_term_to_smtlib(const potools_context* context, potools_term term) {
  return guarded([&] { return owned_copy(opened(context).terms.term_of(term).to_smtlib()); });
}

potools_term potools_parse_assertions(potools_context* context, const char* script) {
  return made_in(context, [&](TermCodes& terms) {
    const Script parsed = terms.context.parse(std::string(text_at(script)));
    std::vector<Expr> formulas;
    for (const Script::Assertion& assertion : parsed.assertions)
      formulas.push_back(assertion.formula);
    return terms.context.apply(Op::kAnd, formulas);
  });
}
