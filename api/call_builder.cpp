#include "api/builder_data.hpp"
#include "api/call.hpp"
#include "frontend/size_change/program_builder.hpp"
#include "support/stack.hpp"

namespace potools {
namespace {

/// Copies a formula over the sizes of values, which has only `>`, `>=`, `and` and `or`.
po::sct::ProgramBuilder::Formula copy_into(po::sct::ProgramBuilder& builder,
                                           const po::Constraint& constraint,
                                           po::Constraint::Expression expression) {
  const auto [op, first, second] = constraint[expression];
  const po::Names& names = constraint.vocabulary.symbols;
  if (op == Operator::kGreater || op == Operator::kAtLeast)
    return builder.compare(names[first], names[second], op == Operator::kGreater);
  std::vector<po::sct::ProgramBuilder::Formula> operands;
  for (const po::Constraint::Expression operand : constraint.operands(expression))
    operands.push_back(po::with_stack([&] { return copy_into(builder, constraint, operand); }));
  const bool is_conjunction = op == Operator::kAnd || (op == Operator::kConstant && first != 0);
  return builder.combine(is_conjunction ? po::sct::Part::Kind::kAll : po::sct::Part::Kind::kAny,
                         operands);
}

}  // namespace

struct CallBuilder::State {
  po::sct::ProgramBuilder builder;
};

CallBuilder::CallBuilder() : state_(std::make_unique<State>()) {}
CallBuilder::CallBuilder(CallBuilder&& other) noexcept = default;
CallBuilder& CallBuilder::operator=(CallBuilder&& other) noexcept = default;
CallBuilder::~CallBuilder() = default;

std::size_t CallBuilder::add_call(std::string_view caller,
                                  const std::vector<std::string>& old_values,
                                  std::string_view callee,
                                  const std::vector<std::string>& new_values, Formula sizes) {
  return with_public_errors([&] {
    po::sct::ProgramBuilder& builder = state_->builder;
    builder.start_call();
    for (const std::string& value : old_values) builder.add_value(value);
    builder.end_caller(caller);
    for (const std::string& value : new_values) builder.add_value(value);
    builder.end_callee(callee);
    builder.end_call(copy_into(builder, data_->constraint, data_->open(sizes)), {}, {});
    return builder.program().calls.size();
  });
}

Problem CallBuilder::build() const {
  po::Problem problem{{"<calls>", "", 0, {}}, po::Constraint(), {}};
  problem.program = std::make_shared<const po::sct::Program>(state_->builder.program());
  return Internals::wrap(std::move(problem));
}

}  // namespace potools
