// The abundances of `combine`, by the corrected formulas or by those of Kitakado et al. (2007).
#include "stage/rows/rows.hpp"

#include <numeric>

#include "models/status/combine/fit.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::combine {
namespace {

struct Area {
  std::string name;
  std::vector<Index> blocks;
};

// Each block, each of the user's areas, and the total.
std::vector<Area> areas_of(const Names& blocks, const Names& given) {
  std::vector<Area> areas;
  for (Index b = 0; b < std::ssize(blocks); ++b) areas.push_back({blocks[b], {b}});
  for (const std::string& text : given) {
    const auto [name, members] = parse_area(text);
    Area area{name};
    if (name == "Total" ||
        std::any_of(areas.begin(), areas.end(), [&](const Area& other) { return other.name == area.name; }))
      refuse("--area {} has the name of a block, another area or the total. Rename it.", in_quotes(name));
    for (const std::string& member : members) {
      if (!contains(blocks, member)) refuse("--area {}: {}", name, unknown_name("block", member, blocks));
      if (contains(area.blocks, index_of(blocks, member)))
        refuse("--area {} has the block {} twice. Name it once.", name, in_quotes(member));
      area.blocks.push_back(index_of(blocks, member));
    }
    areas.push_back(std::move(area));
  }
  areas.push_back({"Total", std::vector<Index>(blocks.size())});
  std::iota(areas.back().blocks.begin(), areas.back().blocks.end(), 0);
  return areas;
}

Estimate student_row(Key key, double value, double se, double df) {
  Estimate row = normal_row(std::move(key), value, se);
  row.lower = value - student_quantile(0.975, df) * se;
  row.upper = value + student_quantile(0.975, df) * se;
  row.df = df;
  return row;
}

class Rows {
 public:
  Rows(Result& result, const CombinedFit& fit, bool corrected)
      : result_(result),
        terms_(fit.terms),
        fit_(fit.best),
        sensitivity_(fit.model.sensitivity(fit_)),
        corrected_(corrected) {}

  // The sum of the area's blocks, `offset` years from the middle of the trend.
  void add_sum(const Area& area, double offset, const Labels& labels) const {
    std::vector<Index> used = area.blocks;
    if (terms_.slope >= 0) used.push_back(terms_.slope);
    const Index count = std::ssize(area.blocks);
    const Eigen::ArrayXd medians =
        (fit_.beta(area.blocks).array() + (terms_.slope < 0 ? 0 : offset * fit_.beta[terms_.slope])).exp();
    const Matrix covariance = block_covariance(area.blocks, offset);
    const double sum = medians.sum();
    Vector p = Vector::Constant(std::ssize(used), offset);
    p.head(count) = medians / sum;
    const double v = quadratic_form(p.head(count), covariance);
    const double df = freedom(p, used);
    add(result_, student_row({"log_abundance", labels}, std::log(sum), std::sqrt(v), df));
    if (!corrected_) {
      const auto [total, se] = sum_of_blocks(medians.log(), covariance);
      add(result_, lognormal_row({"abundance", labels}, total, se));
      return;
    }
    // The log of a sum of noisy terms is too high, by half the variance that the sum averages away.
    const double total = sum * std::exp((v - (medians * covariance.diagonal().array()).sum() / sum) / 2);
    add(result_, lognormal_row({"abundance", labels}, total, total * std::sqrt(std::expm1(v)), df));
    add(result_, point({"n_min", labels}, total * std::exp(student_quantile(0.2, df) * std::sqrt(v))));
    add(result_, point({"mean_abundance", labels},
                       total * std::exp((square(fit_.sd) + p.dot(sensitivity_.sampling(used))) / 2)));
  }

