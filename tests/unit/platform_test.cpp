// These hold for the calls of Linux and for their fallbacks, which the build for ThreadSanitizer
// uses.

#include "support/platform.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <functional>

#include "support/descriptor.hpp"
#include "support/stack.hpp"

namespace po::platform {
namespace {

TEST(Platform, GivesFilesPipesAndNames) {
  const Descriptor file(open_anonymous_file());
  EXPECT_EQ(write(file.get(), "abc", 3), 3);
  EXPECT_EQ(lseek(file.get(), 1, SEEK_SET), 1);

  std::array<int, 2> ends{};
  ASSERT_TRUE(open_pipe(ends));
  for (const int end : ends) EXPECT_EQ(fcntl(Descriptor(end).get(), F_GETFD), FD_CLOEXEC);

  EXPECT_STREQ(signal_name(SIGKILL), "KILL");
  EXPECT_EQ(signal_name(-1), nullptr);
  EXPECT_TRUE(program_path().ends_with("unit-tests"));
  EXPECT_TRUE(is_descriptor_folder("/dev/fd/.") && is_process_folder("/dev/fd/."));
  EXPECT_FALSE(is_descriptor_folder(".") || is_process_folder("."));
}

// The frames are large and not many, since ThreadSanitizer can track only so many.
TEST(Platform, HasRoomForDeepRecursion) {
  const std::function<int(int)> depth_of = [&](int left) {
    std::array<volatile int, 4096> frame{};
    frame.back() = 1;
    return left == 0 ? 0 : with_stack([&] { return depth_of(left - 1); }) + frame.back();
  };
  EXPECT_EQ(depth_of(3000), 3000);
}

}  // namespace
}  // namespace po::platform
