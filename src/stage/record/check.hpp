// --check: a stage reads all its input as for a fit, and stops there.
#pragma once

#include "iruka/options.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

// Ends a stage where its fit would start, or where it needs the result of a step that was only checked.
// Without --check the latter is a refusal.
class Checked : public Error {
 public:
  Checked(const std::string& message, const Result& so_far);

  std::shared_ptr<const Result> result;
};

// Called when a stage has read its input and put it on record.
void stop_if_checking(const RunOptions& options, Record record);
// Runs one part of a stage, so that the next is read too. False if --check stopped it.
bool until_checked(const RunOptions& options, const std::function<void()>& part);
// What was read, with its notes and warnings, and no figures.
Result as_checked(const Result& result);

}  // namespace iruka::internal
