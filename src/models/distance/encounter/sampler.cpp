#include "models/distance/encounter/sampler.hpp"

#include <memory>

#include "models/distance/encounter/kernel.hpp"
#include "numerics/mcmc/slice.hpp"
#include "numerics/parallel/parallel.hpp"

namespace iruka::internal {
namespace {

// Past this the counts are Poisson to eight digits. Far past it, the two parts of the negative binomial
// cancel and leave only rounding error, which a sampler would take for a peak.
constexpr double largest_dispersion = 1e8;
// The prior has no weight to speak of below this share of its scale. There sigma would leave the blocks equal
// but for rounding, and dividing by it would then throw the chain out of range.
constexpr double least_sd_share = 1e-7;

class EncounterChain {
 public:
  EncounterChain(const Survey& survey, const BlockSdPrior& prior, Counts counts, Random random)
      : prior_(prior),
        counts_(counts),
        kernel_(survey, counts),
        random_(random),
        own_rates_(((kernel_.counts().array() + 0.5) / kernel_.efforts().array()).log()),
        b_(survey.blocks.size()),
        z_(survey.blocks.size()) {
    for (Index j = 0; j < b_.size(); ++j)
      b_[j] = own_rates_[j] + 2 * random_.normal() / std::sqrt(kernel_.counts()[j] + 4);
    beta_ = b_.mean();
    // From far out in a tail a slice is so wide that its next point can be anywhere, so sigma must suit the
    // rates.
    const double spread = std::sqrt((b_.array() - beta_).square().mean() + 0.1);
    sigma_ = std::min(spread, prior.scale) * (1 + random_.uniform()) / 2;
  }

  // Jumps are cheaper than slices but can stick in a tail, so sweeps take turns.
  void sweep(bool may_jump) {
    if (may_jump && counts_ == Counts::poisson) {
      for (Index j = 0; j < b_.size(); ++j) jump_block(j);
    } else {
      for (Index j = 0; j < b_.size(); ++j) update_block(j);
    }
    update_given_rates();
    update_given_standard();
    if (counts_ != Counts::poisson) update_dispersion();
  }

  void store(EncounterDraws& draws, Index row) const {
    draws.log_rates.row(row) = b_;
    draws.block_sd[row] = sigma_;
    if (counts_ != Counts::poisson) draws.dispersion[row] = phi_;
  }

 private:
  template <class Likelihood>
  void update_sd(const Likelihood& log_likelihood, double width) {
    const auto density = [&](double log_sigma) {
      const double sigma = std::exp(log_sigma);
      if (sigma < least_sd_share * std::min(1.0, prior_.scale)) return -HUGE_VAL;
      return log_sd_prior(prior_, log_sigma) + log_likelihood(log_sigma, sigma);
    };
    sigma_ = std::exp(slice_step(density, std::log(sigma_), width, random_));
  }

  void update_block(Index j) {
    const double precision = 1 / square(sigma_);
    const auto density = [&](double b) {
      return kernel_.block_likelihood(j, b, phi_) - precision * square(b - beta_) / 2;
    };
    b_[j] = slice_step(density, b_[j], 4 / std::sqrt(precision + kernel_.counts()[j]), random_);
  }

  // A Metropolis-Hastings step, whose proposal takes the block's own log rate as a normal observation.
  void jump_block(Index j) {
    const double precision = 1 / square(sigma_);
    const double weight = kernel_.counts()[j] + 0.5;
    const double sd = 1 / std::sqrt(precision + weight);
    const double mean = (precision * beta_ + weight * own_rates_[j]) * square(sd);
    const auto log_ratio = [&](double b) {
      return kernel_.block_likelihood(j, b, phi_) -
             (precision * square(b - beta_) - square((b - mean) / sd)) / 2;
    };
    const double proposal = mean + sd * random_.normal();
    if (log_ratio(proposal) - log_ratio(b_[j]) > -random_.exponential()) b_[j] = proposal;
  }

