// The kernel's part for the total's course: the priors of N_ref, r, w, eta, tau and omega, and the likelihood
// of each year's sum of sightings, n_y ~ Poisson(E_y N_y exp(eta_y)). E_y, the exposure, is the number of
// sightings that each animal gives.
#pragma once

#include "models/status/trend/bayes/line_kernel.hpp"

namespace iruka::internal::trend {

// Tiny CVs make a funnel of the usual parameters. So each count is approximated by a normal observation of
// its log, a Kalman filter gives the exact posterior of that linear model for the present tau and omega, and
// the parameters are its standard normal errors. The density makes up the difference, so nothing is
// approximate.
class CurveKernel {
 public:
  // `offsets` are the years less the reference, ascending.
  CurveKernel(Vector offsets, const Vector& sightings, Priors prior);

  // The parameters are one for r, one for each of tau and omega, then those of the levels and of eta.
  [[nodiscard]] Index size() const { return first_survey_ + (has_survey_error() ? years_ : 0); }
  [[nodiscard]] Vector centre() const;

  // The log density, up to a constant, and its gradient. The second is by log E, and may be null.
  double operator()(const double* at, const double* log_exposure, double* gradient, double* by_log_exposure);

  struct State {
    double slope = 0, process_sd = 0, survey_sd = 0;
    Vector levels;  // log N_ref + w_y
  };

  const State& state_at(const double* at, const double* log_exposure);

 private:
  using Dual = internal::Dual<2>;

  // Given the last level, this one is pulled towards mean - r tilt, and eta towards what the count then
  // lacks.
  template <class T>
  struct Year {
    T mean, tilt, pull, spread, survey_pull, survey_spread;
  };

  // The log likelihood of r is evidence + score r - information r^2 / 2.
  template <class T>
  struct Filter {
    std::vector<Year<T>> years;
    T evidence, score, information;
  };

  [[nodiscard]] bool has_process() const { return prior_.tau_mean > 0; }
  [[nodiscard]] bool has_survey_error() const { return prior_.omega_mean > 0; }

  void set_targets(const double* log_exposure);
  Dual set_spreads(const double* at, Dual& process_sd, Dual& survey_sd) const;
  template <class T>
  void run_filter(Filter<T>& filter, const T& process_sd, const T& survey_sd) const;
  template <class T, class Visit>
  void walk(const Filter<T>& filter, const T& slope, const double* at, const Visit& visit) const;
  template <class T>
  T slope_at(const Filter<T>& filter, double own, T& value) const;
  double poisson_remainder();
  double evaluate(const double* at, double* gradient);
  double chain_to_errors(double* gradient) const;

  Priors prior_;
  Index years_, first_level_, first_survey_;
  Vector offsets_;
  NormalCounts counts_;
  LineKernel line_;
  Vector targets_;        // log(observed / E)
  Vector gaps_, ratios_;  // the log of expected over observed sightings, with eta, and its exp; both padded
  Vector by_gap_;
  Eigen::MatrixX2d gap_slopes_;  // by the parameters of tau and omega
  Filter<double> filter_;
  Filter<Dual> dual_filter_;
  State state_;
};

}  // namespace iruka::internal::trend
