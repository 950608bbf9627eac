#pragma once

#include <array>

#include "api/call_limit.hpp"
#include "api/errors.hpp"
#include "driver/settings.hpp"
#include "potools/potools.hpp"

// From the public options to the inner ones.
namespace potools {

/// The entry of `table` at the place of `value` in its enumeration.
template <class Inner, std::size_t Size, class Outer>
Inner pick(const std::array<Inner, Size>& table, Outer value) {
  if (static_cast<std::size_t>(value) >= Size) throw Error("an option has no such value");
  return table[static_cast<std::size_t>(value)];
}

/// The settings and the deadline of one call of the library. A po::Run only refers to them.
struct Call {
  explicit Call(Options given) : options(std::move(given)), limit(options) {
    using enum po::Encoding;
    using enum po::OrderKind;
    settings.order = {
        pick(std::array{kLpo, kLpos, kMpo, kRpo, kKbo, kPoly, kMatrix, kWpo, kQuadratic, kAcRpo},
             options.order),
        options.quasi};
    settings.order.bits = options.bits;
    settings.order.dimension = options.dimension.value_or(options.order == Order::kMatrix ? 2 : 1);
    if (options.cpf_version) {
      settings.certificate =
          pick(std::array{po::CpfVersion::k2, po::CpfVersion::k3}, *options.cpf_version - 2);
    }
    settings.passes.level = pick(std::array{0, 1, 2}, options.level);
    settings.encoding =
        pick(std::array{kAuto, kBinary, kAtoms, kChordal, kUnary}, options.encoding);
    settings.refutes = options.find_refutation;
    settings.explain = options.find_core;
    settings.most_rules = options.most_rules;
    settings.equations = options.equations;
    settings.threads = options.threads;
    settings.seed = options.seed;
    deadline.check();
  }
  [[nodiscard]] po::Run run() const { return {settings, deadline}; }

  const Options options;
  const CallLimit limit;
  const po::Deadline& deadline = limit.deadline();
  po::Settings settings;
};

}  // namespace potools
