// What the tests share: scratch files, stages run from a line of text, and common checks.
#pragma once

#include <gmock/gmock.h>

#include "base/setting_text.hpp"
#include "iruka/iruka.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/simd/instruction_set.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// A path in a folder that is removed at the end.
std::string scratch(const std::string& name);
// Writes a new scratch file, and returns its path.
std::string file_of(const std::string& content, const std::string& extension = ".csv");
std::string file_of(const Result& result);
std::string contents(const std::string& path);
std::string example(const std::string& path);
// The text with its first `from` replaced, which must be there.
std::string replaced(std::string text, const std::string& from, const std::string& to);

// The path of the data that a design gives.
std::string simulated(const std::string& design, int seed = 1);

struct Call {
  std::string stage;
  std::vector<Argument> arguments;
};

// Reads a line such as "abundance FILE --key hn --scale 'a + b'".
Call parse_call(const std::string& line);
Result run_line(const std::string& line);
// The rows, draws, shared errors, facts and files, as text to compare.
std::string figures_of(const Result& result);

template <class... Args>
Result run(fmt::format_string<Args...> line, Args&&... args) {
  return run_line(fmt::format(line, std::forward<Args>(args)...));
}

// Of the first warning with this code; empty if there is none.
inline std::string message_of(const Result& result, const std::string& code) {
  const auto found = std::find_if(result.warnings.begin(), result.warnings.end(),
                                  [&](const Warning& one) { return one.code == code; });
  return found == result.warnings.end() ? "" : found->message;
}

// The message with which the action is refused; empty if it is not.
std::string refusal_of(const std::function<void()>& action);

template <class... Args>
std::string refusal(fmt::format_string<Args...> line, Args&&... args) {
  const std::string text = fmt::format(line, std::forward<Args>(args)...);
  return refusal_of([&] { run_line(text); });
}

inline double total(const Result& result) { return value_of(result, "abundance", total_label()); }
void expect_close(std::optional<double> actual, double expected, double relative,
                  const char* file = __builtin_FILE(), int line = __builtin_LINE());
// Against central differences.
void expect_gradient(const LogDensity& model, const Vector& at, double tolerance = 1e-6);
// A kernel and its model agree in value and gradient, at random points within `spread` of `centre`.
void expect_same_density(const LogDensity& kernel, const LogDensity& model, const Vector& centre,
                         double spread, double tolerance = 1e-9);
// Repeats a check for each that this processor has.
void for_each_instruction_set(const std::function<void(InstructionSet)>& check);
// The estimate is within four standard errors of the truth, and its error is no larger than the data warrant.
void expect_recovers(const Estimate& row, double truth, double largest_se);

}  // namespace iruka::internal
