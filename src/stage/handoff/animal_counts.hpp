// The abundances of a photo-ID study. Later stages read them back as a TotalAbundance, which is the last, or
// as Abundances. A superpopulation takes in the dead, and is no part of either.
#pragma once

#include "stage/handoff/abundances.hpp"

namespace iruka::internal {

struct AnimalCounts {
  std::vector<Estimate> rows;                             // `abundance`, in the order of time
  Matrix covariance;                                      // relative, of the marked animals
  std::optional<std::pair<double, double>> marked_share;  // and its CV, by which they have been divided
  std::string years;                                      // of a closed population
  bool is_lower_bound = false;
};

// The rows themselves are among the stage's. This adds their errors, and what they stand for.
void hand_on(Result& result, const AnimalCounts& counts);

bool has_animal_counts(const Result& result);
// The labels of the last count.
Labels last_count(const Result& result);
// Notes what the counts leave out.
void describe_counts(const Result& result, const std::string& name, Record record);
// Notes how they become a series.
void describe_series(const Result& result, const std::string& name, Record record);
// Makes a series of one block of them, with a year for each.
void arrange_as_series(const Result& result, Abundances& abundances);

}  // namespace iruka::internal
