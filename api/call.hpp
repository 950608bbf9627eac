#pragma once

#include <array>

#include "driver/settings.hpp"
#include "potools/potools.hpp"
#include "support/error.hpp"

// From the public options to the inner ones, and from the inner errors to the public ones.
namespace potools {

/// The entry of `table` at the place of `value` in its enumeration.
template <class Inner, std::size_t Size, class Outer>
Inner pick(const std::array<Inner, Size>& table, Outer value) {
  if (static_cast<std::size_t>(value) >= Size) throw Error("an option has no such value");
  return table[static_cast<std::size_t>(value)];
}

/// Owns what a po::Run refers to.
struct Call {
  explicit Call(const Options& options)
      : deadline(options.time_limit ? std::optional(options.time_limit->count()) : std::nullopt,
                 options.cancel) {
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

  po::Settings settings;
  po::Deadline deadline;
};

template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const po::InputError& error) {
    throw Error(error.what());
  } catch (const po::LimitError& error) {
    throw LimitReached(error.what());
  }
}

}  // namespace potools
