#include "stage/options/stage.hpp"

#include <map>

#include "iruka/correct.hpp"
#include "models/status/correct/g0_model.hpp"
#include "models/status/estimates/read_blocks.hpp"
#include "models/status/estimates/resampler.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/track_line.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::correct {
namespace {

// Each estimate's g(0), and the relative error that each independent source gives it.
struct Corrections {
  Vector g0;
  Errors errors;
};

// The user's classes; else one for each set of conditions that an earlier step counted; else one for all.
std::vector<ConditionClass> choose_classes(const CorrectOptions& options, const BlockEstimate& first) {
  std::vector<ConditionClass> classes;
  for (const std::string& text : options.classes) {
    classes.push_back(parse_class(text));
    const auto same = [&](const ConditionClass& other) {
      return fold_name(other.name) == fold_name(classes.back().name);
    };
    if (std::count_if(classes.begin(), classes.end(), same) > 1)
      refuse("--class {} is given twice. Give its covariates together, with commas between.",
             in_quotes(classes.back().name));
  }
  for (const ClassTally& tally : first.tallies) {
    if (options.classes.empty() && !tally.conditions.empty())
      classes.push_back({describe(tally.conditions), tally.conditions});
  }
  return classes.empty() ? std::vector<ConditionClass>{{"all"}} : classes;
}

bool counts_for(const ClassTally& tally, const ConditionClass& one) {
  if (tally.conditions.empty()) return fold_name(tally.name) == fold_name(one.name);
  if (tally.conditions.size() == 1 && tally.conditions[0].second == one.name) return true;
  return std::all_of(tally.conditions.begin(), tally.conditions.end(), [&](const auto& label) {
    return same_value(label_of(one.covariates, label.first), label.second);
  });
}

Vector class_counts(const BlockEstimate& estimate, const std::vector<ConditionClass>& classes) {
  if (classes.size() == 1 && (estimate.tallies.empty() || classes[0].covariates.empty()))
    return Vector::Ones(1);
  Vector counts = Vector::Constant(std::ssize(classes), -1);
  for (const ClassTally& tally : estimate.tallies) {
    const auto found = std::find_if(classes.begin(), classes.end(),
                                    [&](const ConditionClass& one) { return counts_for(tally, one); });
    const std::string what =
        tally.conditions.empty() ? "the column " + in_quotes("n_" + tally.name) : describe(tally.conditions);
    if (found == classes.end())
      refuse("{}: no class takes the sightings of {}. Add a --class for them.", estimate.place, what);
    if (std::isnan(tally.count))
      refuse("{}: {} must hold a count of sightings. Write 0 where there were none.", estimate.place, what);
    double& count = counts[found - classes.begin()];
    count = std::max(count, 0.0) + tally.count;
  }
  Index lacking = 0;
  if (counts.minCoeff(&lacking) < 0) {
    refuse(
        "{} has no count of sightings for the class {}. Give the table a column n_{}, or run abundance with "
        "--tally.",
        estimate.place, in_quotes(classes[lacking].name), classes[lacking].name);
  }
  if (counts.sum() == 0 && estimate.estimate > 0)
    refuse("{} has an estimate above 0 but no sighting in any class. Check its counts.", estimate.place);
  return counts;
}

// Hakamada et al. (2018), eq. 8: g = sum(n) / sum(n / g_class), less the offset.
Corrections from_model(const BlockEstimates& estimates, const CorrectOptions& options,
                       const std::string& group, Result& result) {
  const G0Model model(options.model, group, result);
  const std::vector<ConditionClass> classes = choose_classes(options, estimates[0]);
  model.check(classes, result);
  const Coefficients& coefficients = model.coefficients();
  std::vector<G0Model::Value> values;
  for (const ConditionClass& one : classes) {
    values.push_back(model.at(one, options.platform));
    add(result, probability_row({"g0", {{"class", one.name}}}, values.back().g0,
                                std::sqrt(quadratic_form(values.back().gradient, coefficients.covariance))));
  }

  const auto platforms_alike = [&](const ConditionClass& one) {
    return model.at(one, "1").g0 == model.at(one, "2").g0;
  };
  warn_unused(
      result,
      {{"platform", options.platform == "2" && std::all_of(classes.begin(), classes.end(), platforms_alike)}},
      "the model gives both platforms the same g(0)");

  const Index rows = std::ssize(estimates);
  Matrix counts(rows, classes.size());
  for (Index i = 0; i < rows; ++i) counts.row(i) = class_counts(estimates[i], classes);
  Vector g0(rows);
  Matrix slopes = Matrix::Zero(rows, coefficients.mean.size());
  for (Index i = 0; i < rows; ++i) {
    // A block without sightings takes the conditions of the others.
    Vector weights =
        counts.row(i).sum() > 0 ? Vector(counts.row(i)) : Vector(counts.colwise().sum().array() + 1e-9);
    weights /= weights.sum();
    double inverse = 0;
    for (Index c = 0; c < weights.size(); ++c) {
      if (weights[c] == 0) continue;
      inverse += weights[c] / values[c].g0;
      slopes.row(i) += weights[c] / square(values[c].g0) * values[c].gradient;
    }
    g0[i] = 1 / inverse - options.offset;
    slopes.row(i) /= square(inverse) * g0[i];
  }
  if (options.g0_cv)
    return {g0, Errors::gather(std::vector(rows, model.stated_errors(options.platform, *options.g0_cv)))};
  return {g0, g0_errors(coefficients).through(-slopes)};
}

Corrections from_value(Index rows, const CorrectOptions& options, const std::string& group, Result& result) {
  const TrackLine value = read_track_line(options, group, result);
  const double g0 = value.g0 - options.offset;
  Errors errors = Errors::gather(std::vector(rows, value.errors));
  if (!options.g0_cv) errors.loadings *= value.g0 / g0;
  return {Vector::Constant(rows, g0), errors};
}

// The result is one analysis, so the draws of several must be made to belong together.
BlockEstimates with_joint_draws(BlockEstimates estimates, std::int64_t seed) {
  const Resampler resampler(estimates);
  if (resampler.analyses_with_draws() < 2) return estimates;
  std::size_t count = 0;
  for (const BlockEstimate& one : estimates) count = std::max(count, one.draws.size());
  Matrix draws(count, estimates.size());
  Random random(seed, Stream::bootstrap);
  for (Index row = 0; row < draws.rows(); ++row) draws.row(row) = resampler.draw(random);
  for (Index i = 0; i < draws.cols(); ++i) {
    if (!estimates[i].draws.empty()) estimates[i].draws = to_list(draws.col(i));
  }
  return estimates;
}

// The draws of all rows take the same errors of g(0).
std::vector<double> corrected_draws(std::vector<double> draws, Index row, const Corrections& corrections,
                                    const CorrectOptions& options) {
  Random shared(options.seed, Stream::track_line);
  Random own(options.seed, Stream::track_line, row + 1);
  const double cv = corrections.errors.loadings.row(row).norm();
  const double to_log_scale = cv > 0 ? std::sqrt(log_variance(cv)) / cv : 0;
  for (double& draw : draws) {
    double error = std::sqrt(log_variance(options.additional_cv)) * own.normal();
    for (const double loading : corrections.errors.loadings.row(row))
      error += to_log_scale * loading * shared.normal();
    draw *= std::exp(error) / corrections.g0[row];
  }
  return draws;
}

// A CV that is too small to be true is raised here, since the rows that show it are not handed on.
double stated_cv(const BlockEstimate& one) {
  return std::max(one.cv, std::sqrt(square(one.least_own_cv) + variance_of(one.shared)));
}

void add_corrected(Result& result, const BlockEstimates& estimates, const Corrections& corrections,
                   const CorrectOptions& options) {
  std::vector<Key> keys;
  std::map<std::string, SharedError> inherited;
  for (Index i = 0; i < std::ssize(estimates); ++i) {
    const BlockEstimate& one = estimates[i];
    const double g0 = corrections.g0[i];
    const double g0_cv = corrections.errors.loadings.row(i).norm();
    if (!(g0 > 1e-3 && g0 <= 1))
      refuse("{}: g(0) comes to {}, but must be above 0 and at most 1. Check --offset and the classes.",
             one.place, rounded(g0));
    keys.push_back({"abundance", one.labels()});
    add(result, probability_row({"g0", one.labels()}, g0, g0 * g0_cv));
    add(result, lognormal_row({"uncorrected", one.labels()}, one.estimate, one.estimate * one.cv));
    if (one.draws.empty()) {
      add(result,
          lognormal_row(keys.back(), one.estimate / g0,
                        one.estimate / g0 * std::hypot(stated_cv(one), g0_cv, options.additional_cv)));
    } else {
      result.draws.push_back({keys.back(), 1, corrected_draws(one.draws, i, corrections, options)});
      Estimate row = draws_row(keys.back(), result.draws.back().values);
      set_product_moments(row, one.mean / g0, stated_cv(one),
                          std::sqrt(std::expm1(log_variance(g0_cv) + log_variance(options.additional_cv))));
      add(result, row);
    }
    if (one.effort > 0)
      add(result, point({"effort", one.labels()}, one.effort,
                        one.effort_unit.starts_with("as in") ? "" : one.effort_unit));
    if (one.area > 0) add(result, point({"area", one.labels()}, one.area, one.area_unit));
    if (one.per_sighting > 0)
      add(result, point({"animals_per_sighting", one.labels()}, one.per_sighting / g0));
    for (const auto& [source, loading] : one.shared) {
      SharedError& error = inherited.try_emplace(source, SharedError{source}).first->second;
      error.rows.push_back(keys.back());
      error.loadings.push_back(loading);
    }
  }
  for (auto& entry : inherited) result.shared_errors.push_back(std::move(entry.second));
  add_shared_errors(result, keys, corrections.errors);
  add_abundance_covariance(result, keys);
  add_fact(result, "g0", exact(corrections.g0.mean()));
}

Figure correction_figure(const Result& result) {
  Panel abundance = interval_panel(rows_of(result, "abundance"), "Abundance (animals)");
  abundance.layers[0].label = "Corrected";
  Layer before = interval_panel(rows_of(result, "uncorrected"), "").layers[0];
  before.lower = before.upper = {};
  before.label = "With g(0) = 1";
  before.colour = 1;
  abundance.layers.push_back(std::move(before));
  Panel g0 = interval_panel(rows_of(result, "g0"), "g(0)");
  g0.y.to = 1;
  return {"correction",
          "Estimates before and after correction",
          "Whiskers are 95% intervals. The estimates share the error of g(0), so it does not average away "
          "between them.",
          {abundance, g0}};
}

void present(Result& result, const Corrections& corrections, const CorrectOptions& options) {
  const std::string least = rounded(corrections.g0.minCoeff(), 3);
  const std::string most = rounded(corrections.g0.maxCoeff(), 3);
  result.page.title = "Estimates corrected for g(0)";
  result.page.headline = fmt::format(
      "A g(0) of {} raises {} by {} on average.", least == most ? least : least + " to " + most,
      count_of(corrections.g0.size(), "estimate"), percent(corrections.g0.cwiseInverse().mean() - 1));
  add_listing(result, "Corrected abundance", {{"", "abundance"}}, Shown::in_summary);
  add_listing(result, "g(0)", {{"", "g0"}}, Shown::in_summary);
  add_listing(result, "Before correction", {{"", "uncorrected"}}, Shown::in_report);
  add_highlight(result, "Last corrected estimate", "abundance", rows_of(result, "abundance").back()->labels);
  result.page.figures.push_back(correction_figure(result));
  result.page.methods = fmt::format(
      "Each estimate was divided by {}{} (Hakamada et al. 2018). The CV of g(0) was {}, and was added in "
      "quadrature to that of the estimate{}. All estimates share that error.",
      options.model.empty() ? "one value of g(0)"
                            : "the harmonic mean of g(0) over the conditions of its sightings",
      options.offset == 0 ? "" : fmt::format(", less {}", options.offset),
      options.g0_cv       ? fmt::format("set at {}", *options.g0_cv)
      : options.g0.number ? "taken to be 0"
                          : "found by the delta method",
      options.additional_cv == 0 ? "" : fmt::format(" and to an additional CV of {}", options.additional_cv));
}

Result analyse(const CorrectOptions& options) {
  if (options.model.empty() == options.g0.empty())
    refuse("Give either --model, with a --class for each class of conditions, or one value with --g0.");
  if (options.model.empty() && !options.classes.empty())
    refuse("--class needs --model. With --g0, one value serves all rows.");
  BlockReading reading = BlockReading::of(options);
  reading.classes = !options.model.empty();
  return analyse_blocks(
      {options.file}, reading,
      [&](const BlockEstimates& estimates, const std::string& group, Result& result) {
        refuse_repeats(estimates, &BlockEstimate::labels);
        if (estimates[0].corrected)
          refuse("{} is already corrected for g(0). Use the result from before the correction.",
                 options.file.name);
        const Corrections corrections = options.model.empty()
                                            ? from_value(std::ssize(estimates), options, group, result)
                                            : from_model(estimates, options, group, result);
        stop_if_checking(options, result);
        add_corrected(result, with_joint_draws(estimates, options.seed), corrections, options);
        present(result, corrections, options);
      });
}

void declare(OptionSet& set, CorrectOptions& options) {
  set.add("file", &options.file, "FILE", "Estimates made with g(0) = 1: a table, or an earlier result")
      .from({"abundance", "bayes"})
      .positional();
  set.add("model", &options.model, "FILE", "A g0 result, or published coefficients in TOML").from({"g0"});
  set.add("class", &options.classes, "NAME:X=V",
          "A class of conditions and its covariates, as in good:beaufort=2")
      .checked_by(parse_class);
  declare_track_line(set, options);
  set.add("offset", &options.offset, "X", "Subtract this from each g(0)").within({-1, 1});
  set.add("additional-cv", &options.additional_cv, "C", "A further CV for each estimate, as a fraction")
      .within({0, 3});
  declare_block_reading(set, options);
}

constexpr StageOf<CorrectOptions> stage{
    "correct",
    "Correct earlier estimates for animals missed on the track line",
    "iruka example brydes-whales\n  iruka correct brydes-whales/estimates.csv --g0 0.672 --g0-cv 0.25",
    declare,
    analyse,
    "draws.csv correction"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::correct

iruka::Result iruka::correct(const CorrectOptions& options) { return internal::correct::stage(options); }
