#include "backends/encodings/circuit.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace po {
namespace {

bool is_constant(int signal) { return std::abs(signal) == Circuit::kOn; }

/// The gate that `known` has for the pair, or a new one that `define` gives clauses.
template <class Define>
int gate_for(PairMap& known, int a, int b, Cnf& cnf, Define define) {
  const auto low = static_cast<std::uint32_t>(std::min(a, b));
  const auto high = static_cast<std::uint32_t>(std::max(a, b));
  if (const std::uint32_t found = known.find(low, high); found != kNone)
    return static_cast<int>(found);
  const int gate = cnf.fresh();
  known.set(low, high, static_cast<std::uint32_t>(gate));
  define(gate);
  return gate;
}

}  // namespace

void Circuit::add(std::initializer_list<int> clause) {
  std::array<int, 4> literals{};
  std::size_t count = 0;
  for (const int signal : clause) {
    if (signal == kOn) return;
    if (signal != kOff) literals.at(count++) = signal;
  }
  cnf_.add(std::span(literals).first(count));
}

int Circuit::as_literal(int signal) {
  if (!is_constant(signal)) return signal;
  if (always_ == 0) cnf_.add({always_ = cnf_.fresh()});
  return signal == kOn ? always_ : -always_;
}

int Circuit::both(int a, int b) {
  if (a == kOff || b == kOff || a == -b) return kOff;
  if (a == kOn || a == b) return b;
  if (b == kOn) return a;
  return gate_for(ands_, a, b, cnf_, [&](int gate) {
    add({-gate, a});
    add({-gate, b});
    add({gate, -a, -b});
  });
}

int Circuit::differ(int a, int b) {
  if (is_constant(b)) std::swap(a, b);
  if (is_constant(a)) return a == kOn ? -b : b;
  if (std::abs(a) == std::abs(b)) return a == b ? kOff : kOn;
  return gate_for(xors_, a, b, cnf_, [&](int gate) {
    for (const int sign : {1, -1}) {
      add({-gate, sign * a, sign * b});
      add({gate, sign * a, -sign * b});
    }
  });
}

int Circuit::majority(int a, int b, int c) {
  if (is_constant(b)) std::swap(a, b);
  if (is_constant(c)) std::swap(a, c);
  if (is_constant(a)) return a == kOn ? either(b, c) : both(b, c);
  const int gate = fresh();
  for (const int sign : {1, -1}) {
    add({-sign * gate, sign * a, sign * b});
    add({-sign * gate, sign * a, sign * c});
    add({-sign * gate, sign * b, sign * c});
  }
  return gate;
}

int Circuit::needs_majority(int a, int b, int c) {
  if (is_constant(a) || is_constant(b) || is_constant(c)) return majority(a, b, c);
  const int gate = fresh();
  add({-gate, a, b});
  add({-gate, a, c});
  add({-gate, b, c});
  return gate;
}

int Circuit::parity(int a, int b, int c) {
  if (is_constant(a) || is_constant(b) || is_constant(c)) return differ(differ(a, b), c);
  const int gate = fresh();
  for (const int x : {1, -1}) {
    for (const int y : {1, -1}) {
      for (const int z : {1, -1}) add({x * a, y * b, z * c, -x * y * z * gate});
    }
  }
  return gate;
}

int Circuit::choose(int condition, int then, int otherwise) {
  if (then == otherwise) return then;
  if (is_constant(condition) || is_constant(then) || is_constant(otherwise)) {
    return either(both(condition, then), both(-condition, otherwise));
  }
  const int gate = fresh();
  for (const int sign : {1, -1}) {
    add({-condition, -sign * then, sign * gate});
    add({condition, -sign * otherwise, sign * gate});
    add({-sign * then, -sign * otherwise, sign * gate});
  }
  return gate;
}

}  // namespace po
