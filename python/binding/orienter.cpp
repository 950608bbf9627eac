// Orders on demand. Terms come as nested tuples, and an order leaves in the shape of --json.

#include <algorithm>
#include <array>
#include <vector>

#include "binding.hpp"

namespace potools::python {
namespace {

struct GuardedOrienter : Exclusive<Orienter> {
  explicit GuardedOrienter(const OrienterOptions& options)
      : Exclusive(Orienter(options)), order(options.order) {}
  Order order;
};

Order order_named(std::string_view name) {
  constexpr std::array<std::string_view, 10> kNames{"lpo",  "lpos",   "mpo", "rpo",       "kbo",
                                                    "poly", "matrix", "wpo", "quadratic", "acrpo"};
  const auto* found = std::ranges::find(kNames, name);
  if (found == kNames.end()) throw Error("there is no order '" + std::string(name) + "'");
  return static_cast<Order>(found - kNames.begin());
}

std::string name_from(py::handle name) {
  if (!py::isinstance<py::str>(name))
    throw Error("a term is a string, or a tuple that starts with one");
  return name.attr("encode")("utf-8", "surrogatepass").cast<std::string>();
}

// Without recursion, since a tuple can be nested more deeply than the stack allows.
Term term_from(GuardedOrienter& orienter, py::handle root) {
  struct Open {
    py::tuple items;
    std::vector<Term> arguments{};
  };
  std::vector<Open> open{{py::make_tuple(py::none(), root)}};
  while (open.front().arguments.empty()) {
    Open& top = open.back();
    if (top.arguments.size() + 1 == top.items.size()) {
      const Term term = orienter->apply(name_from(top.items[0]), top.arguments);
      open.pop_back();
      open.back().arguments.push_back(term);
      continue;
    }
    const py::object next = top.items[top.arguments.size() + 1];
    if (py::isinstance<py::tuple>(next) && py::len(next) > 0) {
      open.push_back({next});
    } else {
      top.arguments.push_back(orienter->variable(name_from(next)));
    }
  }
  return open.front().arguments.front();
}

py::dict meaning_of(const Interpretation& meaning, bool has_dimension) {
  py::list factors;
  for (const std::vector<std::int64_t>& entries : meaning.coefficients) {
    py::list rows;
    const auto width = std::ssize(meaning.constant);
    for (auto row = entries.begin(); row != entries.end(); row += width)
      rows.append(std::vector(row, row + width));
    factors.append(has_dimension ? py::object(rows) : py::int_(entries[0]));
  }
  py::dict data;
  data["combine"] = meaning.is_maximum ? "max" : "sum";
  data["constant"] = has_dimension ? py::cast(meaning.constant) : py::int_(meaning.constant[0]);
  data[meaning.is_maximum ? "offsets" : "coefficients"] = factors;
  py::list products;
  for (const auto& [first, second, coefficient] : meaning.products) {
    products.append(py::dict(py::arg("arguments") = std::vector{first, second},
                             py::arg("coefficient") = coefficient));
  }
  if (!products.empty()) data["products"] = products;
  return data;
}

py::dict fields_of(const Result& result, Order order) {
  py::dict fields;
  const auto add_table = [&](const char* key, const auto& table, auto show) {
    if (table.empty()) return;
    const py::dict shown;
    for (const auto& [symbol, value] : table) shown[text_from(symbol)] = show(value);
    fields[key] = shown;
  };
  const auto number = [](std::uint64_t value) { return value; };
  fields["status"] = word_for(result.status);
  if (result.status == Status::kSat) fields["ranks"] = py::dict();
  add_table("ranks", result.ranks, number);
  add_table("statuses", result.arguments, [](const ArgumentOrder& each) {
    return py::dict(py::arg("status") = each.multiset ? "mul" : "lex",
                    py::arg("permutation") = each.permutation);
  });
  if (result.variable_weight > 0) fields["w0"] = result.variable_weight;
  add_table("weights", result.weights, number);
  add_table("interpretation", result.interpretations,
            [&](const Interpretation& each) { return meaning_of(each, order == Order::kMatrix); });
  if (result.status == Status::kUnsat) {
    fields["core"] = result.core;
    fields["facts"] = result.facts;
  }
  if (!result.message.empty()) fields["message"] = text_from(result.message);
  return fields;
}

}  // namespace

void bind_orienter(py::module_& module) {
  using Self = GuardedOrienter&;
  using Seconds = std::optional<double>;
  py::class_<GuardedOrienter>(module, "Orienter")
      .def(py::init([](std::string_view order, bool quasi, std::optional<unsigned> bits,
                       std::optional<unsigned> dimension) {
        return GuardedOrienter({order_named(order), quasi, bits, dimension});
      }))
      .def("declare", [](Self self, std::string_view symbol,
                         std::size_t arity) { self->declare(symbol, arity); })
      .def("add_rule",
           [](Self self, py::handle left, py::handle right, bool is_weak) {
             const Term greater = term_from(self, left);
             const Term smaller = term_from(self, right);
             return self->add_rule(greater, smaller, is_weak);
           })
      .def("add_fact", [](Self self, std::string text) { return self->add_fact(std::move(text)); })
      .def("push", [](Self self) { self->push(); })
      .def("pop", [](Self self) { self->pop(); })
      .def("check",
           [](Self self, Seconds seconds) {
             return word_for(self.run(seconds, std::mem_fn(&Orienter::check)));
           })
      .def("result", [](Self self, Seconds seconds) {
        return fields_of(self.run(seconds, std::mem_fn(&Orienter::result)), self.order);
      });
}

}  // namespace potools::python
