#include "stage/options/stage.hpp"

#include "iruka/g0.hpp"
#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/detection/goodness_of_fit.hpp"
#include "models/distance/detection/survey_page.hpp"
#include "models/distance/g0/page.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::g0 {
namespace {

// p_i = p.(0, z_i) w_i / W. The two likelihoods share no parameter, so their errors are independent.
Detections point_independence(const MarkRecapture& platforms, const Detections& pooled) {
  const Chances on_line = platforms.at_distance(0)[2];
  const Index own = platforms.size();
  const Index all = own + pooled.covariance.cols();
  Detections joint{on_line.p.cwiseProduct(pooled.p), Matrix(pooled.p.size(), all), Matrix::Zero(all, all),
                   stack(platforms.errors(), pooled.errors)};
  joint.log_p_gradient << on_line.p.cwiseInverse().asDiagonal() * on_line.gradient, pooled.log_p_gradient;
  joint.covariance.topLeftCorner(own, own) = platforms.covariance();
  joint.covariance.bottomRightCorner(all - own, all - own) = pooled.covariance;
  return joint;
}

Detections full_independence(const MarkRecapture& platforms) {
  const Chances mean = platforms.over_strip();
  return {mean.p, mean.p.cwiseInverse().asDiagonal() * mean.gradient, platforms.covariance(),
          platforms.errors()};
}

// All sightings, those at each level of each condition, and those at each combination.
std::vector<Level> condition_levels(const DoublePlatform& data, const Formula& formula) {
  const Index count = data.survey.count();
  Names names = formula.columns();
  std::erase_if(names, [&](const std::string& name) {
    const std::vector<double>& values = covariate_named(data.conditions, name).values;
    return is_distance(name) || !std::equal(values.begin(), values.begin() + count, values.begin() + count);
  });
  std::vector<Level> levels{all_sightings(data.survey.reported_count())};
  std::vector<Names> sets;
  for (const std::string& name : names) sets.push_back({name});
  if (names.size() > 1) sets.push_back(names);
  for (const Names& set : sets) {
    for (Level& level : covariate_levels(data.conditions, set, data.survey.own_count()))
      levels.push_back(std::move(level));
  }
  return levels;
}

void add_g0_rows(Result& result, const DoublePlatform& data, const DoublePlatformModel& model) {
  const MarkRecapture::ByPlatform on_line = model.mark_recapture.at_distance(0);
  const std::array platforms{"1", "2", "either"};
  for (const Level& level : condition_levels(data, model.mark_recapture.formula())) {
    for (int j = 0; j < 3; ++j) {
      Matrix gradient = Matrix::Zero(data.survey.count(), model.detections.covariance.cols());
      gradient.leftCols(model.mark_recapture.size()) = on_line[j].gradient;
      const auto [g0, se, slope] = population_mean(model.detections, level.sightings, on_line[j].p, gradient);
      const Key key{"g0", Labels{{"platform", platforms[j]}} + level.labels};
      const bool at_an_end = model.mark_recapture.separated() && (g0 < 1e-3 || g0 > 1 - 1e-4);
      add(result, at_an_end ? point(key, g0) : probability_row(key, g0, se));
      if (level.labels.empty() && !at_an_end)
        add_shared_errors(result, {key}, model.detections.errors.through(slope.transpose() / g0));
    }
  }
}

// What `correct` needs to evaluate the model for other conditions.
void add_mark_recapture(Result& result, const DoublePlatform& data, const MarkRecapture& platforms) {
  const Formula& formula = platforms.formula();
  add_coefficients(result, "mr", platforms.coefficients());
  add_fact(result, "mr", formula.text);
  for (const Variable& variable : formula.variables) {
    const Covariate& condition = covariate_named(data.conditions, variable.column);
    if (is_observer(variable.column) ||
        (condition.levels.empty() && variable.transform != Variable::Transform::factor))
      continue;
    for (const Index row : find_profiles({&condition.values}, data.detected.size()).first_row)
      add_fact(result, "level", condition.text(condition.values[row]), {{"covariate", variable.column}});
  }
  if (platforms.separated()) {
    warn(result, "separation",
         "In the mark-recapture model {}, some sightings are always or never duplicates, so its coefficients "
         "have no finite estimate and its errors are too small. Merge levels, or drop a term.",
         in_quotes(formula.text));
  } else if (!platforms.optimum().converged) {
    warn(result, "not-converged", "The mark-recapture model {} did not converge. Use fewer terms.",
         in_quotes(formula.text));
  }
  if (const Names& dropped = platforms.design().dropped(); !dropped.empty()) {
    warn(result, "not-identified",
         "The mark-recapture model leaves out {}, which the sightings cannot tell from the other terms.",
         list_in_words(dropped));
  }
}

Result model_rows(const DoublePlatform& data, const DoublePlatformModel& model, const G0Options& options) {
  const Survey& survey = data.survey;
  const MarkRecapture& platforms = model.mark_recapture;
  Result result;
  add_mark_recapture(result, data, platforms);
  const double mr_aic = 2 * (static_cast<double>(platforms.size()) - platforms.optimum().value);
  double distance_aic = 0;
  if (const DetectionFit* fit = model.detection) {
    distance_aic = fit->aic();
    for (const Warning& warning : fit->warnings) Record(result).add_warning(warning);
    add_coefficients(result, "detection", fit->coefficients);
    add_fact(result, "key", fit->curve.model.form().code());
    const std::vector<double> quantiles = fitted_quantiles(*fit);
    add_goodness_of_fit(result, survey, *fit, quantiles, {});
    result.page.figures.push_back(quantile_figure(quantiles));
  } else {
    distance_aic =
        -2 * (platforms.as_observed()[2].p.array() / (survey.width * model.detections.p.array())).log().sum();
  }
  add(result, point({"aic"}, mr_aic + distance_aic));
  add(result, point({"aic_mark_recapture"}, mr_aic));
  add(result, point({"aic_distances"}, distance_aic));
  add_g0_rows(result, data, model);
  add_mean_detection(result, survey, model.detections, {});
  if (model.detections.p.minCoeff() > 1e-4) {
    add_abundance(result, survey, model.detections, options.variance, {});
    add_fact(result, "g0", exact(value_of(result, "g0", {{"platform", "either"}})));
  } else {
    note(result,
         "Some sightings have next to no chance of detection under this model, so it gives no abundance.");
  }
  return result;
}

void analyse_tables(const G0Options& options, const SurveyTables& tables, Result& result) {
  const bool full = options.independence == "full";
  if (full && !(options.key.empty() && options.scale.empty()))
    warn(result, "unused-option",
         "Under full independence there is no separate detection function, so --key and --scale are not "
         "used.");
  warn_unused(result, {{"min-shape", full && options.min_shape != 1}},
              "under full independence there is no separate detection function");
  const std::vector<Formula> scale = parse_formulas(full ? Names() : options.scale, {"1"});
  const std::vector<Formula> formulas = parse_formulas(options.mr, {"distance"});
  const DoublePlatform data = read_double_platform(tables, options, scale, formulas, result);
  warn_unused(result, {{"variance", options.variance != "R2" && !data.survey.has_replicate_lines()}},
              "no stratum has two lines");
  stop_if_checking(options, result);
  const std::vector<DetectionFit> curves =
      full ? std::vector<DetectionFit>()
           : fit_detection(data.survey, options.key, scale, "", options.min_shape, result);

  std::vector<MarkRecapture> platforms;
  for (const Formula& formula : formulas) platforms.emplace_back(data, formula);
  std::vector<DoublePlatformModel> candidates;
  for (const MarkRecapture& one : platforms) {
    if (full) candidates.push_back({one, nullptr, full_independence(one)});
    for (const DetectionFit& curve : curves)
      candidates.push_back({one, &curve, point_independence(one, curve.detections)});
  }
  NamedResults models;
  Names names;
  for (const DoublePlatformModel& model : candidates) {
    names.push_back("mr ~ " + model.mark_recapture.formula().text +
                    (full ? "" : "; " + model.detection->name()));
    models.emplace_back(names.back(), model_rows(data, model, options));
  }
  result = on_top_of(result, choose_model(std::move(models), {{"aic"}, "AIC"},
                                          {{{"g0", {{"platform", "1"}}}, "g(0), platform 1"},
                                           {{"g0", {{"platform", "either"}}}, "g(0), either"}}));
  present_g0(result, data, candidates[std::max<Index>(0, index_of(names, fact_of(result, "model")))],
             options);
}

Result analyse(const G0Options& options) {
  Result result = analyse_survey(
      options, [&](const SurveyTables& tables, Result& one) { analyse_tables(options, tables, one); });
  if (options.mr.empty()) Record(result).settle("mr", "distance");
  if (options.key.empty() && options.independence == "point") Record(result).settle("key", Names{"hn", "hr"});
  if (options.scale.empty() && options.independence == "point") Record(result).settle("scale", "1");
  return result;
}

void declare(OptionSet& set, G0Options& options) {
  declare_survey(set, options, {"hn", "hr"});
  set.add("mr", &options.mr, "FORMULA",
          "Covariates of each platform's chance of detection; repeat to compare (default distance)")
      .checked_by(parse_formula);
  set.add("independence", &options.independence, "KIND", "Where the platforms are independent")
      .one_of({"point", "full"});
  set.add("platform-columns", &options.platform_columns, "A,B",
          "The two 0/1 columns of a file with one row a sighting")
      .comma_separated();
  declare_min_shape(set, options.min_shape);
  declare_variance(set, options.variance);
  declare_table(set, options);
}

constexpr StageOf<G0Options> stage{
    "g0",
    "The chance of detection on the track line, from two platforms",
    "iruka example brydes-whales\n  iruka g0 brydes-whales/simulated-double-platform.csv --mr distance --mr "
    "'distance + beaufort'",
    declare,
    analyse,
    "detection goodness-of-fit abundance density"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::g0

iruka::Result iruka::g0(const G0Options& options) { return internal::g0::stage(options); }
