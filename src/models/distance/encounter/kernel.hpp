// The parts of encounter_log_posterior of model.hpp that each step of the sampler needs, tuned for its speed.
// Each leaves out terms that its step does not change.
#pragma once

#include <map>

#include "models/distance/encounter/model.hpp"

namespace iruka::internal {

class EncounterKernel {
 public:
  EncounterKernel(const Survey& survey, Counts counts);

  // Of each block.
  [[nodiscard]] const Vector& counts() const { return counts_; }
  [[nodiscard]] const Vector& efforts() const { return efforts_; }

  // The terms of block j's likelihood that b_j enters.
  double block_likelihood(Index j, double b, double phi);
  // Their sum, at b = beta + sigma z.
  double likelihood(double beta, double sigma, const Vector& z, double phi);
  // The terms that phi enters alone.
  [[nodiscard]] double dispersion_terms(double phi) const;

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
  // The lines of one block.
  struct Lines {
    Vector counts, log_lengths;
    Matrix scratch;
  };

  bool poisson_;
  std::vector<Lines> lines_;
  std::map<double, double> lines_with_count_;
  Vector counts_, efforts_, work_;
  double total_ = 0;
};

// log_count_probability of a line at each of these b and phi. `phi` is empty for Poisson counts.
Vector line_log_likelihood(double count, double length, const Vector& b, const Vector& phi);

}  // namespace iruka::internal
