#pragma once

#include "frontend/given.hpp"
#include "orders/encoding.hpp"

namespace po {

/// That the precedence which `encoding` stands for meets the fact.
Node lower_fact(const GivenFact& fact, Order order, OrderEncoding& encoding, Formula& formula);

}  // namespace po
