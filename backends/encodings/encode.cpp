#include "backends/encodings/encode.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backends/encodings/binary.hpp"
#include "backends/encodings/gates.hpp"
#include "backends/encodings/offsets.hpp"
#include "backends/encodings/paths.hpp"
#include "backends/encodings/sums.hpp"
#include "backends/encodings/triangles.hpp"
#include "middle/thresholds.hpp"

namespace po {
namespace {

using thresholds::kTrianglesAlwaysFine;
using thresholds::kTrianglesPerComparatorClause;

// How many more clauses than adders an encoding may take that propagates better.
constexpr double kPathsPerAdderClause = 4;
constexpr double kUnaryPerAdderClauseInSums = 50;

/// `planned` is the number of clauses for the domains before this one.
std::optional<Elimination> choose_graph(const Domain& domain, Encoding encoding,
                                        std::size_t planned, const Deadline& deadline) {
  const std::size_t room = limits::kClauses - std::min(planned, limits::kClauses);
  if (encoding == Encoding::kBinary || encoding == Encoding::kUnary || domain.has_offsets)
    return std::nullopt;
  if (encoding == Encoding::kAuto) {
    // Many domains must not add up to an enormous CNF either.
    const std::size_t fine = planned < kTrianglesAlwaysFine ? kTrianglesAlwaysFine : 0;
    const std::size_t worthwhile =
        std::max(fine, kTrianglesPerComparatorClause * binary_clauses(domain));
    return eliminate(domain, std::min(worthwhile, room / 4), deadline);
  }
  if (encoding == Encoding::kAtoms) {
    const double clauses = complete_graph_clauses(domain);
    if (clauses <= static_cast<double>(room)) return complete_graph(domain);
    throw InputError(
        fmt::format("the atoms encoding of {} symbols would have {:.0f} clauses, and "
                    "the limit for a CNF is {}; use --encoding auto",
                    domain.symbols.size(), clauses, limits::kClauses));
  }
  if (auto graph = eliminate(domain, room, deadline)) return graph;
  throw InputError(
      fmt::format("the chordal encoding of {} symbols would pass the limit of {} "
                  "clauses; use --encoding auto",
                  domain.symbols.size(), limits::kClauses));
}

/// The clauses for paths, if there is no reason to think that values would do better.
std::optional<PathClauses> choose_paths(const Domain& domain, const Timeline& timeline,
                                        Encoding asked, std::size_t planned,
                                        const Deadline& deadline) {
  if (!domain.terms.empty() || asked == Encoding::kBinary || asked == Encoding::kUnary ||
      planned > thresholds::kUnaryClausesAlwaysFine)
    return std::nullopt;
  if (asked != Encoding::kAuto) {
    if (auto all = encode_paths(domain, false, kTrianglesAlwaysFine, deadline)) return all;
  }
  const double adders = timeline.adder_clauses();
  const double most = std::min(timeline.unary_clauses(), double{kTrianglesAlwaysFine});
  const auto within = [&](bool rounds, double clauses) {
    return encode_paths(domain, rounds, static_cast<std::size_t>(std::min(most, clauses)),
                        deadline);
  };
  auto some = within(true, kPathsPerAdderClause * adders);
  if (!some || some->is_complete()) return some;
  const double with_adders = static_cast<double>(some->cnf.clauses()) + adders;
  if (auto all = within(false, with_adders)) return all;
  // Where durations add up, as in a schedule, rounding loses what matters.
  const bool keeps_enough = 3 * some->rounded <= 2 * some->paths;
  if (keeps_enough && with_adders < timeline.unary_clauses()) return some;
  return std::nullopt;
}

std::vector<int> encode_values(const Domain& domain, Encoding asked, Encoded& encoded,
                               const Deadline& deadline, const Stats::Phase& phase) {
  Cnf& cnf = encoded.cnf;
  if (!domain.has_offsets && asked != Encoding::kUnary) {
    phase.count("components in binary");
    return encode_binary(domain, cnf);
  }
  Timeline timeline(domain, deadline);
  if (const auto paths = choose_paths(domain, timeline, asked, cnf.clauses(), deadline)) {
    phase.count(paths->is_complete() ? "components in paths" : "components in paths and binary");
    // The bits come first, since solvers start deciding from the last variable.
    const std::vector<int> by_values =
        paths->is_complete() ? std::vector<int>() : timeline.encode_adders(cnf);
    std::vector<int> literals = paths->append_to(cnf);
    for (std::size_t at = 0; at < by_values.size(); ++at) cnf.add({-literals[at], by_values[at]});
    return literals;
  }

  // A sum of wide unary numbers needs their bits as well.
  const double fine = domain.terms.empty()
                          ? static_cast<double>(thresholds::kUnaryClausesAlwaysFine) -
                                static_cast<double>(cnf.clauses())
                          : kUnaryPerAdderClauseInSums * timeline.adder_clauses();
  const bool is_small =
      timeline.unary_clauses() <= std::min(fine, double{thresholds::kUnaryClausesAlwaysFine});
  const bool is_unary = asked == Encoding::kUnary || (asked != Encoding::kBinary && is_small);
  phase.count(is_unary ? "components in unary" : "components in binary");
  std::vector<int> literals = is_unary ? timeline.encode_unary(cnf) : timeline.encode_adders(cnf);
  for (const Symbol term : domain.terms) {
    std::ranges::lower_bound(encoded.pins, domain.symbols[term], {}, &Pin::symbol)->height =
        timeline.height_of(term);
  }
  return literals;
}

// Solvers start by making the last variable true. The ranks and the Booleans then falsify all that
// must be false, and whatever is left may be true.
void encode_hint(const Formula& formula, const Valuation& model, std::vector<int> hinted,
                 Encoded& encoded) {
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_literal(node)) continue;
    const auto [boolean, positive] = formula.as_literal(node);
    const bool holds = model.booleans[boolean] == positive;
    if (!holds) hinted.push_back(-encoded.literals[node]);
  }
  const int follows_hint = encoded.cnf.fresh();
  for (const int literal : hinted) encoded.cnf.add({-follows_hint, literal});
}

}  // namespace

