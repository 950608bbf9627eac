// The table of terms, and its leaves.

#include <algorithm>
#include <array>
#include <new>

#include "api/terms/nodes.hpp"
#include "support/limits.hpp"
#include "support/parse_number.hpp"
#include "support/rational_arithmetic.hpp"

namespace potools {
namespace {

std::uint64_t hash_of_text(std::string_view text) {
  return text.empty() ? 0 : std::hash<std::string_view>()(text);
}

std::uint64_t hash_of_node(const Expr::Node& node) {
  std::uint64_t hash = po::hash_step(
      hash_of_text(node.text),
      po::pack(static_cast<std::uint32_t>(node.op), static_cast<std::uint32_t>(node.sort)));
  for (const Expr argument : node.arguments) hash = po::hash_step(hash, node_of(argument).id);
  for (const std::int64_t number : node.numbers)
    hash = po::hash_step(hash, static_cast<std::uint64_t>(number));
  return hash;
}

template <class Item>
std::span<const Item> copy_into(std::pmr::memory_resource& arena, std::span<const Item> items) {
  if (items.empty()) return {};
  auto* copy = static_cast<Item*>(arena.allocate(items.size_bytes(), alignof(Item)));
  return {copy, std::uninitialized_copy(items.begin(), items.end(), copy)};
}

}  // namespace

Context::Data::Data() {
  for (const char* name : {"Bool", "Int", "Real"}) sorts.intern(name);
}

Expr Context::Data::intern(const Expr::Node& wanted) {
  const std::uint64_t hash = hash_of_node(wanted);
  const std::lock_guard lock(mutex);
  const std::uint32_t known = table.find(hash, [&](std::uint32_t id) {
    const Expr::Node& node = *nodes[id];
    return node.op == wanted.op && node.sort == wanted.sort && node.text == wanted.text &&
           std::ranges::equal(node.arguments, wanted.arguments) &&
           std::ranges::equal(node.numbers, wanted.numbers);
  });
  if (known != po::kNone) return Terms::wrap(nodes[known]);
  if (nodes.size() == po::kNone) throw LimitReached("a context holds at most 2^32 terms");

  const std::span<const char> text = copy_into<char>(arena, wanted.text);
  auto* node = new (arena.allocate(sizeof(Expr::Node), alignof(Expr::Node)))
      Expr::Node{wanted.op,
                 wanted.sort,
                 copy_into(arena, wanted.arguments),
                 copy_into(arena, wanted.numbers),
                 {text.data(), text.size()},
                 this,
                 po::size32(nodes)};
  std::size_t size = 1;
  for (const Expr argument : node->arguments) size += node_of(argument).tree_size;
  node->tree_size = static_cast<std::uint16_t>(std::min<std::size_t>(size, UINT16_MAX));
  nodes.push_back(node);
  if (node->op == Op::kConstant) {
    node->is_homonym = node->id != constants_by_name.intern(
                                       hash_of_text(node->text), node->id,
                                       [&](auto id) { return nodes[id]->text == node->text; });
  }
  table.intern(hash, node->id, [](std::uint32_t) { return false; });
  return Terms::wrap(node);
}

Expr Context::Data::numeral(Sort sort, po::Rational value) {
  if (value.numerator >= po::kRationalLimit || value.numerator <= -po::kRationalLimit ||
      value.denominator >= po::kRationalLimit)
    return large_numeral(sort, value.text());
  const std::array numbers{value.numerator, value.denominator};
  return intern({.op = Op::kNumeral, .sort = sort, .numbers = numbers});
}

Expr Context::Data::large_numeral(Sort sort, std::string_view text) {
  return intern({.op = Op::kNumeral, .sort = sort, .text = text});
}

std::string Context::Data::sort_name(Sort sort) {
  const std::lock_guard lock(mutex);
  const auto id = static_cast<std::uint32_t>(sort);
  if (id >= sorts.size()) throw Error("this context has no such sort");
  return sorts[id];
}

void Context::Data::expect(Expr term, std::optional<Sort> sort) {
  if (node_of(term).owner != this) throw Error("this term belongs to another context");
  if (!sort || term.sort() == *sort) return;
  throw Error("expected a term of sort " + sort_name(*sort) + ", found one of sort " +
              sort_name(term.sort()));
}

Context::Context() : data_(std::make_shared<Data>()) {}

Sort Context::declare_sort(std::string_view name) const {
  Data& data = Terms::open(*this);
  const std::lock_guard lock(data.mutex);
  const auto sort = static_cast<Sort>(data.sorts.intern(name));
  if (sort <= Sort::kReal) throw Error("the sort " + std::string(name) + " is built in");
  return sort;
}

std::string Context::sort_name(Sort sort) const { return Terms::open(*this).sort_name(sort); }

Expr Context::constant(std::string_view name, Sort sort) const {
  Data& data = Terms::open(*this);
  if (sort > Sort::kReal) data.sort_name(sort);  // It throws if there is none.
  return data.intern({.op = Op::kConstant, .sort = sort, .text = name});
}

Expr Context::fresh_constant(std::string_view prefix, Sort sort) const {
  Data& data = Terms::open(*this);
  std::string name;
  {
    const std::lock_guard lock(data.mutex);
    const auto has_name = [&](std::uint32_t id) { return data.nodes[id]->text == name; };
    do {
      name = std::string(prefix) + '!' + std::to_string(data.fresh_names++);
    } while (data.constants_by_name.find(hash_of_text(name), has_name) != po::kNone);
  }
  return constant(name, sort);
}

Expr Context::truth(bool value) const { return Terms::open(*this).truth(value); }

Expr Context::integer(std::int64_t value) const {
  return Terms::open(*this).numeral(Sort::kInt, {value});
}

Expr Context::real(Fraction value) const {
  if (const auto small = value.denominator == 0
                             ? std::nullopt
                             : po::exact_fraction(value.numerator, value.denominator))
    return Terms::open(*this).numeral(Sort::kReal, *small);
  return numeral(std::to_string(value.numerator) + '/' + std::to_string(value.denominator),
                 Sort::kReal);
}

Op Expr::op() const { return node_->op; }
Sort Expr::sort() const { return node_->sort; }
std::uint32_t Expr::id() const { return node_->id; }
std::span<const Expr> Expr::arguments() const { return node_->arguments; }
Context Expr::context() const { return Terms::wrap(node_->owner->shared_from_this()); }
std::string_view Expr::name() const { return op() == Op::kConstant ? node_->text : ""; }

std::span<const std::int64_t> Expr::parameters() const {
  return is_count(op()) ? node_->numbers : std::span<const std::int64_t>();
}

std::string Expr::numeral() const {
  if (op() != Op::kNumeral) throw Error("this term is not a numeral");
  if (node_->numbers.empty()) return std::string(node_->text);
  return po::Rational{node_->numbers[0], node_->numbers[1]}.text();
}

std::optional<Fraction> Expr::fraction() const {
  if (op() != Op::kNumeral) return std::nullopt;
  if (!node_->numbers.empty()) return Fraction(node_->numbers[0], node_->numbers[1]);
  const std::string_view text = node_->text;
  const std::size_t slash = text.find('/');
  const auto above = po::to_number<std::int64_t>(text.substr(0, slash));
  const auto below =
      po::to_number<std::int64_t>(slash == std::string_view::npos ? "1" : text.substr(slash + 1));
  return above && below ? std::optional(Fraction(*above, *below)) : std::nullopt;
}

}  // namespace potools
