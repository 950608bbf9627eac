#pragma once

#include <memory>
#include <memory_resource>
#include <mutex>
#include <vector>

#include "potools/expr.hpp"
#include "potools/smt_solver.hpp"
#include "support/hash.hpp"
#include "support/names.hpp"
#include "support/rational.hpp"

namespace potools {

/// What an Expr points to. It never changes or moves, so reading it takes no lock.
struct Expr::Node {
  Op op;
  Sort sort;
  std::span<const Expr> arguments{};
  /// The parameters of a count, or the numerator and denominator of a numeral that is small enough.
  std::span<const std::int64_t> numbers{};
  std::string_view text{};  ///< The name of a constant, or the digits of a larger numeral.

  Context::Data* owner = nullptr;
  std::uint32_t id = 0;
  std::uint16_t tree_size = 1;  ///< Its size without sharing, up to UINT16_MAX.
  bool is_homonym = false;      ///< Whether an earlier constant has the same name.
};

struct Context::Data : std::enable_shared_from_this<Data> {
  Data();

  /// The node that equals `wanted`, whose spans it copies if it is new.
  Expr intern(const Expr::Node& wanted);
  /// `value` must be in lowest terms, which is not checked.
  Expr numeral(Sort sort, po::Rational value);
  /// Likewise. `text` must be too large for a po::Rational, or one number would have two terms.
  Expr large_numeral(Sort sort, std::string_view text);
  Expr truth(bool value) { return intern({value ? Op::kTrue : Op::kFalse, Sort::kBool}); }
  /// As Context::apply().
  Expr apply(Op op, std::span<const Expr> arguments, std::span<const std::int64_t> parameters = {});
  Expr apply(Op op, std::initializer_list<Expr> arguments) {
    return apply(op, std::span(arguments.begin(), arguments.size()));
  }
  /// `number` as a term of sort Real.
  Expr as_real(Expr number);
  std::string sort_name(Sort sort);
  /// Throws Error for a term of another context, or of another sort.
  void expect(Expr term, std::optional<Sort> sort = std::nullopt);

  std::mutex mutex;  ///< It guards all members below.
  std::pmr::monotonic_buffer_resource arena;
  std::vector<const Expr::Node*> nodes;
  po::IdTable table;
  po::IdTable constants_by_name;  ///< The first constant of each name.
  po::Names sorts;
  std::uint64_t fresh_names = 0;
};

/// The library's own access to what the public types hide.
struct Terms {
  static Expr wrap(const Expr::Node* node) { return Expr(node); }
  static Context wrap(std::shared_ptr<Context::Data> data) { return Context(std::move(data)); }
  static Model wrap(std::shared_ptr<const Model::Data> data) { return Model(std::move(data)); }
  static const Expr::Node& open(Expr term) { return *term.node_; }
  static Context::Data& open(const Context& context) {
    if (!context.data_) throw Error("this Context has been moved from");
    return *context.data_;
  }
};

inline const Expr::Node& node_of(Expr term) { return Terms::open(term); }
inline Context::Data& owner_of(Expr term) { return *Terms::open(term).owner; }
inline bool is_number(Sort sort) { return sort == Sort::kInt || sort == Sort::kReal; }
inline bool is_count(Op op) { return op >= Op::kAtMost && op <= Op::kPbEq; }
inline bool is_resource(Op op) { return op == Op::kNoOverlap || op == Op::kCapacity; }

/// Like resize() to a smaller size, but also for items that have no default constructor.
template <class Item>
void keep_first(std::vector<Item>& items, std::size_t count) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(count), items.end());
}

/// The operator of that name in SMT-LIB. For "-" it is kSubtract.
std::optional<Op> op_named(std::string_view name);
/// A formula in standard SMT-LIB that means the same as a kNoOverlap or kCapacity term.
Expr spelled_out(Expr resource);

}  // namespace potools
