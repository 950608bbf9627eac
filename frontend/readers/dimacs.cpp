// DIMACS clauses with arcs that must have no cycle. clasp has its graph in comments, and MonoSAT
// has lines among the clauses. A variable becomes the Boolean that is named by its number.

#include <map>
#include <unordered_set>

#include "frontend/readers/dimacs_graphs.hpp"
#include "frontend/readers/readers.hpp"
#include "support/grammar.hpp"
#include "support/parse_number.hpp"

namespace po::readers {
namespace dimacs_grammar {

using namespace grammar;

class State : public Reader {
 public:
  explicit State(const Input& input) : Reader(input.source, input.deadline), input_(input) {}

  /// The numbers of a line that is not a clause wait here for the action on the whole line.
  void clear_fields() { fields_.clear(); }
  void add_field(std::string_view text) { fields_.push_back(text); }

  void set_header(std::string_view line) {
    if (!header_.empty()) fail(line, "this is a second header");
    header_ = line;
    declared_variables_ = number(fields_[0], limits::kFormulaSize);
    declared_clauses_ = to_number<std::size_t>(fields_[1]).value_or(SIZE_MAX);
    boolean_of(std::min(declared_variables_, size32(source().text())));
  }
  void refuse_header(std::string_view kind) const {
    fail(kind, "the header 'p " + printable(kind) +
                   "' is of another DIMACS format; only clauses, with 'p cnf', are read");
  }

  void add_literal(std::string_view text) {
    check_not_solved(text);
    if (clause_.empty()) clause_start_ = offset(text);
    if (text.find_first_not_of("+-0") == std::string_view::npos) return end_clause(text);
    last_literal_ = literal(text);
    clause_.push_back(expression_of(last_literal_, constraint_));
  }

  // clasp
  void open_graph() {
    nodes_ = number(fields_[0], UINT32_MAX);
    const std::size_t count = commented_.size();
    commented_.push_back({count == 0 ? "" : 'c' + std::to_string(count) + '.', {}, {}, true});
  }
  void close_graph() { nodes_.reset(); }
  void add_arc(std::string_view line) {
    if (!nodes_) fail(line, "this arc is not between 'c graph NODES' and 'c endgraph'");
    const auto node = [&](std::string_view text) {
      const std::uint32_t id = number(text, UINT32_MAX);
      if (id >= *nodes_)
        fail(text, "the graph has " + std::to_string(*nodes_) + " nodes, counted from 0");
      return id;
    };
    commented_.back().arcs.push_back(
        {node(fields_[1]), node(fields_[2]), literal(fields_[0]), source().span(line)});
  }
  void check_remark(std::string_view line) const {
    if (nodes_) fail(line, "expected 'c arc LITERAL FROM TO'");
  }

  // MonoSAT
  void declare_graph() {
    const std::uint32_t id = fields_.size() > 2 ? number(fields_[2], UINT32_MAX) : 0;
    const std::string prefix = id == 0 && commented_.empty() ? "" : 'g' + std::to_string(id) + '.';
    if (!declared_.try_emplace(id, SwitchedGraph{prefix}).second)
      fail(fields_.back(), "graph " + std::to_string(id) + " is declared twice");
  }
  void add_edge(std::string_view line) {
    check_not_solved(line);
    graph(fields_[0])
        .arcs.push_back({number(fields_[1], UINT32_MAX), number(fields_[2], UINT32_MAX),
                         literal(fields_[3]), source().span(line)});
  }
  void add_test(std::string_view line) {
    check_not_solved(line);
    graph(fields_[0]).tests.push_back({literal(fields_[1]), source().span(line)});
  }
  /// Its literals are assumptions, and with one question those are as good as clauses.
  void solve(std::string_view line) {
    check_not_solved(line);
    is_solved_ = true;
    for (const std::string_view field : fields_) {
      if (field == "0") continue;
      constraint_.statements.push_back(
          {expression_of(literal(field), constraint_), source().span(line)});
    }
  }
  void refuse_word(std::string_view word) const {
    fail(word, cited(word) +
                   " is not supported; beside clauses, a DIMACS file may have only directed graphs "
                   "and 'acyclic'");
  }

  Constraint finish(std::uint32_t& variables) {
    const std::string_view end = source().text().substr(source().text().size());
    if (!clause_.empty()) {
      input_.warn(clause_start_, "the last clause has no final 0; is the file cut short?");
      end_clause(end);
    }
    if (header_.empty() && constraint_.statements.empty() && commented_.empty() &&
        declared_.empty())
      source().fail("there is no header 'p cnf', and no clause");
    // Programs that write as they go leave the header at 0.
    if (declared_clauses_ > clauses_) {
      input_.warn(offset(header_), "the header says " + std::to_string(declared_clauses_) +
                                       " clauses, and there are " + std::to_string(clauses_) +
                                       "; is the file cut short?");
    }
    for (const SwitchedGraph& each : commented_) state_graph(each, constraint_, input_.deadline);
    for (auto& [id, each] : declared_) {
      if (id == 0 && !commented_.empty()) each.prefix = "g0.";
      for (SwitchedGraph::Test& test : each.tests)
        test.is_asserted = units_.contains(key_of(test.literal));
      state_graph(each, constraint_, input_.deadline);
    }
    std::ranges::stable_sort(constraint_.statements, {},
                             [](const auto& statement) { return statement.span.begin; });
    variables = std::max(declared_variables_, last_variable_);
    return std::move(constraint_);
  }

 private:
  static std::uint64_t key_of(Literal literal) {
    return pack(literal.variable, literal.positive ? 1 : 0);
  }

