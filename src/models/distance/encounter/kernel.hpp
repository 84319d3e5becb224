// The parts of encounter_log_posterior of model.hpp that each step of the sampler needs, tuned for its speed.
// Each leaves out terms that its step does not change.
#pragma once

#include "models/distance/encounter/model.hpp"

namespace iruka::internal {

class EncounterKernel {
 public:
  EncounterKernel(const Survey& survey, Counts counts);

  // Of each block.
  [[nodiscard]] const Vector& counts() const { return counts_; }
  [[nodiscard]] const Vector& efforts() const { return efforts_; }

  // The terms of block j's likelihood that b_j enters.
  [[nodiscard]] double block_likelihood(Index j, double b, double phi) const;
  // For negative binomial counts, once sigma and z are set: the terms that b = beta + sigma z enters.
  void set_effects(double sigma, const Vector& z);
  [[nodiscard]] double likelihood(double beta, double phi) const;
  // The rest of the terms that phi enters.
  double dispersion_terms(double phi);

  // The density of the b_j with beta integrated out. `squares` is their sum of squares about their mean.
  [[nodiscard]] double rates_without_mean(double log_sigma, double sigma, double squares) const {
    return -(static_cast<double>(counts_.size()) - 1) * log_sigma - squares / (2 * square(sigma));
  }
  // The likelihood of Poisson counts given z, with beta integrated out. `score` is the sum of n_j z_j.
  double counts_without_mean(double sigma, const Vector& z, double score) {
    return sigma * score - total_ * log_exposure(sigma, z);
  }
  // log of the sum of l_j exp(sigma z_j).
  double log_exposure(double sigma, const Vector& z);

 private:
  void group_by_count();
  // Puts exp(sigma z_j), over its largest, in `effects_`. Returns the log of that largest.
  double scaled_effects(double sigma, const Vector& z);

  bool poisson_;
  Vector counts_, efforts_, effects_;
  double total_ = 0;
  // The lines, block after block. Those of block j start at first_line_[j].
  std::vector<Index> first_line_{0};
  Vector line_counts_, lengths_;
  // Lines with the same count share a logarithm, four to a row. A place without a line has a length of 0.
  Vector row_counts_;
  std::vector<Index> place_of_line_;
  // From set_effects: each place's mean at beta = -largest_effect_, and the sum of n_j sigma z_j.
  Matrix exposures_;
  double largest_effect_ = 0, score_ = 0;
  // The distinct counts, and how many lines have each. The first stands for phi alone.
  Vector distinct_, repeats_, log_gammas_, digammas_;
};

// log_count_probability of a line at each of these b and phi. `phi` is empty for Poisson counts.
Vector line_log_likelihood(double count, double length, const Vector& b, const Vector& phi);

}  // namespace iruka::internal
