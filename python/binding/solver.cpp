// The incremental solver, and its models.

#include <vector>

#include "binding.hpp"

namespace potools::python {
namespace {

using GuardedSolver = Exclusive<SmtSolver>;

std::size_t add_goal(GuardedSolver& solver, std::string_view kind, Expr term,
                     std::pair<std::int64_t, std::int64_t> weight, std::string_view group) {
  if (kind == "wish") return solver->wish(term, {weight.first, weight.second}, group);
  return kind == "minimise" ? solver->minimise(term) : solver->maximise(term);
}

// The listener is set anew for each check, so the solver need not own it.
const char* check_assuming(GuardedSolver& solver, const std::vector<Expr>& assumptions,
                           std::optional<double> seconds, py::handle listener) {
  std::function<void(const Model&)> tell;
  if (!listener.is_none()) {
    tell = [listener](const Model& model) {
      const py::gil_scoped_acquire locked;
      listener(Model(model));
    };
  }
  solver->on_model(std::move(tell));
  return word_for(solver.run(seconds, [&](SmtSolver& own, const CheckOptions& options) {
    return own.check(assumptions, options);
  }));
}

py::list optima_of(GuardedSolver& solver) {
  py::list optima;
  for (const Optimum& each : solver->optima()) {
    optima.append(py::make_tuple(
        each.value,
        py::make_tuple(each.is_maximised, each.proved, each.only_approached, each.unbounded),
        each.bound));
  }
  return optima;
}

std::vector<Expr> assertions_of(GuardedSolver& solver) {
  std::vector<Expr> formulas;
  for (const Script::Assertion& each : solver->script().assertions)
    formulas.push_back(each.formula);
  return formulas;
}

}  // namespace

void bind_solver(py::module_& module) {
  py::class_<Model>(module, "Model")
      .def("constants",
           [](const Model& self) {
             return std::vector(self.constants().begin(), self.constants().end());
           })
      .def("value", &Model::value)
      .def("evaluate", &Model::evaluate, py::arg("term"), py::arg("complete") = true);

  using Self = GuardedSolver&;
  py::class_<GuardedSolver>(module, "SmtSolver")
      .def(py::init([](const Context& context) { return GuardedSolver(SmtSolver(context)); }))
      .def("set_option", [](Self self, std::string_view name,
                            std::string_view value) { return self->set_option(name, value); })
      .def("add", [](Self self, Expr formula) { self->add(formula); })
      .def("track", [](Self self, Expr formula, Expr label) { self->track(formula, label); })
      .def("add_goal", add_goal)
      .def("push", [](Self self) { self->push(); })
      .def("pop", [](Self self, std::size_t levels) { self->pop(levels); })
      .def("check", check_assuming)
      .def("interrupt", [](Self self) { self.shared().interrupt(); })
      .def("model", [](Self self) { return self->model(); })
      .def("svg", [](Self self) { return text_from(self->svg()); })
      .def("optima", optima_of)
      .def("core", [](Self self) { return self->core(); })
      .def("reason_unknown", [](Self self) { return text_from(self->reason_unknown()); })
      .def("statistics", [](Self self) { return self->statistics(); })
      .def("assertions", assertions_of)
      .def("goals", [](Self self) { return goals_of(self->script()); })
      .def("to_smtlib", [](Self self) { return text_from(self->script().to_smtlib()); });
}

}  // namespace potools::python
