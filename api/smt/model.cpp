#include "api/smt/model.hpp"

#include <map>

#include "api/terms/evaluate.hpp"
#include "api/terms/nodes.hpp"
#include "api/terms/writer.hpp"

namespace potools {

Model make_model(Context context, std::span<const Expr> constants,
                 std::vector<po::SmtSession::Value> values) {
  auto data = std::make_shared<Model::Data>(
      Model::Data{std::move(context), {constants.begin(), constants.end()}, std::move(values), {}});
  // The elements of each declared sort are numbered from 0, in their order.
  std::map<Sort, std::map<po::Rational, std::vector<std::uint32_t>>> elements;
  for (std::uint32_t at = 0; at < constants.size(); ++at) {
    data->places.set(constants[at].id(), 0, at);
    if (constants[at].sort() > Sort::kReal)
      elements[constants[at].sort()][data->values[at].number].push_back(at);
  }
  for (const auto& [sort, levels] : elements) {
    for (std::int64_t element = 0; const auto& [level, places] : levels) {
      for (const std::uint32_t at : places) data->values[at].number = {element};
      ++element;
    }
  }
  return Terms::wrap(std::shared_ptr<const Model::Data>(std::move(data)));
}

std::span<const Expr> Model::constants() const { return data_->constants; }

std::optional<Expr> Model::value(Expr constant) const {
  Context::Data& terms = Terms::open(data_->context);
  terms.expect(constant);
  const std::uint32_t place = data_->places.find(constant.id(), 0);
  if (place == po::kNone) return std::nullopt;
  const auto& [number, large_number] = data_->values[place];
  if (constant.sort() == Sort::kBool) return terms.truth(number.numerator != 0);
  return large_number.empty() ? terms.numeral(constant.sort(), number)
                              : terms.large_numeral(constant.sort(), large_number);
}

Expr Model::evaluate(Expr term, bool complete) const {
  Context::Data& terms = Terms::open(data_->context);
  terms.expect(term);
  const auto assignment = [&](Expr constant) {
    if (const std::optional<Expr> known = value(constant)) return *known;
    if (!complete) return constant;
    return constant.sort() == Sort::kBool ? terms.truth(false) : terms.numeral(constant.sort(), {});
  };
  return term.op() == Op::kConstant ? assignment(term) : potools::evaluate(term, assignment, true);
}

bool Model::holds(Expr formula) const {
  Terms::open(data_->context).expect(formula, Sort::kBool);
  return evaluate(formula).op() == Op::kTrue;
}

std::int64_t Model::integer(Expr term) const {
  const Fraction number = fraction(term);
  if (number.denominator != 1) throw Error("the value of this term is not a whole number");
  return number.numerator;
}

Fraction Model::fraction(Expr term) const {
  if (term.sort() == Sort::kBool) throw Error("expected a number, found a formula");
  const std::optional<Fraction> number = evaluate(term).fraction();
  if (!number) throw Error("the value of this term does not fit in 64 bits");
  return *number;
}

std::string Model::to_smtlib() const {
  TermWriter writer(TermWriter::Reader::kOthers);
  std::string text;
  for (const Expr constant : constants()) {
    writer.write_name(constant, text += "(define-fun ");
    text += " () " + writer.sort_symbol(data_->context, constant.sort()) + ' ';
    writer.write(evaluate(constant), text);
    text += ")\n";
  }
  return text;
}

}  // namespace potools
