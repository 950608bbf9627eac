// The checker of the models that Z3 gives for a script.

#include "driver/check/script_check.hpp"

#include "unit/pipeline.hpp"

namespace po::test {
namespace {

TEST(ScriptCheck, EvaluatesExactlyAndRejectsWhatIsFalse) {
  const Deadline unlimited;
  const auto read = [&](std::string_view text) { return StoredSexpr::of(text, unlimited); };
  ScriptCheck check(unlimited);
  check.assign("n", "Int", read("(- 18446744073709551617)").get());
  check.assign("r", "Real", read("(/ 1.0 3.0)").get());
  check.assign("u", "U", read("U!val!2").get());
  check.assign("a", "(Array Int Int)", read("((as const (Array Int Int)) 0)").get());
  const StoredSexpr twice = read("(define-fun twice ((n Int)) Int (+ n n))");
  check.define(twice.get());
  for (const auto& [term, value] : std::vector<std::pair<std::string, std::string>>{
           {"(twice (+ n 1))", "-36893488147419103232"},
           {"(= n (- 18446744073709551616))", "0"},
           {"(< r 0.3333333333333333333333333333333333333333)", "0"},
           {"(let ((n r) (r n)) (* 6 n))", "2"},
           {"(mod n 10)", "3"},
           {"(div 7 (- 2))", "-3"},
           {"(=> (> r 0) (distinct u u))", "0"},
           {"(xor true (! (<= 0 r 1) :named inside) inside)", "1"},
           {"((_ pble 4 2 3) true (> r 0))", "0"},
           {"((_ at-least 1) false and)", "1"},
           {"(= (select a 0) 0)", "unknown"},
           {"(forall ((n Int)) (> n 0))", "unknown"},
           {"(/ r 0)", "unknown"}}) {
    EXPECT_EQ(check.value_of(read(term).get()).value_or("unknown"), value) << term;
  }
  EXPECT_THROW(check.assign("i", "Int", read("0.5").get()), InternalError);
}

}  // namespace
}  // namespace po::test
