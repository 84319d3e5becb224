#include "models/distance/encounter/kernel.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// The priors have no weight to speak of beyond this.
constexpr double largest_log_rate = 200;

// The terms of a negative binomial's log probability that involve its mean, and those that do not.
double terms_with_mean(double count, double log_mean, double dispersion) {
  return count * log_mean - (count + dispersion) * std::log(dispersion + std::exp(log_mean));
}

double terms_without_mean(double count, double dispersion) {
  return dispersion * std::log(dispersion) +
         (count > 0 ? log_gamma(count + dispersion) - log_gamma(dispersion) : 0);
}

}  // namespace

EncounterKernel::EncounterKernel(const Survey& survey, Counts counts)
    : poisson_(counts == Counts::poisson),
      counts_(survey.blocks.size()),
      efforts_(survey.blocks.size()),
      work_(survey.blocks.size()) {
  const std::vector<double> line_counts = survey.counts_by_line();
  for (const double count : line_counts) ++lines_with_count_[count];
  for (Index j = 0; j < counts_.size(); ++j) {
    const Block& block = survey.blocks[j];
    const Index size = std::ssize(block.lines);
    Lines& lines = lines_.emplace_back(Lines{Vector(size), Vector(size), Matrix(size, 2)});
    for (Index k = 0; k < size; ++k) {
      lines.counts[k] = line_counts[block.lines[k]];
      lines.log_lengths[k] = std::log(survey.lines[block.lines[k]].effort);
    }
    counts_[j] = lines.counts.sum();
    efforts_[j] = block.effort;
  }
  total_ = counts_.sum();
}

double EncounterKernel::block_likelihood(Index j, double b, double phi) {
  if (b > largest_log_rate) return -HUGE_VAL;
  if (poisson_) return counts_[j] * b - efforts_[j] * std::exp(b);
  Lines& lines = lines_[j];
  return vector_math()
      .negative_binomial(lines.counts.data(), lines.log_lengths.data(), {b, 1, phi},
                         lines.scratch.col(0).data(), lines.scratch.col(1).data(), lines.counts.size())
      .value;
}

double EncounterKernel::likelihood(double beta, double sigma, const Vector& z, double phi) {
  double sum = 0;
  for (Index j = 0; j < z.size(); ++j) sum += block_likelihood(j, beta + sigma * z[j], phi);
  return sum;
}

double EncounterKernel::dispersion_terms(double phi) const {
  double sum = 0;
  for (const auto& [count, lines] : lines_with_count_) sum += lines * terms_without_mean(count, phi);
  return sum;
}

double EncounterKernel::log_exposure(double sigma, const Vector& z) {
  const double largest = sigma * z.maxCoeff();
  work_ = sigma * z.array() - largest;
  vector_math().exp(work_.data(), work_.data(), work_.size());
  return largest + std::log(work_.dot(efforts_));
}

Vector line_log_likelihood(double count, double length, const Vector& b, const Vector& phi) {
  Vector values = b.array() + std::log(length);
  if (phi.size() == 0) {
    Vector means(values.size());
    vector_math().exp(values.data(), means.data(), means.size());
    values = count * values - means;
  }
  for (Index i = 0; i < phi.size(); ++i)
    values[i] = terms_with_mean(count, values[i], phi[i]) + terms_without_mean(count, phi[i]);
  return values.array() - log_gamma(count + 1);
}

}  // namespace iruka::internal
