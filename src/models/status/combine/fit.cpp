#include "models/status/combine/fit.hpp"

#include "models/status/combine/areas.hpp"
#include "numerics/special/special.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal::combine {
namespace {

Reml model_of(const Data& data, const Terms& terms) {
  return Reml(data.factor
                  ? whiten(data.logs, terms.design, data.groups, *data.factor)
                  : whiten(data.logs, terms.design, data.groups, data.errors.own, data.errors.shared));
}

std::vector<AreaSum> sum_areas(const Sums& sums, const Terms& terms, const std::vector<Area>& areas) {
  std::vector<AreaSum> all;
  for (const Area& area : areas) all.push_back(sums.sum(area.blocks, 0, {{"stratum", area.name}}));
  if (terms.slope < 0) return all;
  for (const Area& area : areas)
    all.push_back(sums.sum(area.blocks, terms.last_year - terms.middle_year,
                           {{"stratum", area.name}, {"year", exact(terms.last_year)}}));
  return all;
}

// NaN where a year is not a number.
Vector centred_years(const BlockEstimates& estimates) {
  const Vector years = Vector::NullaryExpr(
      std::ssize(estimates), [&](Index i) { return parse_number(estimates[i].year).value_or(NAN); });
  return years.array() - years.mean();
}

// A mean over the years cannot stand for the last of them if there is a trend.
std::optional<double> missed_slope(const Data& data) {
  const Vector years = centred_years(data.estimates);
  if (!years.allFinite()) return std::nullopt;
  Terms terms = data.terms;
  const Index slope = terms.append(years);
  if (slope < 0 || terms.freedom() < 1) return std::nullopt;
  const Reml::Fit fit = model_of(data, terms).best();
  const double limit = student_quantile(0.95, static_cast<double>(terms.freedom()));
  if (std::abs(fit.beta[slope]) < limit * std::sqrt(fit.covariance(slope, slope))) return std::nullopt;
  return fit.beta[slope];
}

// One slope weighs small and large blocks alike, so it misleads about the total if their own slopes differ.
bool has_block_trends(const Data& data) {
  constexpr Index most_blocks = 50;
  Terms terms = data.terms;
  const Vector years = centred_years(data.estimates);
  const Index blocks = std::ssize(terms.blocks);
  if (!years.allFinite() || blocks == 1 || blocks > most_blocks) return false;
  const Index first = terms.design.size();
  for (Index b = 0; b < blocks && terms.freedom() > 1; ++b) {
    terms.append(Vector::NullaryExpr(years.size(),
                                     [&](Index i) { return terms.design.block_of[i] == b ? years[i] : 0; }));
  }
  const Index added = terms.design.size() - first;
  if (added == 0) return false;
  const Reml::Fit fit = model_of(data, terms).best();
  const Vector t = fit.beta.cwiseQuotient(fit.covariance.diagonal().cwiseSqrt()).tail(added);
  const double limit =
      student_quantile(1 - 0.025 / static_cast<double>(added), static_cast<double>(terms.freedom()));
  return !(t.cwiseAbs().maxCoeff() < limit);
}

}  // namespace

Fit fit_blocks(const Data& data, const CombineOptions& options) {
  const Reml model = model_of(data, data.terms);
  if (std::abs(model.log_likelihood(10) - model.log_likelihood(0)) < 1e-6)
    give_up(
        "The additional variance cannot be told from the other terms. Remove --trend, or add another year's "
        "estimates.");
  const Reml::Fit best = model.best();
  const auto [least, most] = model.interval(best);
  Fit fit{best.sd, least, most, evenly_spaced(0, 1.3 * (std::isfinite(most) ? most : 5), 60)};
  for (const double sd : fit.profile_sds)
    fit.profile.push_back(model.log_likelihood(sd) - best.log_likelihood);

  const Sums sums(data.terms, model, best, options.method == "corrected");
  fit.mode_ratio = sums.ratio("mode_ratio", data.terms.mode);
  fit.growth = sums.ratio("growth", data.terms.slope);
  fit.sums = sum_areas(sums, data.terms, areas_of(data.terms.blocks, options.area));

  if (data.terms.slope < 0) fit.missed_slope = missed_slope(data);
  fit.missed_block_trends = !fit.missed_slope && has_block_trends(data);
  return fit;
}

}  // namespace iruka::internal::combine
