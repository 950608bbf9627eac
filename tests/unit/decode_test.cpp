#include "driver/decode.hpp"

#include "unit/pipeline.hpp"

namespace po::test {
namespace {

Settings plain() {
  Settings settings = at_level(0);
  settings.encoding = Encoding::kChordal;
  return settings;
}

// Its CNF has the variables 1 for a > b and 2 for ?p; its script has r0, r1 and b0.
const char* const kProblem = "a > b; ?p";

std::string decoded(const std::string& printed) {
  const Answer found = decode(parse(kProblem), read_reply(source(printed), {}), {plain(), {}});
  return std::string(headline(found)) +
         (found.verdict() == Verdict::kSat ? ' ' + details(found) : "");
}

TEST(Decode, ReadsEachDialect) {
  for (const char* printed : {
           "c banner\n\ns SATISFIABLE\nv 1\nv 2 0\nc 0 errors\n",
           "s SATISFIABLE \r\nv 2 1 0 ",
           "s SATISFIABLE\nv 1 2 \n",
           "SAT\n1 2 0\n",
           "WARNING: for repeatability\n|  12 | 0.0SAT\n1 2 0\n00 % |\nrestarts : "
           "1\n\nSATISFIABLE\n",
           "sat\n((r0 #b1)\n (|r1| #x0) (b0 true))",
           "success\nsat\n(model (define-fun b0 () Bool\n true) (define-fun r1 () (_ BitVec 1) (_ "
           "bv0 1))\n"
           "(define-fun r0 () (_ BitVec 1) #b1) (define-fun t () Bool (and b0 b0)))",
           "sat\n((r0 (- 1)) (r1 (- 7)) (b0 true))",
           "sat\n((r0 1) (r1 0) (b0 true))\n(:max-memory 3.1\n :time 0.01)\ndriver::time = (3ms",
           "WARNING: no logic\nsat\n((r0 1) (r1 0) (b0 true))",
           "s SATISFIABLE\nv 1 2 \n(:sat-decisions 1\n :total-time 0.00)\n",
           "s SATISFIABLE\nv 1 2 0\ns SATISFIABLE\nv -1 2 0\ns SOLUTIONS 2\n",
           "s SATISFIABLE\nv 1 2 0\ns UNSATISFIABLE\n",
           "c Answer: 1\nv 1 2 0\nc Answer: 2\nv -1 2 0\ns SATISFIABLE\n",
           "Solved by simplification\n17\ns SATISFIABLE\nv 1 2 0\n",
           "1 2 0\n",
           "sat\n1 2 0\n",
           "sat\n1 2 \n",
       }) {
    EXPECT_EQ(decoded(printed), "sat a > b\n?p = true\n") << printed;
  }
  for (const char* printed :
       {"s UNSATISFIABLE\n", "UNSAT\n", "s SOLUTIONS 0\n",
        "Solved by simplification\ns UNSATISFIABLE\n", "unsat\n(:time 0.01)\n",
        "unsat\n(error \"the context is unsatisfiable\")\n",
        "unsat\n(error \"line 9: model is not available\")\n"}) {
    EXPECT_EQ(decoded(printed), "unsat") << printed;
  }
  for (const char* printed :
       {"c UNKNOWN\n", "c s UNKNOWN\n", "(error \"line 9 column 10: canceled\")\n",
        "(error \"line 4 column 1: canceled\")\nunsat\n", "s UNKNOWN\n", "s INDETERMINATE\n",
        "INDET\n", "timeout\n", "unknown\n"}) {
    EXPECT_EQ(decoded(printed), "unknown") << printed;
  }
}

TEST(Decode, ABadReplyIsNeverAnAnswer) {
  for (const auto& [printed, expected] : std::vector<std::pair<std::string, std::string>>{
           {"", "answer is missing"},
           {"c only talk\n", "answer is missing"},
           {"s SATISFIABLE\n", "no model"},
           {"SATISFIABLE\n", "result file"},
           {"s SATISFIABLE\nv 1 2", "cut short"},
           {"s SATISFIABLE\nv 1\nv 2\n", "cut short"},
           {"SAT\n1 2\n", "cut short"},
           {"s SATISFIABLE\nv 1\n", "variable 2 has no value"},
           {"s SATISFIABLE\nv -1 2 0\n", "falsifies clause 1"},
           {"s SATISFIABLE\nv 1 2 3 0\n", "no variable 3"},
           {"s SATISFIABLE\nv 1 -1 2 0\n", "both values"},
           {"s SATISFIABLE\ns UNSATISFIABLE\n", "two different answers"},
           {"unsat\nsat\n", "two different answers"},
           {"1 2\n", "cut short"},
           {"sat\n1 2", "cut short"},
           {"hello\n", "not a solver's answer"},
           {"s UNSATISFIABLE\nv 1 2 0\n", "there is none"},
           {"PARSE ERROR! Unexpected char\nUNSAT\n", "reported an error"},
           {"<stdin>:3: too many clauses\ns UNSATISFIABLE\n", "reported an error"},
           {"(error \"unknown constant\")\nsat\n((r0 #b1) (r1 #b0) (b0 true))",
            "reported an error"},
           {"(error \"model trouble\")\nunsat\n", "reported an error"},
           {"sat\n(error \"out of memory\")\n", "reported an error"},
           {"sat\n", "has no value"},
           {"sat\n((r0 #b1) (r1 #b0) (b0 tr", "cut short"},
           {"sat\n((r0 #b0) (r1 #b0) (b0 true))", "falsifies"},
           {"sat\n((r0 #b11) (r1 #b0) (b0 true))", "wrong sort"},
           {"sat\n((r0 #b1) (r1 #b0) (b0 true) (r2 #b0))", "there is no 'r2'"},
       }) {
    EXPECT_THAT(refusal([&printed = printed] { decoded(printed); }), HasSubstr(expected))
        << printed;
  }
}

TEST(Decode, NoticesAWrongUnsatWhereItCan) {
  EXPECT_THAT(refusal([] {
                decode(parse(kProblem), read_reply(source("UNSAT"), {}), {{}, {}});
              }),
              HasSubstr("formula is true"));
}

TEST(Decode, ADamagedCompiledFileIsAnError) {
  const std::string good = compiled(parse(kProblem), Emit::kDimacs, plain());
  const auto after = [&](const std::string& old_text, const std::string& new_text) {
    std::string text = good;
    text.replace(text.find(old_text), old_text.size(), new_text);
    return refusal(
        [&] { decode_compiled(source(text), read_reply(source("SAT\n1 2 0"), {}), {}); });
  };
  EXPECT_EQ(after("map 1", "map 1"), "(accepted)");
  EXPECT_THAT(after("map 1", "map 5"), HasSubstr("a later one"));
  EXPECT_THAT(after("c po if 1 0 > 1\n", ""), HasSubstr("checksum"));
  EXPECT_THAT(after("0 > 1", "0 > 7"), HasSubstr("out of range"));
  EXPECT_THAT(after("\n2 0\n", "\n"), HasSubstr("cut short"));
}

// These files are frozen: what a release wrote must open in every later one.
TEST(StoredFiles, VersionOneStillOpens) {
  const std::string language =
      "top > \"odd name\" = f# > low = \"quote\\\" and \\\\\" > true > \"tab\\u{9}\"\n?on = "
      "true\n?off = false\n";
  EXPECT_EQ(details(answer(sample("v1/language.poc"))), language);
  for (const auto& [name, expected] : std::vector<std::pair<std::string, std::string>>{
           {"division.cnf", "LPO with a quasi-precedence:\ndiv = i > e\n"},
           {"negation.cnf", "- > * > gt > ge > +\n"},
           {"accumulator.smt2", "plus > 0 > s\nstatus plus: lex(2,1)\n"},
           {"language.smt2", language},
       }) {
    const auto read = [](const std::string& file) {
      return Source::read("testdata/v1/" + file, limits::kCompiledBytes, {});
    };
    EXPECT_THAT(details(decode_compiled(read(name), read_reply(read(name + ".answer"), {}), {})),
                HasSubstr(expected));
  }
}

}  // namespace
}  // namespace po::test
