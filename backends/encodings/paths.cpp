// Fourier-Motzkin elimination on the atoms (Strichman, Seshia and Bryant, 2002). When a symbol is
// eliminated, each atom that enters it and each that leaves it imply an atom between their other
// ends. A positive cycle thus shrinks to two atoms that contradict each other.

#include "backends/encodings/paths.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>

#include "backends/encodings/circuit.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/sort_unique.hpp"

namespace po {
namespace {

/// How the gaps along a path add up. Between reals each gap is a multiple of a large unit, plus 1
/// if it is strict, and it does not matter how many atoms of a path are. A *length* is then twice
/// the multiple, plus 1 if it is strict. Otherwise it is the gap.
class Lengths {
 public:
  explicit Lengths(const Domain& domain) {
    const auto symbols = static_cast<Gap>(domain.symbols.size());
    for (const Atom& atom : domain.atoms) unit_ = std::gcd(unit_, atom.gap & ~Gap{1});
    if (unit_ == 0) unit_ = 2 * symbols;
    if (unit_ < symbols) unit_ = 0;
  }

  /// `gap` is that of an atom, or of a path that passes no symbol twice.
  [[nodiscard]] Gap of(Gap gap) const {
    if (unit_ == 0) return gap;
    const Gap rest = (gap % unit_ + unit_) % unit_;
    return 2 * ((gap - rest) / unit_) + (rest > 0 ? 1 : 0);
  }
  [[nodiscard]] Gap sum(Gap a, Gap b) const {
    if (a == kUnreached || b == kUnreached) return kUnreached;
    return a + b - (unit_ == 0 ? 0 : a & b & 1);
  }

 private:
  Gap unit_ = 0;
};

/// The lengths of a domain's own atoms, and of their complements. The busiest symbol mostly stands
/// for 0, so the atoms to it, those from it and all others each have their own.
class Rounding {
 public:
  Rounding(const Domain& domain, const Lengths& lengths)
      : hub_(busiest_symbol(size32(domain.symbols), domain.atoms)) {
    for (const Atom& atom : domain.atoms) {
      known_[kind_of(atom.upper, atom.lower)].push_back(lengths.of(atom.gap));
      known_[kind_of(atom.lower, atom.upper)].push_back(1 - lengths.of(atom.gap));
    }
    for (std::vector<Gap>& known : known_) sort_unique(known);
  }

  /// The greatest that is at most `length`, or kUnreached.
  [[nodiscard]] Gap down(Symbol upper, Symbol lower, Gap length) const {
    const std::vector<Gap>& known = known_[kind_of(upper, lower)];
    const auto above = std::ranges::upper_bound(known, length);
    return above == known.begin() ? kUnreached : *std::prev(above);
  }

 private:
  [[nodiscard]] std::size_t kind_of(Symbol upper, Symbol lower) const {
    return upper == hub_ ? 1 : lower == hub_ ? 2 : 0;
  }

  Symbol hub_;
  std::array<std::vector<Gap>, 3> known_;
};

class PathEncoder {
 public:
  PathEncoder(const Domain& domain, bool rounds, const Deadline& deadline)
      : lengths_(domain),
        deadline_(deadline),
        result_{Cnf(deadline, SIZE_MAX), {}},
        circuit_(result_.cnf),
        vertices_(domain.symbols.size()) {
    state_facts(domain);
    for (const Atom& atom : domain.atoms) {
      const int signal = signal_for(edge_between(atom.upper, atom.lower), lengths_.of(atom.gap));
      result_.literals.push_back(circuit_.as_literal(signal));
    }
    if (rounds) rounding_.emplace(domain, lengths_);
  }

  /// The next symbol is always the one that needs the fewest clauses.
  std::optional<PathClauses> run(std::size_t most_clauses) {
    constexpr std::size_t kHubDegree = 1024;  // Such a symbol can wait, and is slow to rank.
    constexpr std::size_t kWorkPerClause = 4;
    std::priority_queue<Rank, std::vector<Rank>, std::greater<>> queue;
    const auto enqueue = [&](Symbol symbol) {
      queue.push(vertices_[symbol].rank = {symbol == origin_ ? SIZE_MAX : cost_of(symbol), symbol});
    };
    for (Symbol symbol = 0; symbol < vertices_.size(); ++symbol) enqueue(symbol);
    for (std::size_t work = 0; !queue.empty();) {
      const Rank rank = queue.top();
      queue.pop();
      const Symbol symbol = rank.second;
      if (vertices_[symbol].is_gone || vertices_[symbol].rank != rank) continue;
      const std::size_t cost = cost_of(symbol);
      work += cost;
      if (result_.cnf.clauses() + cost > most_clauses || work / kWorkPerClause > most_clauses ||
          is_overlong_)
        return std::nullopt;
      for (const Symbol neighbour : eliminate(symbol)) {
        if (vertices_[neighbour].edges.size() < kHubDegree) enqueue(neighbour);
      }
    }
    return std::move(result_);
  }

