#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "driver/check/comparer.hpp"
#include "driver/check/precedence.hpp"
#include "driver/model.hpp"
#include "frontend/orders/encoding.hpp"

// The one seam for orders. Nothing outside this folder asks which family it is dealing with.
namespace po {

class CpfWriter;

/// What it takes to read an order off a model. Unknowns are found by name, so a map suffices.
struct Decoding {
  Order order;
  const Names& symbols;
  std::span<const std::uint32_t> arities;
  const Names& booleans;
};

struct ComparerContext {
  const Terms& terms;
  const Model& model;
  Precedence precedence;
  const Deadline& deadline;
};

struct OrderMethods {
  Encoder encode;
  /// Adds the order's parts to the model.
  void (*decode)(const Decoding& decoding, Model& model);
  /// Throws InternalError unless those parts make an order of this family.
  void (*check)(Order order, std::span<const std::uint32_t> arities, const Model& model);
  std::unique_ptr<Comparer> (*realise)(const ComparerContext& context);
  /// Writes the order for `symbols`.
  void (*certify)(CpfWriter& cpf, const Model& model, std::span<const Symbol> symbols);
};

// Each has a file of its own here.
extern const OrderMethods kPathMethods;

struct Family {
  OrderKind kind;
  std::string_view name;   ///< On the command line and in maps.
  std::string_view title;  ///< In answers.
  const OrderMethods& methods;
};

std::span<const Family> all_families();
const Family& family_of(Order order);

/// "LPO with a quasi-precedence", for example.
std::string describe_order(Order order);

}  // namespace po
