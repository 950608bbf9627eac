// Contexts and their terms. Operators and sorts cross as numbers.

#include <array>
#include <vector>

#include "binding.hpp"

namespace potools::python {
namespace {

py::dict operator_codes() {
  py::dict codes;
  for (int code = 0; code <= static_cast<int>(Op::kCapacity); ++code) {
    const auto op = static_cast<Op>(code);
    codes[text_from(op == Op::kConstant  ? "constant"
                    : op == Op::kNumeral ? "numeral"
                    : op == Op::kNegate  ? "negate"
                                         : name_of(op))] = code;
  }
  return codes;
}

py::tuple read_script(Context& context, std::string text,
                      const std::vector<std::pair<std::string, Expr>>& known) {
  const Script script = context.parse(std::move(text), known);
  py::list assertions;
  for (const auto& [formula, name] : script.assertions)
    assertions.append(py::make_tuple(formula, name ? py::object(text_from(*name)) : py::none()));
  return py::make_tuple(script.constants, assertions, goals_of(script));
}

void bind_context(py::module_& module) {
  py::class_<Context>(module, "Context")
      .def(py::init())
      .def("declare_sort",
           [](Context& self, std::string_view name) {
             return static_cast<std::uint32_t>(self.declare_sort(name));
           })
      .def("sort_name",
           [](Context& self, std::uint32_t sort) { return text_from(self.sort_name(Sort{sort})); })
      .def("constant", [](Context& self, std::string_view name,
                          std::uint32_t sort) { return self.constant(name, Sort{sort}); })
      .def("fresh_constant",
           [](Context& self, std::string_view prefix, std::uint32_t sort) {
             return self.fresh_constant(prefix, Sort{sort});
           })
      .def("numeral", [](Context& self, std::string_view text,
                         std::uint32_t sort) { return self.numeral(text, Sort{sort}); })
      .def("apply",
           [](Context& self, std::uint8_t code, const std::vector<Expr>& operands,
              const std::vector<std::int64_t>& parameters) {
             return self.apply(Op{code}, operands, parameters);
           })
      .def("substitute",
           [](Context& self, Expr term, const std::vector<std::pair<Expr, Expr>>& pairs) {
             return self.substitute(term, pairs);
           })
      .def("simplify", &Context::simplify)
      .def("parse", read_script);
}

}  // namespace

py::list goals_of(const Script& script) {
  constexpr std::array kKinds{"minimise", "maximise", "wish"};
  py::list goals;
  for (const auto& [kind, term, weight, group] : script.goals) {
    goals.append(py::make_tuple(kKinds.at(static_cast<std::size_t>(kind)), term,
                                py::make_tuple(weight.numerator, weight.denominator),
                                py::bytes(group)));
  }
  return goals;
}

void bind_terms(py::module_& module) {
  bind_context(module);
  module.attr("OPERATOR_CODES") = operator_codes();
  module
      .def("apply",
           [](std::uint8_t code, Expr left, Expr right) { return apply(Op{code}, left, right); })
      .def("id_of", [](Expr term) { return term.id(); })
      .def("operator_of", [](Expr term) { return static_cast<int>(term.op()); })
      .def("sort_of", [](Expr term) { return static_cast<std::uint32_t>(term.sort()); })
      .def("operands_of",
           [](Expr term) { return std::vector(term.arguments().begin(), term.arguments().end()); })
      .def(
          "parameters_of",
          [](Expr term) { return std::vector(term.parameters().begin(), term.parameters().end()); })
      .def("name_of", [](Expr term) { return text_from(term.name()); })
      .def("numeral_of", [](Expr term) { return term.numeral(); })
      .def("smtlib_of", [](Expr term) { return text_from(term.to_smtlib()); });
}

}  // namespace potools::python
