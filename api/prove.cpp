#include "prover/prove.hpp"

#include "api/call.hpp"
#include "api/internals.hpp"

namespace potools {
namespace {

po::prove::Report seek_proof(const Problem& problem, const ProofOptions& options) {
  const Call call({.order = options.order.value_or(Order::kRpo),
                   .quasi = options.quasi,
                   .time_limit = options.time_limit,
                   .cancel = options.cancel,
                   .bits = options.bits,
                   .dimension = options.dimension,
                   .cpf_version = options.cpf_version,
                   .should_stop = options.should_stop});
  po::prove::Request request{.all_orders = !options.order, .disproves = true};
  if (options.innermost) request.question = {po::Strategy::kInnermost, "the caller"};
  return po::prove::prove(Internals::unwrap(problem), call.run(), request);
}

}  // namespace

Proof prove(const Problem& problem, const ProofOptions& options) {
  try {
    auto report = with_public_errors([&] { return seek_proof(problem, options); });
    constexpr std::array kVerdicts{Verdict::kYes, Verdict::kNo, Verdict::kMaybe};
    return {pick(kVerdicts, report.conclusion), std::move(report.text),
            std::move(report.certificate), std::move(report.remaining)};
  } catch (const LimitReached& limit) {
    return {.text = limit.what(), .at_limit = true};
  } catch (const std::bad_alloc&) {
    return {.text = "out of memory", .at_limit = true};
  }
}

}  // namespace potools