  // Sigma with beta integrated out, then beta.
  void update_given_rates() {
    const auto blocks = static_cast<double>(b_.size());
    const double centre = b_.mean();
    const double squares = (b_.array() - centre).square().sum();
    update_sd(
        [&](double log_sigma, double sigma) { return kernel_.rates_without_mean(log_sigma, sigma, squares); },
        3 / std::sqrt(blocks));
    beta_ = centre + sigma_ / std::sqrt(blocks) * random_.normal();
  }

  // For Poisson counts exp(beta) is then gamma, so it too can be integrated out.
  void update_given_standard() {
    z_ = (b_.array() - beta_) / sigma_;
    const double total = kernel_.counts().sum();
    const double width = 3 / std::sqrt(1 + total / 20);
    if (counts_ == Counts::poisson) {
      const double score = kernel_.counts().dot(z_);
      update_sd([&](double, double sigma) { return kernel_.counts_without_mean(sigma, z_, score); }, width);
      beta_ = std::log(random_.gamma(total)) - kernel_.log_exposure(sigma_, z_);
    } else {
      const auto given_sd = [&](double, double sigma) {
        kernel_.set_effects(sigma, z_);
        return kernel_.likelihood(beta_, phi_);
      };
      update_sd(given_sd, width);
      kernel_.set_effects(sigma_, z_);
      beta_ = slice_step([&](double beta) { return kernel_.likelihood(beta, phi_); }, beta_,
                         4 / std::sqrt(total), random_);
    }
    b_ = beta_ + sigma_ * z_.array();
  }

  // The kernel has the present effects.
  void update_dispersion() {
    const auto phi_at = [](double log_phi) { return std::min(std::exp(log_phi), largest_dispersion); };
    const auto density = [&](double log_phi) {
      const double phi = phi_at(log_phi);
      return kernel_.likelihood(beta_, phi) + log_dispersion_prior(counts_, log_phi) +
             kernel_.dispersion_terms(phi);
    };
    log_phi_ = slice_step(density, log_phi_, 3, random_);
    phi_ = phi_at(log_phi_);
  }

  BlockSdPrior prior_;
  Counts counts_;
  EncounterKernel kernel_;
  Random random_;
  Vector own_rates_;  // the log of each block's, from its own count
  Vector b_, z_;      // z = (b - beta) / sigma
  double beta_ = 0, sigma_ = 1, phi_ = 1, log_phi_ = 0;
};

}  // namespace

EncounterDraws sample_encounters(const Survey& survey, const BlockSdPrior& prior, Counts counts,
                                 const ChainPlan& plan) {
  const bool negative_binomial = counts != Counts::poisson;
  // Sweeps for each draw kept: about what it takes to forget the last. Heavy tails take longer.
  const int sweeps = prior.uniform || prior.scale > 5 ? 6 : 2;
  EncounterDraws draws{Matrix(plan.draws(), std::ssize(survey.blocks)), Vector(plan.draws()),
                       Vector(negative_binomial ? plan.draws() : 0)};
  std::vector<std::unique_ptr<EncounterChain>> chains(plan.chains);
  parallel_chains(plan.chains, plan.warmup + plan.per_chain, plan.run, "",
                  [&](Index number, Index from, Index to) {
                    if (from == 0) {
                      chains[number] = std::make_unique<EncounterChain>(
                          survey, prior, counts, Random(plan.run.seed, Stream::encounters, number));
                    }
                    EncounterChain& chain = *chains[number];
                    for (Index i = from; i < std::min(to, plan.warmup); ++i) chain.sweep(false);
                    for (Index i = std::max(from, plan.warmup); i < to; ++i) {
                      for (int sweep = 0; sweep < sweeps; ++sweep) chain.sweep(sweep % 2 == 0);
                      chain.store(draws, number * plan.per_chain + i - plan.warmup);
                    }
                  });
  return draws;
}

}  // namespace iruka::internal
