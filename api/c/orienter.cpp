#include "api/c/boundary.hpp"

using namespace potools;
using namespace potools::c;

struct potools_orienter {  // NOLINT(readability-identifier-naming): C names it.
  potools_rule_term code_of(Term term) {
    if (term.id() >= terms.size()) terms.resize(term.id() + std::size_t{1});
    terms[term.id()] = term;
    return owner | term.id();
  }
  [[nodiscard]] Term term_of(potools_rule_term code) const {
    const std::uint32_t id = id_within(owner, code);
    if (id >= terms.size() || !terms[id]) throw BadHandle("this orienter has no such term");
    return *terms[id];
  }
  /// The orienter, for a call after which its last result is out of date.
  Orienter& changed() {
    result.reset();
    return orienter;
  }
  /// The result of the last check, which must have that status. If a limit cut the search for a
  /// minimal conflict short, the search goes on.
  const Result& result_with(Status wanted, const CheckOptions& options) {
    if (!result || !result->message.empty()) result = orienter.result(options);
    if (result->status == wanted) return *result;
    throw Error(wanted == Status::kSat ? "the last check has left no order"
                                       : "the last check has left no conflict");
  }

  static constexpr Tag kTag = Tag::kOrienter;
  Tag tag = kTag;
  Orienter orienter;
  std::uint64_t owner = next_owner();
  std::vector<std::optional<Term>> terms{};
  std::optional<Result> result{};
  std::vector<std::int64_t> numbers{};  ///< What the last potools_symbol_info points into.
};

namespace {

static_assert(POTOOLS_AC_RPO == static_cast<int>(Order::kAcRpo));

OrienterOptions order_options_of(const potools_order_options* options) {
  if (options == nullptr) return {};
  if (options->order > POTOOLS_AC_RPO) throw Error("there is no such order");
  const auto unless_zero = [](unsigned value) {
    return value == 0 ? std::nullopt : std::optional(value);
  };
  return {static_cast<Order>(options->order), !options->strict, unless_zero(options->bits),
          unless_zero(options->dimension)};
}

void describe(const Interpretation& meaning, std::vector<std::int64_t>& numbers,
              potools_symbol_info& info) {
  numbers.clear();
  for (const std::vector<std::int64_t>& matrix : meaning.coefficients)
    numbers.insert(numbers.end(), matrix.begin(), matrix.end());
  const std::size_t first_product = numbers.size();
  for (const auto& [first, second, coefficient] : meaning.products) {
    numbers.insert(numbers.end(), {static_cast<std::int64_t>(first),
                                   static_cast<std::int64_t>(second), coefficient});
  }
  info.is_maximum = meaning.is_maximum;
  info.dimension = meaning.constant.size();
  info.product_count = meaning.products.size();
  info.constant = meaning.constant.data();
  info.coefficients = numbers.data();
  info.products = numbers.data() + first_product;
}

}  // namespace

potools_orienter* potools_orienter_new(const potools_order_options* options) {
  return guarded(
      [&] { return new potools_orienter{.orienter = Orienter(order_options_of(options))}; });
}

void potools_orienter_free(potools_orienter* orienter) { release(orienter); }

potools_rule_term potools_orienter_variable(potools_orienter* orienter, const char* name) {
  return guarded([&] {
    potools_orienter& own = opened(orienter);
    return own.code_of(own.orienter.variable(text_at(name)));
  });
}

potools_rule_term potools_orienter_apply(potools_orienter* orienter, const char* symbol,
                                         const potools_rule_term* arguments, size_t count) {
  return guarded([&] {
    potools_orienter& own = opened(orienter);
    std::vector<Term> terms;
    for (const potools_rule_term code : items_at(arguments, count))
      terms.push_back(own.term_of(code));
    return own.code_of(own.orienter.apply(text_at(symbol), terms));
  });
}

potools_code potools_orienter_declare(potools_orienter* orienter, const char* symbol,
                                      size_t arity) {
  return guarded([&] { opened(orienter).orienter.declare(text_at(symbol), arity); });
}

potools_code potools_orienter_add_rule(potools_orienter* orienter, potools_rule_term left,
                                       potools_rule_term right, bool is_weak, size_t* number) {
  return guarded([&] {
    potools_orienter& own = opened(orienter);
    give_if_wanted(number, own.changed().add_rule(own.term_of(left), own.term_of(right), is_weak));
  });
}

potools_code potools_orienter_add_fact(potools_orienter* orienter, const char* text,
                                       size_t* number) {
  return guarded([&] {
    give_if_wanted(number, opened(orienter).changed().add_fact(std::string(text_at(text))));
  });
}

potools_code potools_orienter_push(potools_orienter* orienter) {
  return guarded([&] { opened(orienter).orienter.push(); });
}

potools_code potools_orienter_pop(potools_orienter* orienter) {
  return guarded([&] { opened(orienter).changed().pop(); });
}

potools_code potools_orienter_check(potools_orienter* orienter, const potools_limits* limits,
                                    potools_status* status) {
  return guarded([&] {
    potools_status& target = required(status);
    target = static_cast<potools_status>(opened(orienter).changed().check(options_of(limits)));
  });
}

potools_code potools_orienter_symbol(potools_orienter* orienter, const char* symbol,
                                     potools_symbol_info* info) {
  return guarded([&] {
    potools_orienter& own = opened(orienter);
    const Result& order = own.result_with(Status::kSat, {});
    const std::string name(text_at(symbol));
    if (!order.ranks.contains(name) && !order.interpretations.contains(name))
      throw Error("the order has no such symbol");
    potools_symbol_info found{};
    found.variable_weight = order.variable_weight;
    if (order.ranks.contains(name)) found.rank = order.ranks.at(name);
    if (order.weights.contains(name)) found.weight = order.weights.at(name);
    if (order.arguments.contains(name)) {
      const ArgumentOrder& arguments = order.arguments.at(name);
      found.multiset = arguments.multiset;
      found.permutation = arguments.permutation.data();
      found.permutation_length = arguments.permutation.size();
    }
    if (order.interpretations.contains(name))
      describe(order.interpretations.at(name), own.numbers, found);
    required(info) = found;
  });
}

potools_code potools_orienter_conflict(potools_orienter* orienter, const potools_limits* limits,
                                       potools_conflict* conflict) {
  return guarded([&] {
    const Result& result = opened(orienter).result_with(Status::kUnsat, options_of(limits));
    required(conflict) = {result.core.data(), result.facts.data(), result.core.size(),
                          result.facts.size()};
  });
}

potools_problem* potools_orienter_problem(const potools_orienter* orienter) {
  return guarded(
      [&] { return new potools_problem{.content = opened(orienter).orienter.problem()}; });
}
