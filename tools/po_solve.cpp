#include "driver/solve.hpp"
#include "tools/batch.hpp"

int main(int argc, char** argv) {
  using namespace po::tools;
  return run_command(Command::kSolve, {argv, argv + argc}, [](Invocation& invocation) {
    return run_jobs(invocation, [](Job& job) { return po::solve(job.read(), job.run()); });
  });
}
