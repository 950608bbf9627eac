// Whole problems: files, texts, and size-change graphs that are built in code.

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "binding.hpp"

namespace potools::python {
namespace {

template <class Source>
Report answer(std::string_view command, const Source& source, const std::vector<std::string>& flags,
              py::handle should_stop) {
  return Interruptible(std::nullopt, should_stop).run([&](const CheckOptions& options) {
    return run(command == "prove" ? Command::kProve : Command::kSolve, source, flags, options);
  });
}

Report list_each(std::string name, std::optional<std::string> text, py::handle take,
                 const std::vector<std::string>& flags, py::handle should_stop) {
  const Input input{std::move(name), std::move(text)};
  const auto tell = [take](const Report& model) {
    const py::gil_scoped_acquire locked;
    return take(Report(model)).cast<bool>();
  };
  return Interruptible(std::nullopt, should_stop).run([&](const CheckOptions& options) {
    return list_models(input, tell, flags, options);
  });
}

/// The formula for a term whose own operands are `done`.
Formula sizes_over(CallBuilder& calls, Expr term, const std::unordered_map<Expr, Formula>& done) {
  const std::span<const Expr> operands = term.arguments();
  const Op op = term.op();
  if (op == Op::kAnd || op == Op::kOr || op == Op::kTrue || op == Op::kFalse) {
    std::vector<Formula> parts;
    for (const Expr operand : operands) parts.push_back(done.at(operand));
    return op == Op::kAnd || op == Op::kTrue ? calls.all_of(parts) : calls.any_of(parts);
  }
  const bool is_reversed = op == Op::kLess || op == Op::kLessEqual;
  if ((!is_reversed && op != Op::kGreater && op != Op::kGreaterEqual) ||
      operands[0].op() != Op::kConstant || operands[1].op() != Op::kConstant)
    throw Error("a call can only say that a value is greater than, or at least, another, and not " +
                term.to_smtlib());
  const std::string_view upper = operands[is_reversed ? 1 : 0].name();
  const std::string_view lower = operands[is_reversed ? 0 : 1].name();
  return op == Op::kGreater || op == Op::kLess ? calls.greater(upper, lower)
                                               : calls.at_least(upper, lower);
}

Formula sizes_from(CallBuilder& calls, Expr root) {
  std::unordered_map<Expr, Formula> done;
  for (std::vector<Expr> open{root}; !open.empty();) {
    const Expr term = open.back();
    const std::size_t known = open.size();
    if (term.op() == Op::kAnd || term.op() == Op::kOr) {
      std::ranges::copy_if(term.arguments(), std::back_inserter(open),
                           [&](Expr operand) { return !done.contains(operand); });
    }
    if (open.size() > known) continue;
    done.emplace(term, sizes_over(calls, term, done));
    open.pop_back();
  }
  return done.at(root);
}

}  // namespace

void bind_problems(py::module_& module) {
  using Words = const std::vector<std::string>&;
  py::class_<Report>(module, "Report")
      .def("json", [](const Report& self) { return text_from(self.json()); })
      .def("svg", [](const Report& self) { return text_from(self.svg()); });
  module.def("run", [](std::string_view command, std::string name, std::optional<std::string> text,
                       Words flags, py::handle should_stop) {
    return answer(command, Input{std::move(name), std::move(text)}, flags, should_stop);
  });
  module.def("list_models", list_each);
  py::class_<CallBuilder>(module, "CallBuilder")
      .def(py::init())
      .def("add_call",
           [](CallBuilder& self, std::string_view caller, Words old_values, std::string_view callee,
              Words new_values, Expr sizes) {
             return self.add_call(caller, old_values, callee, new_values, sizes_from(self, sizes));
           })
      .def("run", [](const CallBuilder& self, std::string_view command, Words flags,
                     py::handle should_stop) {
        return answer(command, self.build(), flags, should_stop);
      });
}

}  // namespace potools::python