bool EncodingPlan::is_all_triangles() const {
  return std::ranges::all_of(graphs, [](const auto& graph) { return graph.has_value(); });
}

EncodingPlan plan_encoding(const Instance& instance, Encoding encoding, NumberEncoding numbers,
                           bool apart, const Deadline& deadline, Stats* stats) {
  const Stats::Phase phase(stats, "plan");
  EncodingPlan plan{domains_of(instance, apart), {}, numbers, encoding};
  for (const Domain& domain : plan.domains) {
    const auto& graph =
        plan.graphs.emplace_back(choose_graph(domain, encoding, plan.clauses, deadline));
    plan.clauses += graph ? triangle_clauses(domain, *graph) : binary_clauses(domain);
  }
  return plan;
}

Encoded encode(const Instance& instance, const EncodingPlan& plan, const Deadline& deadline,
               Stats* stats, const Numbering& numbering) {
  const Stats::Phase phase(stats, "encode");
  Encoded encoded{Cnf(deadline, plan.most_clauses),
                  std::vector<int>(instance.formula().node_count())};
  encoded.cnf.fresh(numbering.reserved);
  encoded.pins = pins_of(instance);
  std::vector<int> hinted;
  for (std::size_t index = 0; index < plan.domains.size(); ++index) {
    const Domain& domain = plan.domains[index];
    if (plan.hint) append_rank_bits(domain, plan.hint->heights, encoded.cnf, hinted);
    const std::optional<Elimination>& graph = plan.graphs[index];
    const std::vector<int> literals =
        graph ? encode_triangles(domain, *graph, encoded.cnf)
              : encode_values(domain, plan.asked, encoded, deadline, phase);
    for (std::size_t at = 0; at < literals.size(); ++at)
      encoded.literals[domain.nodes[at]] = literals[at];
    if (graph) phase.count("components in triangles");
  }
  if (instance.has_numbers()) {
    encoded.digits = encode_numbers(instance, plan.numbers, encoded.literals, encoded.cnf, phase);
  }
  encode_gates(instance, encoded.literals, encoded.cnf, numbering.of_boolean);
  if (instance.has_sums())
    encode_sums(instance, plan.numbers, encoded.pins, encoded.literals, encoded.cnf, phase);
  if (plan.hint) encode_hint(instance.formula(), *plan.hint, std::move(hinted), encoded);
  phase.count("variables", static_cast<std::size_t>(encoded.cnf.variables()));
  phase.count("clauses", encoded.cnf.clauses());
  return encoded;
}

}  // namespace po
