#include "frontend/readers/other_formats.hpp"

#include <array>

#include "support/grammar.hpp"

namespace po::readers {
namespace looks {

using namespace grammar;

template <class Parser>
bool like(std::string_view text, const Parser& parser) {
  const char* at = text.data();
  return x3::parse(at, at + text.size(), parser);
}

constexpr auto gap = +one_of(" \t");
constexpr auto number = -x3::lit('-') >> +digit;
constexpr auto remarks = *(white | ('c' >> rest_of_line));
constexpr auto clause = +(number >> (gap | &('\n' | x3::eoi))) >> ('\n' | x3::eoi);
constexpr auto dimacs = remarks >> (('p' >> gap >> +one_of("abcdefghijklmnopqrstuvwxyz") >>
                                     (gap >> digit | '\n')) |
                                    ("digraph" >> gap >> -(x3::lit("int") | "float" | "rational") >>
                                     -gap >> number >> gap >> number) |
                                    (number >> gap >> clause));
constexpr auto wcnf = remarks >> (('h' >> gap >> clause) | ('p' >> gap >> "wcnf"));

constexpr auto dot_gap =
    *(white | ((x3::lit("//") | '#') >> rest_of_line) | ("/*" >> *(any_byte - "*/") >> "*/"));
constexpr auto dot_name = ('"' >> *none_of("\"\n") >> '"') | *none_of(" \t\n{<>=&|");
constexpr auto dot = dot_gap >> -(any_case("strict") >> dot_gap) >> -any_case("di") >>
                     any_case("graph") >> &(white | one_of("{\"")) >> dot_gap >> dot_name >> dot_gap
                     >> '{';
constexpr auto json = *white >> (('{' >> *white >> one_of("\"}")) |
                                 ('[' >> *white >> (one_of("[{\"]-") | digit)));
constexpr auto opb = '*' >> gap >> "#variable=";
constexpr auto gml = *white >> "graph" >> *white >> '[';

std::string_view name_by_content(std::string_view text) {
  if (like(text, dot)) return "a graph in Graphviz's DOT";
  if (like(text, json)) return "JSON";
  if (like(text, wcnf)) return "WCNF, the weighted DIMACS of MaxSAT solvers";
  if (like(text, opb)) return "OPB, the format of pseudo-Boolean solvers";
  if (like(text, gml)) return "a graph in GML";
  if (text.substr(0, 1000).find("<graphml") != std::string_view::npos) return "a graph in GraphML";
  return "";
}

std::string_view name_by_extension(std::string_view path) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kNames{
      {{".dot", "a graph in Graphviz's DOT"},
       {".gv", "a graph in Graphviz's DOT"},
       {".json", "JSON"},
       {".jsonl", "JSON"},
       {".wcnf", "WCNF, the weighted DIMACS of MaxSAT solvers"},
       {".csv", "a table in CSV"},
       {".yaml", "YAML"},
       {".yml", "YAML"},
       {".lp", "a logic program or a linear program"},
       {".mzn", "MiniZinc"}}};
  if (path.ends_with(".gz") || path.ends_with(".xz")) path.remove_suffix(3);
  for (const auto& [extension, name] : kNames) {
    if (path.ends_with(extension)) return name;
  }
  return "";
}

}  // namespace looks

bool starts_as_dimacs(std::string_view text) { return looks::like(text, looks::dimacs); }

bool is_dot(std::string_view text) {
  return looks::like(text, looks::dot) && text[text.find_last_not_of(" \t\n")] == '}';
}

void refuse_other_formats(const Source& source) {
  std::string_view name = looks::name_by_content(source.text());
  if (name.empty()) name = looks::name_by_extension(source.name());
  if (name.empty()) return;
  source.fail("this looks like " + std::string(name) +
              ", which is not read; constraints are read from .poc, SMT-LIB and DIMACS clauses "
              "with arcs, and rewrite systems from .trs, .srs, ARI, XTC and TPTP");
}

}  // namespace po::readers
