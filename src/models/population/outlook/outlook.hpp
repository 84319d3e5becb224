// What many projected trajectories say: the reduction, the chance of extinction, and the Red List reading.
#pragma once

#include "iruka/life_history.hpp"
#include "numerics/linear/matrix.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

class Outlook {
 public:
  static constexpr int never = 30'000;

  // What the Red List's criteria need to know of the species.
  struct Species {
    std::optional<double> generation_time, mature_share;
  };

  // With no generation time, a given horizon is taken to be three generations.
  Outlook(const OutlookOptions& options, Index trials, const Species& species, Result& result);

  // A trajectory has a size for each year from 0 to this.
  [[nodiscard]] int length() const { return length_; }
  // Takes one trial; threads may record different ones at once. `one_sex` is the first year with one sex
  // left, where the model has sexes.
  void record(Index trial, const Vector& sizes, std::optional<int> one_sex = std::nullopt);
  // Adds the rows, the words and the figures.
  void report(Result& result, const RunOptions& options, bool has_sexes) const;

 private:
  using Years = std::vector<std::int16_t>;

  void add_rows(Result& result, const RunOptions& options, bool has_sexes) const;
  void add_red_list(Result& result) const;
  void add_small_and_declining(Result& result, double mature) const;
  void add_reduction_bands(Result& result) const;
  void present(Result& result, bool has_sexes) const;
  [[nodiscard]] Figure trajectory_figure(const Result& result) const;
  [[nodiscard]] Figure extinction_figure(bool has_sexes) const;
  [[nodiscard]] Figure reduction_figure() const;

  std::optional<double> generation_time_, mature_share_;
  int years_, horizon_, length_;
  std::vector<double> thresholds_;
  std::vector<double> starts_, reductions_;
  std::vector<std::vector<double>> declines_;  // over each category's span of criterion C1, for each trial
  std::vector<Years> first_below_;             // for each threshold and trial
  Years extinct_;                              // as criterion E has it
  Matrix trajectories_;  // a column for each of the first trials, as many as memory allows
};

}  // namespace iruka::internal
