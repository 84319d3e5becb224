#include "models/population/growth/fit.hpp"

#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::growth {
namespace {

// The figures by age come from this many trials at most, which bounds the memory.
constexpr Index most_kept = 20'000;

const std::vector<Key>& by_age_keys() {
  static const std::vector<Key> keys{{"survival"},
                                     {"stable_age"},
                                     {"reproductive_value"},
                                     {"expected_offspring"},
                                     {"elasticity", {{"rate", "survival"}}},
                                     {"elasticity", {{"rate", "fertility"}}}};
  return keys;
}

// The quantities of by_age_keys, one after another.
Vector by_age(const Leslie& matrix, double growth) {
  const Index ages = matrix.survival.size();
  const Vector stable = matrix.stable_ages(growth);
  const Vector value = matrix.future_offspring(growth);
  // The elasticity of the element from age j to age i is a_ij v_i w_j / (growth v'w) (Caswell 2001).
  const Vector flow = matrix.survival.cwiseProduct(stable) / (growth * value.dot(stable));
  Vector next_value = Vector::Zero(ages);
  next_value.head(ages - 1) = value.tail(ages - 1);
  // Equation 2-3-4 counts from the end of the age's own year.
  const Vector expected = matrix.future_offspring(1).cwiseQuotient(matrix.survival);
  Vector all(6 * ages);
  all << matrix.survival, stable, value, expected, flow.cwiseProduct(next_value),
      flow.cwiseProduct(matrix.calves);
  return all;
}

std::vector<Estimate> summarise_ages(const Matrix& kept, Index ages, const RunOptions& options) {
  std::vector<Estimate> rows(kept.cols());
  parallel_for(kept.cols(), options, "", [&](Index column) {
    const Key& key = by_age_keys()[column / ages];
    rows[column] = draws_row({key.quantity, key.labels + Labels{{"age", std::to_string(column % ages)}}},
                             to_list(kept.col(column)));
  });
  return rows;
}

}  // namespace

Fit fit_trials(const BorrowedLife& life, const GrowthOptions& options) {
  const Index ages = life.max_age() + 1;
  std::vector<double> growths(options.trials);
  Matrix kept(std::min<Index>(options.trials, most_kept), std::ssize(by_age_keys()) * ages);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    const BorrowedLife own = life;  // NOLINT(performance-unnecessary-copy-initialization): see `draw`
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::survival, trial);
      const Leslie matrix = own.draw(random);
      growths[trial] = matrix.growth();
      if (trial < kept.rows()) kept.row(trial) = by_age(matrix, growths[trial]);
    }
  });

  const std::vector<Estimate> rows = summarise_ages(kept, ages, options);
  const auto part = [&](Index which) {
    return std::vector(rows.begin() + which * ages, rows.begin() + (which + 1) * ages);
  };
  const auto declines =
      std::count_if(growths.begin(), growths.end(), [](double growth) { return growth < 1; });
  return {{draws_row(growth_key(), growths), std::move(growths), 1, life.summary()},
          share_row({"p_decline"}, static_cast<double>(declines), options.trials),
          part(0),
          part(1),
          part(2),
          part(3),
          part(4),
          part(5)};
}

}  // namespace iruka::internal::growth
