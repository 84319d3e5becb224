#include "models/distance/density/encounter_model.hpp"

#include <map>
#include <memory>

#include "numerics/mcmc/slice.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

// Past this the counts are Poisson to eight digits. Far past it, the two parts below cancel and leave only
// rounding error, which a sampler would take for a peak.
constexpr double largest_dispersion = 1e8;
// The priors have no weight to speak of beyond these. With a smaller share of its prior's scale, sigma would
// leave the blocks equal but for rounding, and dividing by it would then throw the chain out of range.
constexpr double least_sd_share = 1e-7;
constexpr double largest_log_rate = 200;

// The terms of a negative binomial's log probability that involve its mean, and those that do not.
double negative_binomial_kernel(double count, double log_mean, double dispersion) {
  return count * log_mean - (count + dispersion) * std::log(dispersion + std::exp(log_mean));
}

double negative_binomial_rest(double count, double dispersion) {
  return dispersion * std::log(dispersion) +
         (count > 0 ? log_gamma(count + dispersion) - log_gamma(dispersion) : 0);
}

class EncounterChain {
 public:
  EncounterChain(const Survey& survey, const BlockSdPrior& prior, Counts counts, Random random)
      : prior_(prior),
        automatic_(counts == Counts::automatic),
        negative_binomial_(counts != Counts::poisson),
        random_(random),
        blocks_(std::ssize(survey.blocks)),
        counts_(blocks_),
        efforts_(blocks_),
        log_rates(blocks_),
        standard_(blocks_),
        work_(blocks_) {
    const Vector line_counts = to_vector(survey.counts_by_line());
    for (const double count : line_counts) ++lines_with_count_[count];
    for (Index j = 0; j < blocks_; ++j) {
      const std::vector<Index>& lines = survey.blocks[j].lines;
      lines_.push_back({line_counts(lines),
                        Vector::NullaryExpr(std::ssize(lines),
                                            [&](Index k) { return std::log(survey.lines[lines[k]].effort); }),
                        Matrix(lines.size(), 2)});
      counts_[j] = lines_[j].counts.sum();
      efforts_[j] = survey.blocks[j].effort;
      log_rates[j] =
          std::log((counts_[j] + 0.5) / efforts_[j]) + 2 * random_.normal() / std::sqrt(counts_[j] + 4);
    }
    mean_ = log_rates.mean();
    // From far out in a tail a slice is so wide that its next point can be anywhere, so sigma must suit the
    // rates.
    const double spread = std::sqrt((log_rates.array() - mean_).square().mean() + 0.1);
    sd = std::min(spread, prior.scale) * (1 + random_.uniform()) / 2;
  }

  void sweep() {
    for (Index j = 0; j < blocks_; ++j) update_block(j);
    update_given_rates();
    update_given_standard();
    if (negative_binomial_) update_dispersion();
  }

 private:
  // The lines of one block.
  struct Lines {
    Vector counts, log_lengths;
    Matrix scratch;
  };

  double block_likelihood(Index j, double log_rate) {
    if (log_rate > largest_log_rate) return -HUGE_VAL;
    if (!negative_binomial_) return counts_[j] * log_rate - efforts_[j] * std::exp(log_rate);
    Lines& lines = lines_[j];
    return vector_math()
        .negative_binomial(lines.counts.data(), lines.log_lengths.data(), {log_rate, 1, dispersion},
                           lines.scratch.col(0).data(), lines.scratch.col(1).data(), lines.counts.size())
        .value;
  }

  double likelihood(double mean, double spread) {
    double sum = 0;
    for (Index j = 0; j < blocks_; ++j) sum += block_likelihood(j, mean + spread * standard_[j]);
    return sum;
  }

  // Of log sigma.
  [[nodiscard]] double log_prior(double log_sd, double spread) const {
    if (spread < least_sd_share * std::min(1.0, prior_.scale)) return -HUGE_VAL;
    if (prior_.uniform) return spread < prior_.scale ? log_sd : -HUGE_VAL;
    return log_sd - square(spread / prior_.scale) / 2;
  }

  template <class Likelihood>
  void update_sd(const Likelihood& log_likelihood, double width) {
    const auto density = [&](double log_sd) {
      const double spread = std::exp(log_sd);
      return log_prior(log_sd, spread) + log_likelihood(log_sd, spread);
    };
    sd = std::exp(slice_step(density, std::log(sd), width, random_));
  }

  void update_block(Index j) {
    const double precision = 1 / square(sd);
    const auto density = [&](double b) { return block_likelihood(j, b) - precision * square(b - mean_) / 2; };
    log_rates[j] = slice_step(density, log_rates[j], 4 / std::sqrt(precision + counts_[j]), random_);
  }

  // Sigma with beta integrated out, then beta.
  void update_given_rates() {
    const auto blocks = static_cast<double>(blocks_);
    const double centre = log_rates.mean();
    const double squares = (log_rates.array() - centre).square().sum();
    update_sd(
        [&](double log_sd, double spread) { return -(blocks - 1) * log_sd - squares / (2 * square(spread)); },
        3 / std::sqrt(blocks));
    mean_ = centre + sd / std::sqrt(blocks) * random_.normal();
  }

