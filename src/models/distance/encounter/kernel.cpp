#include "models/distance/encounter/kernel.hpp"

#include <map>

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// The priors have no weight to speak of beyond this.
constexpr double largest_log_rate = 120;

// The part of a negative binomial's log probability that phi enters, at each of these means and phi.
Vector dispersed_terms(double count, const Vector& means, const Vector& phi) {
  Vector values(means.size());
  for (Index i = 0; i < phi.size(); ++i) {
    values[i] = -count * std::log(phi[i] + means[i]) - phi[i] * std::log1p(means[i] / phi[i]);
  }
  if (count == 0) return values;
  Vector log_gammas(2 * phi.size());
  Vector digammas(log_gammas.size());
  log_gammas << phi.array() + count, phi;
  vector_math().log_gamma(log_gammas.data(), log_gammas.data(), digammas.data(), log_gammas.size());
  return values + (log_gammas.head(phi.size()) - log_gammas.tail(phi.size()));
}

}  // namespace

EncounterKernel::EncounterKernel(const Survey& survey, Counts counts)
    : poisson_(counts == Counts::poisson),
      counts_(Vector::Zero(std::ssize(survey.blocks))),
      efforts_(survey.blocks.size()),
      effects_(survey.blocks.size()),
      line_counts_(survey.lines.size()),
      lengths_(survey.lines.size()) {
  const std::vector<double> by_line = survey.counts_by_line();
  for (Index j = 0, k = 0; j < counts_.size(); ++j) {
    for (const Index line : survey.blocks[j].lines) {
      counts_[j] += line_counts_[k] = by_line[line];
      lengths_[k++] = survey.lines[line].effort;
    }
    first_line_.push_back(k);
    efforts_[j] = survey.blocks[j].effort;
  }
  total_ = counts_.sum();
  group_by_count();
}

void EncounterKernel::group_by_count() {
  std::map<double, std::vector<Index>> lines_with_count;
  for (Index k = 0; k < first_line_.back(); ++k) lines_with_count[line_counts_[k]].push_back(k);
  Index rows = 0;
  for (const auto& entry : lines_with_count) rows += (std::ssize(entry.second) + 3) / 4;
  row_counts_.resize(rows);
  exposures_.setZero(rows, 4);
  place_of_line_.resize(first_line_.back());
  distinct_ = repeats_ = log_gammas_ = digammas_ = Vector::Zero(std::ssize(lines_with_count) + 1);
  repeats_[0] = -static_cast<double>(first_line_.back());
  Index row = -1;
  Index kind = 0;
  for (const auto& [count, lines] : lines_with_count) {
    distinct_[++kind] = count;
    repeats_[kind] = static_cast<double>(lines.size());
    for (Index i = 0; i < std::ssize(lines); ++i) {
      if (i % 4 == 0) row_counts_[++row] = count;
      place_of_line_[lines[i]] = i % 4 * rows + row;
    }
  }
}

double EncounterKernel::block_likelihood(Index j, double b, double phi) const {
  if (b > largest_log_rate) return -HUGE_VAL;
  if (poisson_) return counts_[j] * b - efforts_[j] * std::exp(b);
  const Index first = first_line_[j];
  return counts_[j] * b - vector_math().count_logs(line_counts_.data() + first, lengths_.data() + first,
                                                   std::exp(b), phi, first_line_[j + 1] - first);
}

double EncounterKernel::scaled_effects(double sigma, const Vector& z) {
  const double largest = sigma * z.maxCoeff();
  effects_ = sigma * z.array() - largest;
  vector_math().exp(effects_.data(), effects_.data(), effects_.size());
  return largest;
}

void EncounterKernel::set_effects(double sigma, const Vector& z) {
  largest_effect_ = scaled_effects(sigma, z);
  score_ = sigma * counts_.dot(z);
  for (Index j = 0; j < z.size(); ++j) {
    for (Index k = first_line_[j]; k < first_line_[j + 1]; ++k)
      exposures_(place_of_line_[k]) = lengths_[k] * effects_[j];
  }
}

double EncounterKernel::likelihood(double beta, double phi) const {
  if (beta + largest_effect_ > largest_log_rate) return -HUGE_VAL;
  return total_ * beta + score_ -
         vector_math().count_logs_by_four(row_counts_.data(), exposures_.data(),
                                          std::exp(beta + largest_effect_), phi, row_counts_.size());
}

double EncounterKernel::dispersion_terms(double phi) {
  log_gammas_ = distinct_.array() + phi;
  vector_math().log_gamma(log_gammas_.data(), log_gammas_.data(), digammas_.data(), log_gammas_.size());
  // Each line has phi log phi, and each empty place gives back the (count + phi) log phi that it took.
  const double unseen = 4 * row_counts_.sum() - total_;
  return repeats_.dot(log_gammas_) + (static_cast<double>(exposures_.size()) * phi + unseen) * std::log(phi);
}

double EncounterKernel::log_exposure(double sigma, const Vector& z) {
  const double largest = scaled_effects(sigma, z);
  return largest + std::log(effects_.dot(efforts_));
}

Vector line_log_likelihood(double count, double length, const Vector& b, const Vector& phi) {
  const Vector log_means = b.array() + std::log(length);
  Vector means(log_means.size());
  vector_math().exp(log_means.data(), means.data(), means.size());
  const Vector rest = phi.size() == 0 ? Vector(-means) : dispersed_terms(count, means, phi);
  return (count * log_means + rest).array() - log_gamma(count + 1);
}

}  // namespace iruka::internal
