// What the life-history files of the matrix model and of `pva` have in common.
#pragma once

#include "formats/toml/document.hpp"
#include "iruka/life_history.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal {

constexpr Range age_range = whole_from(1, 300);
constexpr Range generation_range{0, 200, true};
constexpr Range abundance_range{0, 1e9, true};
constexpr Range cv_range{0, 5};

struct Lifespan {
  int max_age = 0, first_reproduction = 0;
  std::optional<double> generation_time;
};

// The flag if it is given, else the file's key.
std::optional<double> flag_or_key(std::optional<double> flag, const Node& file, std::string_view key,
                                  Range range);
Lifespan read_lifespan(const Node& file, const LifeHistoryOptions& options, Record record);

// A table whose lists give a value from each age in `from_age` up to the next.
class AgeTable {
 public:
  AgeTable(const Node& table, int max_age);

  // For each age from 0. One number serves all ages.
  [[nodiscard]] std::vector<double> values(std::string_view key, Range range) const;

 private:
  const Node& table_;
  std::vector<double> starts_;
  int max_age_;
};

void declare_life_history(OptionSet& set, LifeHistoryOptions& options, const Names& results_for_file = {});

}  // namespace iruka::internal
