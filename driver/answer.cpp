#include "driver/answer.hpp"

#include <new>

#include "support/unicode.hpp"

namespace po {

void record_failure(Answer& answer) {
  answer.verdict = Verdict::kError;
  try {
    throw;
  } catch (const InputError& error) {
    answer.problem = error.diagnostic();
  } catch (const LimitError& error) {
    answer.verdict = Verdict::kUnknown;
    answer.problem.message = error.what();
  } catch (const std::bad_alloc&) {
    answer.verdict = Verdict::kUnknown;
    answer.problem.message = "out of memory";
  } catch (const std::exception& error) {
    answer.problem.message = printable(error.what());
  }
}

}  // namespace po
