#include "api/call.hpp"
#include "api/internals.hpp"
#include "api/results.hpp"
#include "driver/on_demand/orientation.hpp"
#include "frontend/readers/system_builder.hpp"
#include "orders/families.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace potools {
namespace {

po::Settings settings_for_orienter(const OrienterOptions& options) {
  po::Settings settings = Call({.order = options.order,
                                .quasi = options.quasi,
                                .bits = options.bits,
                                .dimension = options.dimension})
                              .settings;
  po::Order& order = settings.order;
  po::check_fit(order);
  const po::Family& family = po::family_of(order);
  if (order.bits && !family.has_weights()) throw Error("this order has no weights to bound");
  if (!order.bits && family.has_weights() && !family.has(po::Family::kDecidable))
    order.bits = family.default_bits;
  return settings;
}

void spell_into(po::readers::SystemBuilder& builder, const po::System& system, po::Term term) {
  const std::uint32_t head = system.terms.head(term);
  const bool is_variable = system.terms.is_variable(term);
  const std::string& name = (is_variable ? system.variables : system.symbols)[head];
  // The prover makes its fresh names with a NUL, since no file can hold one.
  if (name.find('\0') != std::string::npos)
    throw Error("a name in a rewrite system cannot hold a NUL byte");
  if (is_variable) return builder.variable(name, 0);
  builder.open(name, 0);
  for (const po::Term argument : system.terms.arguments(term))
    po::with_stack([&] { spell_into(builder, system, argument); });
  builder.close();
}

}  // namespace

struct Orienter::State {
  explicit State(po::Settings own) : settings(std::move(own)), search(settings.order) {}

  struct Level {
    std::size_t demands;
    std::size_t rules;
    std::size_t facts;
  };

  [[nodiscard]] po::Term open(Term term) const {
    if (term.orienter_ != serial) throw Error("this Term belongs to another Orienter");
    return term.id_;
  }
  void add(po::Demand demand, std::size_t number) {
    search.add(std::move(demand));
    numbers.push_back(number);
    forget_answer();
  }
  void forget_answer() {
    status = Status::kUnknown;
    message = "there has been no check() since the last change";
  }

  std::uint64_t serial = next_serial();
  po::Settings settings;
  po::Orientation search;
  std::vector<std::size_t> numbers;  ///< For each demand, the number of its rule or fact.
  std::size_t rules = 0;
  std::size_t facts = 0;
  std::vector<Level> levels;
  Status status = Status::kUnknown;
  std::string message = "there has been no check()";  ///< Why the status is kUnknown.
};

Orienter::Orienter(const OrienterOptions& options)
    : state_(with_public_errors(
          [&] { return std::make_unique<State>(settings_for_orienter(options)); })) {}
Orienter::Orienter(Orienter&& other) noexcept = default;
Orienter& Orienter::operator=(Orienter&& other) noexcept = default;
Orienter::~Orienter() = default;

void Orienter::declare(std::string_view symbol, std::size_t arity) {
  po::System& system = state_->search.system();
  if (arity > po::limits::kSystemBytes) throw Error("this is not a valid arity");
  const po::Symbol id = system.symbols.intern(symbol);
  if (id == system.arities.size()) system.arities.push_back(static_cast<std::uint32_t>(arity));
  if (system.arities[id] == arity) return;
  throw Error(po::cited(symbol) + " has two arities: arity " + std::to_string(arity) +
              " here, but arity " + std::to_string(system.arities[id]) + " before");
}

Term Orienter::variable(std::string_view name) {
  po::System& system = state_->search.system();
  return {state_->serial, system.terms.variable(system.variables.intern(name))};
}

Term Orienter::apply(std::string_view symbol, const std::vector<Term>& arguments) {
  std::vector<po::Term> own;
  own.reserve(arguments.size());
  for (const Term argument : arguments) own.push_back(state_->open(argument));
  declare(symbol, arguments.size());
  po::System& system = state_->search.system();
  return {state_->serial,
          with_public_errors([&] { return system.terms.apply(system.symbols.find(symbol), own); })};
}

