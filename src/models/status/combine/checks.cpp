// Whether the sum that `combine` gives can stand for the present abundance.
#include "models/status/combine/fit.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::combine {
namespace {

// NaN where a year is not a number.
Vector centred_years(const BlockEstimates& estimates) {
  const Vector years = Vector::NullaryExpr(
      std::ssize(estimates), [&](Index i) { return parse_number(estimates[i].year).value_or(NAN); });
  return years.array() - years.mean();
}

// A mean over the years cannot stand for the last of them if there is a trend.
void check_for_trend(Result& result, const BlockEstimates& estimates, Terms terms, const ModelOf& model_of) {
  const Vector years = centred_years(estimates);
  if (!years.allFinite()) return;
  const Index slope = terms.append(years);
  if (slope < 0 || terms.freedom() < 1) return;
  const Reml::Fit fit = model_of(terms).best();
  const double limit = student_quantile(0.95, static_cast<double>(terms.freedom()));
  if (std::abs(fit.beta[slope]) < limit * std::sqrt(fit.covariance(slope, slope))) return;
  warn(result, "poor-fit",
       "The estimates {} by about {} a year, so their mean over the years is not the present abundance. Add "
       "--trend, or use "
       "iruka trend.",
       fit.beta[slope] < 0 ? "fall" : "rise", percent(std::abs(std::expm1(fit.beta[slope]))));
}

// One slope weighs small and large blocks alike, so it misleads about the total if their own slopes differ.
void check_block_trends(Result& result, const BlockEstimates& estimates, Terms terms,
                        const ModelOf& model_of) {
  constexpr Index most_blocks = 50;
  const Vector years = centred_years(estimates);
  const Index blocks = std::ssize(terms.blocks);
  if (!years.allFinite() || blocks == 1 || blocks > most_blocks) return;
  const Index first = terms.design.size();
  for (Index b = 0; b < blocks && terms.freedom() > 1; ++b) {
    terms.append(Vector::NullaryExpr(years.size(),
                                     [&](Index i) { return terms.design.block_of[i] == b ? years[i] : 0; }));
  }
  const Index added = terms.design.size() - first;
  if (added == 0) return;
  const Reml::Fit fit = model_of(terms).best();
  const Vector t = fit.beta.cwiseQuotient(fit.covariance.diagonal().cwiseSqrt()).tail(added);
  if (t.cwiseAbs().maxCoeff() <
      student_quantile(1 - 0.025 / static_cast<double>(added), static_cast<double>(terms.freedom())))
    return;
  warn(result, "poor-fit",
       "Some blocks have trends of their own, which this model lacks, so the total may be far from the "
       "present one. Use iruka "
       "trend, which follows the total itself.");
}

}  // namespace

void check_combined(Result& result, const BlockEstimates& estimates, const Terms& terms,
                    const ModelOf& model_of) {
  if (terms.slope < 0) check_for_trend(result, estimates, terms, model_of);
  if (!has_warning(result, "poor-fit")) check_block_trends(result, estimates, terms, model_of);
  double last_year = 0;
  for (const BlockEstimate& one : estimates)
    last_year = std::max(last_year, parse_number(one.year).value_or(0));
  check_old_blocks(result, estimates, last_year);
}

}  // namespace iruka::internal::combine
