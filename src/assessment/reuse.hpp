// Taking over the first steps of an earlier run, for as long as nothing that bears on them has changed.
#pragma once

#include "formats/toml/document.hpp"
#include "iruka/options.hpp"

namespace iruka::internal {

// Each step is first offered to take(), and then put on record.
class StepReuse {
 public:
  StepReuse(const Result& earlier, const RunOptions& options, const std::string& folder);

  [[nodiscard]] std::optional<Result> take(const Node& step) const;
  // Gives `whole` a digest of the step, its files and all before it.
  void record(const Node& step, const Result& result, Result& whole);

 private:
  [[nodiscard]] std::string digest(const Node& step, const std::vector<InputRecord>& inputs) const;

  const Result& earlier_;
  bool checking_;
  std::string before_;  // the digest of all that comes before the next step
  std::size_t next_ = 0;
};

}  // namespace iruka::internal