 private:
  struct Step {
    Gap length;
    int signal;
  };
  /// The atoms from one symbol down to another. The opposite edge has the neighbouring index.
  struct Edge {
    Symbol lower;
    Gap certain = kUnreached;   ///< The length of the longest fact.
    std::vector<Step> steps{};  ///< The other atoms, shortest first.
  };
  using Rank = std::pair<std::size_t, Symbol>;
  struct Vertex {
    std::vector<std::uint32_t> edges;
    /// The facts between it and the origin, if it has both.
    Gap above_origin = kUnreached;
    Gap below_origin = kUnreached;
    Rank rank;
    bool is_gone = false;
  };

  /// Bounds from an origin settle many of the atoms that paths imply. The origin goes last, so that
  /// the path through it is always there to stand in for them.
  void state_facts(const Domain& domain) {
    std::vector<Atom> facts;
    for (std::size_t at = 0; at < domain.atoms.size(); ++at) {
      if (domain.is_fact[at]) facts.push_back(domain.atoms[at]);
    }
    for (const Atom& fact : facts) note_fact(fact.upper, fact.lower, lengths_.of(fact.gap));
    const std::optional<TimeWindows> windows = TimeWindows::of(size32(vertices_), facts, deadline_);
    for (Symbol symbol = 0; windows && symbol < vertices_.size(); ++symbol) {
      if (symbol == windows->origin || windows->earliest[symbol] == kUnreached ||
          windows->negated_latest[symbol] == kUnreached)
        continue;
      origin_ = windows->origin;
      Vertex& vertex = vertices_[symbol];
      note_fact(symbol, origin_, vertex.above_origin = lengths_.of(windows->earliest[symbol]));
      note_fact(origin_, symbol,
                vertex.below_origin = lengths_.of(windows->negated_latest[symbol]));
    }
  }

  std::uint32_t edge_between(Symbol upper, Symbol lower) {
    const auto [first, second] = std::minmax(upper, lower);
    std::uint32_t edge = index_.find(first, second);
    if (edge == kNone) {
      index_.set(first, second, edge = size32(edges_));
      edges_.push_back({second});
      edges_.push_back({first});
      vertices_[first].edges.push_back(edge);
      vertices_[second].edges.push_back(edge + 1);
    }
    return upper == first ? edge : edge + 1;
  }

  void note_fact(Symbol upper, Symbol lower, Gap length) {
    Gap& certain = edges_[edge_between(upper, lower)].certain;
    certain = std::max(certain, length);
  }

  /// The length up to which the facts give all atoms of `edge`.
  [[nodiscard]] Gap known_length(std::uint32_t edge) const {
    return std::max(edges_[edge].certain,
                    lengths_.sum(vertices_[edges_[edge ^ 1].lower].above_origin,
                                 vertices_[edges_[edge].lower].below_origin));
  }

  /// The constant that the facts make of an atom, if they settle it.
  [[nodiscard]] std::optional<int> settled(std::uint32_t edge, Gap length) const {
    if (length <= known_length(edge)) return Circuit::kOn;
    if (1 - length <= known_length(edge ^ 1)) return Circuit::kOff;
    return std::nullopt;
  }

  /// An atom and its complement share a variable. A new one is negated: solvers try `true` first,
  /// and that had best mean that there is no path.
  int signal_for(std::uint32_t edge, Gap length) {
    if (const std::optional<int> constant = settled(edge, length)) return *constant;
    std::vector<Step>& steps = edges_[edge].steps;
    const auto place = std::ranges::lower_bound(steps, length, {}, &Step::length);
    if (place != steps.end() && place->length == length) return place->signal;
    const std::vector<Step>& back = edges_[edge ^ 1].steps;
    const auto opposite = std::ranges::lower_bound(back, 1 - length, {}, &Step::length);
    const bool is_known = opposite != back.end() && opposite->length == 1 - length;
    return steps.insert(place, {length, is_known ? -opposite->signal : -circuit_.fresh()})->signal;
  }

  [[nodiscard]] std::size_t size_of(std::uint32_t edge) const {
    return edges_[edge].steps.size() + (edges_[edge].certain != kUnreached ? 1 : 0);
  }
  /// At most so many clauses are needed for the paths through `symbol`.
  std::size_t cost_of(Symbol symbol) {
    std::vector<std::uint32_t>& edges = vertices_[symbol].edges;
    std::erase_if(edges, [&](std::uint32_t edge) { return vertices_[edges_[edge].lower].is_gone; });
    std::size_t leaving = 0;
    std::size_t entering = 0;
    std::size_t returning = 0;
    for (const std::uint32_t edge : edges) {
      leaving += size_of(edge);
      entering += size_of(edge ^ 1);
      returning += size_of(edge) * size_of(edge ^ 1);
    }
    return leaving * entering - returning;
  }