  // log of the sum of l_j exp(sigma z_j).
  double log_exposure(double spread) {
    const double largest = spread * standard_.maxCoeff();
    work_ = spread * standard_.array() - largest;
    vector_math().exp(work_.data(), work_.data(), blocks_);
    return largest + std::log(work_.dot(efforts_));
  }

  // For Poisson counts exp(beta) is then gamma, so it too can be integrated out.
  void update_given_standard() {
    standard_ = (log_rates.array() - mean_) / sd;
    const double total = counts_.sum();
    const double width = 3 / std::sqrt(1 + total / 20);
    if (negative_binomial_) {
      update_sd([&](double, double spread) { return likelihood(mean_, spread); }, width);
      mean_ =
          slice_step([&](double mean) { return likelihood(mean, sd); }, mean_, 4 / std::sqrt(total), random_);
    } else {
      const double score = counts_.dot(standard_);
      update_sd([&](double, double spread) { return spread * score - total * log_exposure(spread); }, width);
      mean_ = std::log(random_.gamma(total)) - log_exposure(sd);
    }
    log_rates = mean_ + sd * standard_.array();
  }

  void set_dispersion(double log_dispersion) {
    dispersion = std::min(std::exp(log_dispersion), largest_dispersion);
  }

  void update_dispersion() {
    const auto density = [&](double x) {
      set_dispersion(x);
      double sum = likelihood(mean_, sd) + (automatic_ ? -x / 2 - std::exp(-x / 2) : -square(x / 2) / 2);
      for (const auto& [count, lines] : lines_with_count_)
        sum += lines * negative_binomial_rest(count, dispersion);
      return sum;
    };
    set_dispersion(log_dispersion_ = slice_step(density, log_dispersion_, 3, random_));
  }

  BlockSdPrior prior_;
  bool automatic_, negative_binomial_;
  Random random_;
  std::vector<Lines> lines_;
  std::map<double, double> lines_with_count_;
  Index blocks_;
  Vector counts_, efforts_;

 public:
  Vector log_rates;
  double sd = 1, dispersion = 1;

 private:
  double mean_ = 0, log_dispersion_ = 0;
  Vector standard_, work_;
};

}  // namespace

BlockSdPrior parse_block_sd(const std::string& text) {
  const auto [family, scale] = split_once(text, ':').value_or(std::pair{"", ""});
  const double value = parse_number(scale).value_or(0);
  if ((family != "half-normal" && family != "uniform") || value < 1e-3 || value > 1000) {
    refuse("--block-sd cannot be {}. Write half-normal:2 or uniform:100, with any scale from 0.001 to 1000.",
           in_quotes(text));
  }
  return {family == "uniform", value};
}

Counts parse_counts(const std::string& text) {
  return text == "poisson"  ? Counts::poisson
         : text == "negbin" ? Counts::negative_binomial
                            : Counts::automatic;
}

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
                    for (Index i = from; i < std::min(to, plan.warmup); ++i) chain.sweep();
                    for (Index i = std::max(from, plan.warmup); i < to; ++i) {
                      for (int sweep = 0; sweep < sweeps; ++sweep) chain.sweep();
                      const Index row = number * plan.per_chain + i - plan.warmup;
                      draws.log_rates.row(row) = chain.log_rates;
                      draws.block_sd[row] = chain.sd;
                      if (negative_binomial) draws.dispersion[row] = chain.dispersion;
                    }
                  });
  return draws;
}

Vector line_log_likelihood(const Line& line, double count, const EncounterDraws& draws,
                           const std::vector<Index>& chosen) {
  Vector values = draws.log_rates.col(line.block)(chosen).array() + std::log(line.effort);
  if (draws.dispersion.size() == 0) {
    Vector means(values.size());
    vector_math().exp(values.data(), means.data(), means.size());
    values = count * values - means;
  } else {
    for (Index i = 0; i < values.size(); ++i) {
      const double dispersion = draws.dispersion[chosen[i]];
      values[i] =
          negative_binomial_kernel(count, values[i], dispersion) + negative_binomial_rest(count, dispersion);
    }
  }
  return values.array() - log_gamma(count + 1);
}

// Given a block's total its counts are multinomial, and Haldane (1937) gives the statistic's exact
// variance. A chi-square scaled to that mean and variance holds where expected counts are small.
std::optional<Estimate> dispersion_test(const Survey& survey) {
  const std::vector<double> counts = survey.counts_by_line();
  double statistic = 0;
  double mean = 0;
  double variance = 0;
  for (const Block& block : survey.blocks) {
    double total = 0;
    for (const Index line : block.lines) total += counts[line];
    const auto lines = static_cast<double>(block.lines.size());
    if (total < 2 || lines < 2) continue;
    for (const Index line : block.lines) {
      const double expected = total * survey.lines[line].effort / block.effort;
      statistic += square(counts[line] - expected) / expected;
      variance += 1 / expected;
    }
    mean += lines - 1;
    variance += 2 * (lines - 1) - (lines * lines + 2 * lines - 2) / total;
  }
  if (!(variance > 1e-9)) return std::nullopt;
  Estimate row = point({"dispersion_ratio"}, statistic / mean);
  row.p_value = chi_square_tail(statistic * 2 * mean / variance, 2 * mean * mean / variance);
  return row;
}

}  // namespace iruka::internal