  void add_ratio(const char* quantity, Index term) const {
    if (term < 0) return;
    const double se = std::sqrt(fit_.covariance(term, term));
    Estimate row = student_row({quantity}, fit_.beta[term], se, freedom(Vector::Ones(1), {term}));
    for (std::optional<double>* figure : {&row.estimate, &row.lower, &row.upper})
      *figure = std::exp(figure->value_or(NAN));
    row.cv = se;
    row.se = se * std::exp(fit_.beta[term]);
    add(result_, row);
  }

 private:
  // Of the blocks' log abundances, `offset` years from the middle of the trend.
  [[nodiscard]] Matrix block_covariance(const std::vector<Index>& blocks, double offset) const {
    Matrix covariance = fit_.covariance(blocks, blocks);
    if (terms_.slope < 0) return covariance;
    const Vector with_trend = offset * fit_.covariance.col(terms_.slope)(blocks);
    covariance.colwise() += with_trend;
    covariance.rowwise() += with_trend.transpose();
    return covariance.array() + square(offset) * fit_.covariance(terms_.slope, terms_.slope);
  }

  // Satterthwaite's degrees of freedom for p' beta(used), but no fewer than the residuals have.
  [[nodiscard]] double freedom(const Vector& p, const std::vector<Index>& used) const {
    if (!corrected_) return HUGE_VAL;
    const double ratio = quadratic_form(p, fit_.covariance(used, used)) /
                         quadratic_form(p, sensitivity_.by_variance(used, used));
    return std::max(static_cast<double>(terms_.freedom()), square(ratio) * sensitivity_.information);
  }

  Result& result_;
  const Terms& terms_;
  const Reml::Fit& fit_;
  Reml::Sensitivity sensitivity_;
  bool corrected_;
};

void add_variance(Result& result, const CombinedFit& fit, bool corrected) {
  const auto [lower, upper] = fit.model.interval(fit.best);
  for (const auto& [quantity, power] : {std::pair{"additional_sd", 1}, {"additional_variance", 2}}) {
    Estimate row = point({quantity}, std::pow(fit.best.sd, power));
    row.lower = std::pow(lower, power);
    row.upper = std::pow(upper, power);
    add(result, row);
  }
  if (fit.best.sd == 0)
    warn(result, "on-bound",
         "The additional variance is estimated at its bound of 0, so the CVs of the abundances are of "
         "sampling error "
         "alone. An SD up to {} also fits.",
         rounded(upper, 2));
  if (fit.terms.freedom() < (corrected ? 3 : 30)) {
    warn(result, "few-repeats", "The additional variance rests on {}, {}",
         count_of(fit.terms.freedom(), "degree of freedom", "degrees of freedom"),
         corrected ? "so the intervals are very wide, and more so than the CVs suggest. Add another year's "
                     "estimates."
                   : "and the intervals take it as known, so they may be too narrow. Remove --method paper.");
  }
}

}  // namespace

std::pair<std::string, Names> parse_area(const std::string& text) {
  const auto [name, blocks] = split_once(text, '=').value_or(std::pair{"", ""});
  if (name.empty() || blocks.empty())
    refuse("--area is {}. Write it as in --area FGH=F+G+H.", in_quotes(text));
  return {name, split(blocks, '+')};
}

void add_combined_rows(Result& result, const CombinedFit& fit, const CombineOptions& options) {
  const Terms& terms = fit.terms;
  const bool corrected = options.method == "corrected";
  add_variance(result, fit, corrected);
  const Rows rows(result, fit, corrected);
  rows.add_ratio("mode_ratio", terms.mode);
  rows.add_ratio("growth", terms.slope);
  const std::vector<Area> areas = areas_of(terms.blocks, options.area);
  for (const Area& area : areas) rows.add_sum(area, 0, {{"stratum", area.name}});
  if (terms.slope < 0) return;
  for (const Area& area : areas)
    rows.add_sum(area, terms.last_year - terms.middle_year,
                 {{"stratum", area.name}, {"year", exact(terms.last_year)}});
  add_fact(result, "current_year", exact(terms.last_year));
}

}  // namespace iruka::internal::combine
