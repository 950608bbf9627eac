// The weights that an outside solver is given, and the forms of its reply.

#include <numeric>
#include <random>

#include "backends/readers/reply.hpp"
#include "driver/decode.hpp"
#include "middle/objectives/objectives.hpp"
#include "unit/pipeline.hpp"

namespace po::test {
namespace {

std::vector<Cost> shrunk(const std::vector<Cost>& weights) {
  Objective group;
  for (const Cost weight : weights) group.wishes.push_back({size32(group.wishes), weight});
  std::vector<Cost> small;
  for (const Wish& wish : with_small_weights(group).wishes) small.push_back(wish.weight);
  return small;
}

TEST(SmallWeights, RankAllSetsOfWishesAsBefore) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 60; ++round) {
    const auto below = [&](std::uint64_t bound) { return static_cast<Cost>(random() % bound); };
    const Cost unit = 1000 + below(std::uint64_t{1} << (10 + round / 2));
    std::vector<Cost> weights(5);
    for (Cost& weight : weights) weight = std::abs(below(6) * unit + below(7) - 3);
    const std::vector<Cost> small = shrunk(weights);
    EXPECT_LT(std::accumulate(small.begin(), small.end(), Cost{0}), 10'000);
    for (int signs = 0; signs < 3 * 3 * 3 * 3 * 3; ++signs) {
      Cost before = 0;
      Cost after = 0;
      for (int rest = signs, at = 0; const Cost weight : weights) {
        before += weight * (rest % 3 - 1);
        after += small[static_cast<std::size_t>(at++)] * (rest % 3 - 1);
        rest /= 3;
      }
      ASSERT_EQ(before <=> 0, after <=> 0) << testing::PrintToString(weights);
    }
  }
  EXPECT_THAT(shrunk({3'000'000'000, 6'000'000'000, 0}), ElementsAre(1, 2, 0));
}

TEST(MaxSatReply, BitsMayHaveSpacesAndAModelMayBeEmpty) {
  const auto model = [](const std::string& lines) {
    return read_reply(source("o 1\n" + lines + "s OPTIMUM FOUND\n"), {}).literals;
  };
  for (const char* lines :
       {"v 101\n", "v 1 0 1\n", "v 1\nv 0\nv 1 \n", "v 10\nv 1\nv\n", "v 1\nv -2 3 0\n",
        "v -1 2 3 0\no 1\nv 1\t0 1\n", "v 0 1 1\no 1\nv 1 -2 3\n"}) {
    EXPECT_THAT(model(lines), ElementsAre(1, -2, 3)) << lines;
  }
  EXPECT_THAT(model("v\n"), ElementsAre());
  EXPECT_THAT(model("v \n"), ElementsAre());

  // A last 0 may be a bit or the end of a list.
  const Source file = source(compiled(parse("a > b\n:wish: a > b"), Emit::kWcnf));
  for (const std::string line : {"v", "v 0"}) {
    const Reply reply = read_reply(source("o 0\ns OPTIMUM FOUND\n" + line + '\n'), {});
    EXPECT_EQ(details(decode_compiled(file, reply, {})), "a > b\n");
  }
}

TEST(MaxSatReply, TheCostOfZ3IsRead) {
  const std::string model = "sat\n(define-fun k!1 () Bool\n  true)\n";
  EXPECT_EQ(read_reply(source(model + "   705032704\n"), {}).cost, 705032704);
  EXPECT_EQ(read_reply(source(model), {}).cost, std::nullopt);
}

}  // namespace
}  // namespace po::test