  /// States what the atoms between two symbols say of each other. Afterwards `steps` has those that
  /// are still open, behind the longest fact.
  void close_pair(std::uint32_t edge) {
    std::vector<Step> chain = edges_[edge].steps;
    for (const Step& step : edges_[edge ^ 1].steps)
      chain.push_back({1 - step.length, -step.signal});
    if (edges_[edge].certain != kUnreached) chain.push_back({edges_[edge].certain, Circuit::kOn});
    if (edges_[edge ^ 1].certain != kUnreached)
      chain.push_back({1 - edges_[edge ^ 1].certain, Circuit::kOff});
    // Among equals, the false one must come first and the true one last.
    std::ranges::sort(chain, {},
                      [](const Step& step) { return std::pair(step.length, step.signal); });
    for (std::size_t at = 1; at < chain.size(); ++at) {
      if (chain[at].signal != chain[at - 1].signal)
        circuit_.add({-chain[at].signal, chain[at - 1].signal});
    }
    for (const std::uint32_t each : {edge, edge ^ 1}) {
      Edge& own = edges_[each];
      std::erase_if(own.steps, [&](const Step& step) {
        return step.length <= own.certain || 1 - step.length <= edges_[each ^ 1].certain;
      });
      if (own.certain != kUnreached)
        own.steps.insert(own.steps.begin(), {own.certain, Circuit::kOn});
    }
  }

  /// Returns its neighbours.
  std::vector<Symbol> eliminate(Symbol symbol) {
    vertices_[symbol].is_gone = true;
    std::vector<Symbol> neighbours;
    std::vector<std::array<std::vector<Step>, 2>> steps;
    for (const std::uint32_t edge : vertices_[symbol].edges) {
      close_pair(edge);
      neighbours.push_back(edges_[edge].lower);
      steps.push_back({std::move(edges_[edge ^ 1].steps), std::move(edges_[edge].steps)});
    }
    for (std::size_t from = 0; from < neighbours.size(); ++from) {
      for (std::size_t to = 0; to < neighbours.size() && !steps[from][0].empty(); ++to) {
        if (from != to && !steps[to][1].empty())
          join(steps[from][0], steps[to][1], neighbours[from], neighbours[to]);
      }
    }
    return neighbours;
  }

  /// A clause is left out where shorter steps already have the same consequence.
  void join(std::span<const Step> firsts, std::span<const Step> seconds, Symbol upper,
            Symbol lower) {
    const std::uint32_t edge = edge_between(upper, lower);
    implied_.assign(seconds.size(), Circuit::kOn);
    for (const Step& first : firsts) {
      int previous = Circuit::kOn;
      for (std::size_t at = 0; at < seconds.size(); ++at) {
        deadline_.poll();
        const Gap length = lengths_.sum(first.length, seconds[at].length);
        is_overlong_ = is_overlong_ || std::abs(length) > 2 * kLongestPath;
        int signal = Circuit::kOn;
        if (first.signal == Circuit::kOn && seconds[at].signal == Circuit::kOn) {
          note_fact(upper, lower, length);
        } else {
          signal = signal_for_path(edge, length);
        }
        if (signal != previous && signal != implied_[at])
          circuit_.add({-first.signal, -seconds[at].signal, signal});
        previous = implied_[at] = signal;
      }
    }
  }

  int signal_for_path(std::uint32_t edge, Gap length) {
    if (!rounding_ || settled(edge, length)) return signal_for(edge, length);
    const Gap rounded = rounding_->down(edges_[edge ^ 1].lower, edges_[edge].lower, length);
    ++result_.paths;
    if (rounded != length) ++result_.rounded;
    return rounded == kUnreached ? Circuit::kOn : signal_for(edge, rounded);
  }

  Lengths lengths_;
  const Deadline& deadline_;
  PathClauses result_;
  Circuit circuit_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  PairMap index_;
  Symbol origin_ = kNone;
  std::optional<Rounding> rounding_;
  bool is_overlong_ = false;
  std::vector<int> implied_;  ///< For each second step, what it implies with the first one before.
};

}  // namespace

std::vector<int> PathClauses::append_to(Cnf& to) const {
  const int shift = to.fresh(cnf.variables()) - 1;
  const auto shifted = [&](int literal) { return literal > 0 ? literal + shift : literal - shift; };
  std::vector<int> clause;
  for (const int literal : cnf.literals()) {
    if (literal != 0) {
      clause.push_back(shifted(literal));
    } else {
      to.add(clause);
      clause.clear();
    }
  }
  std::vector<int> moved(literals.size());
  std::ranges::transform(literals, moved.begin(), shifted);
  return moved;
}

std::optional<PathClauses> encode_paths(const Domain& domain, bool rounds, std::size_t most_clauses,
                                        const Deadline& deadline) {
  return PathEncoder(domain, rounds, deadline).run(most_clauses);
}

}  // namespace po