  [[nodiscard]] std::uint32_t number(std::string_view text, std::size_t most) const {
    const std::optional<std::uint32_t> value = to_number<std::uint32_t>(text);
    if (!value || *value > most)
      fail(text, cited(text) + " is not a number from 0 to " + std::to_string(most));
    return *value;
  }

  /// Variable N is Boolean N - 1, unless N exceeds the length of the file. A huge number in a small
  /// file therefore costs no memory.
  Boolean boolean_of(std::uint32_t variable) {
    Names& names = constraint_.vocabulary.booleans;
    for (; in_order_ < variable && in_order_ == names.size() && variable <= source().text().size();
         poll())
      names.intern(std::to_string(++in_order_));
    return variable <= in_order_ ? variable - 1 : names.intern(std::to_string(variable));
  }
  Literal literal(std::string_view text) {
    const bool has_sign = text.front() == '-' || text.front() == '+';
    const std::uint32_t variable = number(text.substr(has_sign ? 1 : 0), limits::kFormulaSize);
    if (variable == 0) fail(text, "0 is not a literal");
    last_variable_ = std::max(last_variable_, variable);
    return {boolean_of(variable), text.front() != '-'};
  }

  void end_clause(std::string_view zero) {
    if (clause_.size() == 1) units_.insert(key_of(last_literal_));
    const Constraint::Expression clause =
        clause_.empty()       ? constraint_.leaf(Constraint::Operator::kConstant, 0)
        : clause_.size() == 1 ? clause_[0]
                              : constraint_.combine(Constraint::Operator::kOr, clause_);
    constraint_.statements.push_back({clause, {clause_start_, source().span(zero).end}});
    clause_.clear();
    ++clauses_;
  }

  SwitchedGraph& graph(std::string_view text) {
    const auto found = declared_.find(number(text, UINT32_MAX));
    if (found == declared_.end())
      fail(text, "no 'digraph' line has declared graph " + printable(text));
    return found->second;
  }
  void check_not_solved(std::string_view at) const {
    if (is_solved_) fail(at, "this follows 'solve', and a file may ask only one question");
  }

  const Input& input_;
  Constraint constraint_;
  std::vector<std::string_view> fields_;
  std::string_view header_;
  std::uint32_t declared_variables_ = 0;
  std::size_t declared_clauses_ = 0;
  std::uint32_t last_variable_ = 0;
  std::uint32_t in_order_ = 0;  ///< So many Booleans are the variables from 1 on.
  std::size_t clauses_ = 0;
  std::vector<Constraint::Expression> clause_;
  std::uint32_t clause_start_ = 0;
  Literal last_literal_{};
  std::unordered_set<std::uint64_t> units_;
  std::vector<SwitchedGraph> commented_;
  std::optional<std::uint32_t> nodes_;  ///< Of the last of those, while it is open.
  std::map<std::uint32_t, SwitchedGraph> declared_;
  bool is_solved_ = false;
};

constexpr auto space = one_of(" \t\v\f");
constexpr auto line_end = *space >> &('\n' | x3::eoi);
constexpr auto word_end = &(white | x3::eoi);
constexpr auto word = +none_of(" \t\n\v\f");
constexpr auto integer = -one_of("+-") >> +digit >> word_end;
constexpr auto field = +space >> on<&State::add_field>(integer);

constexpr auto header = 'p' >> +space >>
                        (on<&State::set_header>("cnf" >> word_end >>
                                                need(field >> field, "two numbers")) |
                         on<&State::refuse_header>(word));

// Anything else behind a `c` is a remark, and may well start with the word "graph".
constexpr auto comment =
    'c' >> +space >> (on<&State::open_graph>("graph" >> field >> line_end) |
                      on<&State::close_graph>("endgraph" >> line_end) |
                      on<&State::add_arc>("arc" >> on<&State::clear_fields>(x3::eps) >> field >>
                                          field >> field >> line_end) |
                      on<&State::check_remark>("arc" >> word_end >> rest_of_line) |
                      (&((x3::lit("minweight") | "assume") >> +(+space >> integer) >> line_end) >>
                       on<&State::refuse_word>(word)));

// Weights matter only to the predicates that are refused.
constexpr auto graph_line =
    on<&State::declare_graph>("digraph" >> word_end >>
                              -(+space >> (x3::lit("int") | "float" | "rational")) >>
                              need(field >> field >> -field, "the numbers of nodes and of edges")) |
    on<&State::add_edge>(-x3::lit("weighted_") >> "edge" >> word_end >>
                         need(field >> field >> field >> field, "GRAPH FROM TO VARIABLE") >>
                         rest_of_line) |
    on<&State::add_test>("acyclic" >> word_end >> need(field >> field, "GRAPH VARIABLE")) |
    on<&State::solve>("solve" >> word_end >> *field) |
    ((x3::lit("node") | "symbol" | "priority" | "decision") >> word_end >> rest_of_line);

// The files of SATLIB end in a line with % and one with 0.
constexpr auto line =
    on<&State::clear_fields>(*space) >>
    (+(on<&State::add_literal>(integer) >> *space) | header | comment | ('c' >> rest_of_line) |
     graph_line | ('%' >> *(white | '0') >> x3::eoi) |
     on<&State::refuse_word>(+one_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_")) |
     x3::eps) >>
    *space >> -('c' >> word_end >> rest_of_line);
constexpr auto file = (line % '\n') >> need(x3::eoi, "a literal or the end of the line");

}  // namespace dimacs_grammar

Constraint read_dimacs(const Input& input, std::uint32_t& variables) {
  dimacs_grammar::State state(input);
  grammar::run(dimacs_grammar::file, state, input.source.text());
  return state.finish(variables);
}

}  // namespace po::readers
