#include <set>
#include <tuple>

#include "core/figures.hpp"
#include "demography/mortality_model.hpp"
#include "demography/stages.hpp"
#include "inference/intervals.hpp"
#include "inference/parallel.hpp"
#include "inference/posterior_rows.hpp"
#include "inference/special.hpp"
#include "inference/vector_math.hpp"
#include "io/account.hpp"
#include "io/earlier.hpp"
#include "io/estimate_columns.hpp"
#include "io/selection.hpp"
#include "io/shared_cv.hpp"
#include "io/years.hpp"
#include "iruka/viability.hpp"

namespace iruka {
namespace {

constexpr std::string_view weibull_prefix = "weibull:";

struct Series {
  std::vector<Observation> observations;
  Names names{"abundance"};
  int first_year = 0, last_year = 0;
  bool has_abundance = false;
};

Series read_series(const Frame& frame, Result& result) {
  const auto [year, kind, cv] = std::array{frame.column("year"), frame.column("kind"), frame.column("cv")};
  const std::optional<Column> name = frame.find("series");
  const Column estimate = estimate_column(frame, result);
  Series series;
  Years years;
  std::set<std::tuple<std::string, double, double, double>> rows;
  for (const std::string& index : name ? frame.values("series") : Names()) {
    const auto has_it = [&, &kinds = kind](Index row) {
      return name->text(row) == index && lower_case(kinds.text(row)) == "index";
    };
    if (std::any_of(frame.rows().begin(), frame.rows().end(), has_it))
      series.names.push_back("index " + index);
  }
  for (const Index row : frame.rows()) {
    const std::string what = lower_case(kind.label(row));
    if (what != "abundance" && what != "index")
      kind.reject(row, "{} is neither 'abundance' nor 'index'. Write one of the two.",
                  in_quotes(kind.text(row)));
    const std::string label = what == "index" && name ? "index " + std::string(name->label(row)) : what;
    if (!contains(series.names, label)) series.names.push_back(label);
    const std::optional<double> spread = cv.fraction(row, {0, 5, true});
    if (!spread) cv.reject(row, "the estimate has no CV. Give one, as a fraction.");
    const double when = year.required(row, whole_from(0, 9999));
    years.emplace(when, year.place(row));
    series.observations.push_back(
        {when, estimate.required(row, {0, 1e12, true}), *spread, index_of(series.names, label)});
    if (!rows.emplace(label, when, series.observations.back().estimate, *spread).second)
      estimate.reject(row, "this estimate is in an earlier row too, and would count twice. Delete one.");
    series.has_abundance = series.has_abundance || what == "abundance";
  }
  check_years(years, 50, infinity, result);
  std::sort(series.observations.begin(), series.observations.end(),
            [](const Observation& a, const Observation& b) {
              return std::tie(a.series, a.elapsed, a.estimate) < std::tie(b.series, b.elapsed, b.estimate);
            });
  series.first_year = static_cast<int>(years.begin()->first);
  series.last_year = static_cast<int>(years.rbegin()->first);
  if (series.last_year - series.first_year > 500)
    refuse("{} has years from {} to {}. Write each in full, as in 2006.", frame.name(), series.first_year,
           series.last_year);
  for (Observation& one : series.observations) one.elapsed -= series.first_year;

  std::set<std::pair<Index, double>> seen;
  std::set<Index> used;
  for (const Observation& one : series.observations) {
    seen.emplace(one.series, one.elapsed);
    used.insert(one.series);
  }
  if (seen.size() == used.size())
    give_up(
        "{} has neither abundances nor an index in two different years, so it shows no change. Add another "
        "year.",
        frame.name());
  return series;
}

Weibull read_growth_prior(const Input& input, const std::string& group, Result& result) {
  if (input.name.starts_with(weibull_prefix)) {
    const Names numbers = split(input.name.substr(weibull_prefix.size()), ',');
    const Weibull prior{parse_number(numbers.empty() ? "" : numbers.front()).value_or(0),
                        parse_number(numbers.size() == 2 ? numbers[1] : "").value_or(0)};
    if (!(prior.shape >= 1 && prior.shape <= 1e6 && prior.scale > 0.5 && prior.scale < 2)) {
      refuse(
          "--growth-prior is {}. Give the shape and then the scale of the yearly growth factor, as in "
          "weibull:118.7,1.06.",
          in_quotes(input.name));
    }
    return prior;
  }
  if (!is_result(input))
    refuse("--growth-prior is {}, but must be weibull:SHAPE,SCALE or a growth result.",
           in_quotes(input.name));
  const auto growth = load_analysis(input, "--growth-prior", {"growth"}, group, result);
  const Draws* draws = find_draws(*growth, {"growth"});
  if (draws == nullptr || !(growth->at("growth").se > 1e-6))
    refuse("The growth in {} does not vary between trials. Give its survival rates an SD.", input.name);
  for (const char* fact : {"generation_time", "mature_share"}) add_fact(result, fact, fact_of(*growth, fact));
  return fit_weibull(draws->values);
}

// Ten times the largest abundance, scaled up by as much as any series has changed.
double default_abundance_max(const Series& series) {
  double largest = 1;
  double change = 1;
  for (const Observation& one : series.observations) {
    if (one.series == 0) largest = std::max(largest, one.estimate);
    for (const Observation& other : series.observations) {
      if (one.series > 0 && other.series == one.series)
        change = std::max(change, one.estimate / other.estimate);
    }
  }
  return std::ceil(10 * largest * change);
}

// The draws of a series after so many years.
Vector grown(const Vector& first, const Vector& log_growth, Index years) {
  Vector values = log_growth * static_cast<double>(years);
  vector_math().exp(values.data(), values.data(), values.size());
  values.array() *= first.array();
  return values;
}

// One series with its fitted curve. The abundance's years also become rows.
Panel fit_series(Result& result, const Series& series, Index which, const Vector& first,
                 const Vector& log_growth, const RunOptions& options) {
  std::vector<Estimate> rows(series.last_year - series.first_year + 1);
  parallel_for(std::ssize(rows), options, "", [&](Index years) {
    rows[years] = draws_row({"abundance", {{"year", std::to_string(series.first_year + years)}}},
                            to_list(grown(first, log_growth, years)));
  });
  for (const Estimate& row : rows) {
    if (which == 0 && result.find(row.quantity, row.labels) == nullptr) add(result, row);
  }
  Panel panel{
      .x = {.title = "Year", .plain = true},
      .y = {.title = which == 0 ? "Abundance (animals)" : "I" + series.names[which].substr(1), .from = 0},
      .layers = fan_layers(pointers_to(rows), "year", "Median")};
  panel.layers.push_back(points_layer("Estimate", 1));
  for (const Observation& one : series.observations) {
    if (one.series == which)
      add_point(panel.layers.back(), series.first_year + one.elapsed,
                lognormal_row({}, one.estimate, one.estimate * one.cv));
  }
  return panel;
}

// Pearson's test, at the mean of the draws.
void check_fit(Result& result, const MortalityModel& model, const Vector& typical) {
  double statistic = 0;
  for (const Observation& one : model.observations) {
    statistic += square((one.estimate / (model.first_value(typical, one.series) *
                                         std::exp(model.shared_error(typical, one.series)) *
                                         std::pow(MortalityModel::growth(typical), one.elapsed)) -
                         1) /
                        one.cv);
  }
  if (chi_square_tail(statistic, std::max(1.0, static_cast<double>(std::ssize(model.observations) -
                                                                   model.indices - 2))) < 0.005) {
    warn(result, "poor-fit",
         "The estimates lie further from the fitted curve than their CVs allow. Mortality may have changed, "
         "or the population may have grown faster than --growth-prior allows.");
  }
}

void present(Result& result, const Series& series, const MortalityModel& model, const ChainPlan& plan) {
  Page& page = result.page;
  const Estimate& mortality = result.at("human_mortality");
  const Labels last{{"year", std::to_string(series.last_year)}};
  page.title = "Human-caused mortality";
  page.headline = fmt::format(
      "People kill {} of the animals each year (95% interval {} to {}), and the population changes by a "
      "factor of {} a year.",
      percent(mortality.estimate.value_or(0)), percent(mortality.lower.value_or(0)),
      percent(mortality.upper.value_or(0)), rounded(value_of(result, "growth"), 3));
  add_highlight(result, "Human-caused mortality", "human_mortality");
  add_highlight(result, "Growth", "growth");
  add_highlight(result, fmt::format("Abundance in {}", series.last_year), "abundance", last);
  add_listing(result, "Mortality",
              {{"Human-caused mortality", "human_mortality"},
               {"Natural growth factor", "natural_growth"},
               {"Growth factor", "growth"},
               {fmt::format("Abundance in {}", series.last_year), "abundance", last}},
              Shown::in_summary);
  const Panel density{.x = {.title = "Human-caused mortality (a year)"},
                      .y = {.title = "Probability density", .from = 0},
                      .layers = {density_histogram(result.draws[0].values, "Posterior"),
                                 vertical_rule(value_of(result, "human_mortality"), "Median")}};
  page.figures.push_back({"mortality",
                          "Human-caused mortality",
                          "Any shortfall from natural growth is put down to people, so this depends on the "
                          "prior for natural growth.",
                          {density}});
  show_sampling(result, {{"Human-caused mortality", "human_mortality"}, {"Growth factor", "growth"}});
  page.methods = fmt::format(
      "Abundance was modelled as changing each year by natural growth times one minus human-caused "
      "mortality, and {} had normal errors with their stated CVs (Hashimoto 2015). "
      "The priors were Weibull (shape {}, scale {}) for natural growth, uniform for mortality, uniform up to "
      "{} for the first abundance, and flat for the log of each index's scale. {}",
      count_of(std::ssize(series.observations), "estimate"), rounded(model.prior.shape),
      rounded(model.prior.scale), rounded(model.abundance_max), sampling_methods(plan));
}

// What is reported of the posterior, so that the sampler's own draws need not be kept.
struct SeriesDraws {
  Vector growth, log_growth, natural_growth;
  std::vector<Vector> first_values;  // of each series
  Vector typical;                    // the mean of the parameters
  Index divergences = 0;
};

SeriesDraws draw_series(const MortalityModel& model, const ChainPlan& plan) {
  const Posterior posterior = sample(model.target(), plan);
  const Index count = plan.draws();
  SeriesDraws draws{Vector(count),        Vector(count), Vector(count), {}, posterior.draws.colwise().mean(),
                    posterior.divergences};
  for (Index which = 0; which <= model.indices; ++which) draws.first_values.emplace_back(count);
  parallel_runs(count, 4000, plan.run, "", [&](Index from, Index to) {
    Vector at;
    for (Index i = from; i < to; ++i) {
      at = posterior.draws.row(i);
      draws.growth[i] = MortalityModel::growth(at);
      draws.natural_growth[i] = model.natural_growth(at);
      for (Index which = 0; which <= model.indices; ++which)
        draws.first_values[which][i] = model.first_value(at, which);
    }
    vector_math().log(&draws.growth[from], &draws.log_growth[from], to - from);
  });
  return draws;
}

void check_bound(Result& result, const Series& series, const MortalityModel& model, const Vector& first) {
  if ((first.array() > 0.9 * model.abundance_max).count() * 40 <= first.size()) return;
  warn(result, "on-bound",
       "The abundance in {} presses against its prior's limit of {}, which holds the mortality down. "
       "Raise --abundance-max, unless that limit is known.",
       series.first_year, rounded(model.abundance_max));
}

// The observations, with CVs that leave out the error which the abundances share.
std::vector<Observation> without_shared_error(std::vector<Observation> observations,
                                              const MortalityOptions& options, Result& result) {
  double least = HUGE_VAL;
  for (const Observation& one : observations) least = one.series == 0 ? std::min(least, one.cv) : least;
  if (options.shared_cv == 0 || !includes_shared_cv(least, options.shared_cv, options.file.name, result))
    return observations;
  for (Observation& one : observations) {
    if (one.series == 0)
      one.cv = std::sqrt((square(one.cv) - square(options.shared_cv)) / (1 + square(options.shared_cv)));
  }
  return observations;
}

void analyse_series(const Series& series, const MortalityOptions& options, const std::string& group,
                    Result& result) {
  if (!series.has_abundance) {
    warn_unused(result,
                {{"abundance-max", options.abundance_max.has_value()}, {"shared-cv", options.shared_cv > 0}},
                "there are only indices");
  }
  const MortalityModel model{without_shared_error(series.observations, options, result),
                             std::ssize(series.names) - 1,
                             read_growth_prior(options.growth_prior, group, result),
                             options.abundance_max.value_or(default_abundance_max(series)),
                             series.has_abundance ? std::sqrt(log_variance(options.shared_cv)) : 0};
  stop_if_checking(options, result);
  const ChainPlan plan(options, options);
  SeriesDraws draws = draw_series(model, plan);

  std::vector<Sampled> quantities;
  quantities.push_back(
      {{"human_mortality"}, (1 - draws.growth.array() / draws.natural_growth.array()).cwiseMax(0)});
  quantities.push_back({{"natural_growth"}, std::move(draws.natural_growth)});
  quantities.push_back({{"growth"}, std::move(draws.growth)});
  if (series.has_abundance) {
    for (const int year : {series.first_year, series.last_year})
      quantities.push_back({{"abundance", {{"year", std::to_string(year)}}},
                            grown(draws.first_values[0], draws.log_growth, year - series.first_year)});
    check_bound(result, series, model, draws.first_values[0]);
  }
  add_posterior(result, std::move(quantities), plan, draws.divergences);
  check_fit(result, model, draws.typical);
  Figure fit{"fit", "The estimates and the fitted decline",
             "Whiskers are 95% intervals from the stated CVs."};
  for (Index which = series.has_abundance ? 0 : 1; which < std::ssize(series.names); ++which)
    fit.panels.push_back(
        fit_series(result, series, which, draws.first_values[which], draws.log_growth, options));
  result.page.figures.push_back(std::move(fit));
  add(result, point({"prior_shape"}, model.prior.shape));
  add(result, point({"prior_scale"}, model.prior.scale));
  add_fact(result, "current_year", std::to_string(series.last_year));
  if (series.has_abundance) settle(result, "abundance-max", model.abundance_max);
  present(result, series, model, plan);
}

Result analyse(const MortalityOptions& options) {
  Result common;
  const Frame frame =
      read_frame(options.file, options, {{"year"}, {"kind"}, estimate_names(), {"cv"}, {"series"}}, common);
  check_named_columns({&frame}, options);
  const Frame selected = select_rows(frame, parse_selection(options.where), Blanks::refuse, common);
  Result result = analyse_rows(selected, options, std::move(common),
                               [&](const Frame& rows, const std::string& group, Result& one) {
                                 analyse_series(read_series(rows, one), options, group, one);
                               });
  warn_of_lookalike(
      selected, "series", "all indices are taken to be on one scale, and all abundances of one area",
      [&](const Column& column) {
        const Contents cells(column, selected.rows());
        return cells.distinct > 1 && cells.distinct < cells.given && (!cells.numeric() || cells.whole);
      },
      result);
  close_accounts({&frame}, options, result);
  settle(result, "draws", std::int64_t{ChainPlan(options, options).draws()});
  return result;
}

void declare(OptionSet& set, MortalityOptions& options) {
  set.add("file", &options.file, "FILE", "A table with year, kind (abundance or index), estimate and cv")
      .positional();
  set.add("growth-prior", &options.growth_prior, "PRIOR",
          "Natural growth: weibull:SHAPE,SCALE, or a growth result")
      .from({"growth"})
      .or_prefix(std::string(weibull_prefix))
      .required();
  set.add("abundance-max", &options.abundance_max, "N", "The most that the first year's abundance can be")
      .within(positive);
  declare_shared_cv(set, options.shared_cv);
  declare_sampler(set, options);
  declare_table(set, options);
}

constexpr StageOf<MortalityOptions> stage{
    "mortality",
    "Human-caused mortality, from a decline and natural growth",
    "iruka example finless-porpoise\n  iruka mortality finless-porpoise/inland-sea.csv --growth-prior "
    "weibull:118.734,1.060",
    declare,
    analyse,
    "draws.csv fit mortality traces"};

}  // namespace

Result mortality(const MortalityOptions& options) { return stage(options); }

Stage mortality_stage() { return stage.erased(); }

}  // namespace iruka