std::size_t Orienter::add_rule(Term left, Term right, bool is_weak) {
  const po::Rule rule{state_->open(left), state_->open(right), is_weak};
  state_->add(rule, ++state_->rules);
  return state_->rules;
}

std::size_t Orienter::add_fact(std::string text) {
  if (!po::family_of(state_->settings.order).has(po::Family::kPrecedence))
    throw Error("this order has no precedence");
  std::vector<po::GivenFact> statements = with_public_errors([&] {
    return po::read_given("<fact>", std::move(text), state_->search.system().symbols, {});
  });
  ++state_->facts;
  for (po::GivenFact& statement : statements) state_->add(std::move(statement), state_->facts);
  return state_->facts;
}

void Orienter::push() {
  state_->levels.push_back({state_->numbers.size(), state_->rules, state_->facts});
}

void Orienter::pop() {
  if (state_->levels.empty()) throw Error("pop() has no push() to match");
  const State::Level level = state_->levels.back();
  state_->levels.pop_back();
  state_->search.truncate(level.demands);
  state_->numbers.resize(level.demands);
  state_->rules = level.rules;
  state_->facts = level.facts;
  state_->forget_answer();
}

Status Orienter::check(const CheckOptions& options) {
  state_->forget_answer();
  try {
    const CallLimit limit(options);
    const po::Deadline& deadline = limit.deadline();
    const bool has_order = with_public_errors([&] {
      deadline.check();
      return state_->search.check({state_->settings, deadline});
    });
    state_->status = has_order ? Status::kSat : Status::kUnsat;
  } catch (const LimitReached& limit) {
    state_->message = limit.what();
  }
  return state_->status;
}

Result Orienter::result(const CheckOptions& options) {
  Result result;
  result.status = state_->status;
  po::Orientation& search = state_->search;
  if (result.status == Status::kUnknown) result.message = state_->message;
  if (result.status == Status::kSat) copy_order(search.system().symbols, search.model(), result);
  if (result.status != Status::kUnsat) return result;
  try {
    with_public_errors([&] {
      search.minimise_core({state_->settings, CallLimit(options).deadline()});
    });
  } catch (const LimitReached& limit) {
    result.message = limit.what();
  }
  for (const std::uint32_t at : search.core()) {
    auto& numbers =
        std::holds_alternative<po::Rule>(search.demands()[at]) ? result.core : result.facts;
    if (numbers.empty() || numbers.back() != state_->numbers[at])
      numbers.push_back(state_->numbers[at]);
  }
  result.bits = state_->settings.order.bits;
  return result;
}

// The rules pass through the readers' builder, as those of a file do. It notes each rule that is
// not well formed, and leaves out unused symbols.
Problem Orienter::problem() const {
  return with_public_errors([&] {
    const po::Deadline unlimited;
    po::Problem problem{{"<rules>", "", 0, unlimited}, po::System(), {}};
    const po::readers::Input input{problem.source, problem.warnings, unlimited};
    po::readers::SystemBuilder builder(input);
    const po::System& system = state_->search.system();
    std::size_t size = 0;
    for (const po::Demand& demand : state_->search.demands()) {
      const auto* rule = std::get_if<po::Rule>(&demand);
      if (rule == nullptr) continue;
      for (const po::Term side : {rule->left, rule->right}) {
        if ((size += system.terms.size(side)) > po::limits::kSystemBytes / 2)
          throw LimitReached("without their sharing, the rules pass the limit on a system's size");
        spell_into(builder, system, side);
      }
      builder.rule(rule->weak, {});
    }
    problem.content = builder.finish(po::readers::SystemBuilder::Undeclared::kFunction);
    return Internals::wrap(std::move(problem));
  });
}

}  // namespace potools
