#pragma once

#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <string>
#include <tuple>
#include <vector>

// Random size-change graphs, and the plain definition of their termination.
namespace po::test {

struct PlainGraph {
  static constexpr std::size_t kMostArguments = 3;

  std::size_t caller;
  std::size_t callee;
  /// 0 for no arc, 1 for >=, and 2 for >.
  std::array<std::array<int, kMostArguments>, kMostArguments> arcs{};

  friend bool operator==(const PlainGraph&, const PlainGraph&) = default;
  friend bool operator<(const PlainGraph& a, const PlainGraph& b) {
    return std::tie(a.caller, a.callee, a.arcs) < std::tie(b.caller, b.callee, b.arcs);
  }

  [[nodiscard]] PlainGraph then(const PlainGraph& next) const {
    PlainGraph both{caller, next.callee};
    for (std::size_t i = 0; i < kMostArguments; ++i) {
      for (std::size_t j = 0; j < kMostArguments; ++j) {
        for (std::size_t k = 0; k < kMostArguments; ++k) {
          if (arcs[i][j] > 0 && next.arcs[j][k] > 0)
            both.arcs[i][k] = std::max({both.arcs[i][k], arcs[i][j], next.arcs[j][k]});
        }
      }
    }
    return both;
  }
};

/// Each idempotent graph of the whole closure has a strict arc from an argument to itself.
inline bool terminates_by_definition(const std::vector<PlainGraph>& graphs) {
  std::set<PlainGraph> closure(graphs.begin(), graphs.end());
  for (std::vector<PlainGraph> pending = graphs; !pending.empty();) {
    const PlainGraph path = pending.back();
    pending.pop_back();
    if (path.caller == path.callee && path.then(path) == path && path.arcs[0][0] < 2 &&
        path.arcs[1][1] < 2 && path.arcs[2][2] < 2)
      return false;
    for (const PlainGraph& next : graphs) {
      if (path.callee == next.caller && closure.insert(path.then(next)).second)
        pending.push_back(path.then(next));
    }
  }
  return true;
}

class RandomCalls {
 public:
  /// With `is_padded`, each call stands for too many graphs to be spelled out. That changes
  /// nothing, since the added arcs lead from arguments that no arc enters.
  RandomCalls(unsigned seed, bool is_padded) : random_(seed) {
    arities.resize(1 + below(2));
    for (std::size_t& arity : arities) arity = 2 + below(2);
    for (std::size_t count = 1 + below(3); count > 0; --count) {
      const PlainGraph empty{below(arities.size()), below(arities.size())};
      std::vector<PlainGraph> own{empty};
      text += heading(empty.caller, 'x', is_padded) + " -> " +
              heading(empty.callee, 'y', is_padded) + " : " + formula(own, 2, true);
      for (int pad = 0; is_padded && pad < 7; ++pad) text += " & (xp > yq | xp >= yr)";
      text += '\n';
      graphs.insert(graphs.end(), own.begin(), own.end());
    }
  }

  std::string text;
  std::vector<std::size_t> arities;  ///< Without the padding. Function n is called fn.
  std::vector<PlainGraph> graphs;

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  std::string heading(std::size_t function, char side, bool is_padded) {
    std::string all = 'f' + std::to_string(function);
    for (std::size_t at = 0; at < arities[function]; ++at)
      all += std::string{at == 0 ? '(' : ',', side} + std::to_string(at);
    for (const char pad : std::string(is_padded ? "pqr" : "")) all += std::string{',', side, pad};
    return all + ')';
  }

  /// Conjoins a random formula to each of `own`.
  std::string formula(std::vector<PlainGraph>& own, int depth, bool is_conjunction) {
    if (!is_conjunction && (depth <= 0 || below(4) > 0)) {
      const std::size_t from = below(arities[own[0].caller]);
      const std::size_t to = below(arities[own[0].callee]);
      const int arc = below(3) == 0 ? 2 : 1;
      for (PlainGraph& graph : own) graph.arcs[from][to] = std::max(graph.arcs[from][to], arc);
      return 'x' + std::to_string(from) + (arc == 2 ? " > y" : " >= y") + std::to_string(to);
    }
    if (is_conjunction) {
      std::string all = formula(own, depth - 1, false);
      for (std::size_t more = below(2) + static_cast<std::size_t>(depth); more > 0; --more)
        all += " & " + formula(own, depth - 1, false);
      return all;
    }
    std::vector<PlainGraph> other = own;
    std::string both = '(' + formula(own, depth, true);
    both += " | " + formula(other, depth, true) + ')';
    own.insert(own.end(), other.begin(), other.end());
    return both;
  }

  std::mt19937 random_;
};

}  // namespace po::test
