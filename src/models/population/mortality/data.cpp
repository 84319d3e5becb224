#include "models/population/mortality/data.hpp"

#include <set>
#include <tuple>

#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/shared_cv.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal::mortality {
namespace {

void check_change(const Series& series, const Frame& frame) {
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
}

Series read_series(const Frame& frame, Record record) {
  const auto [year, kind, cv] = std::array{frame.column("year"), frame.column("kind"), frame.column("cv")};
  const std::optional<Column> name = frame.find("series");
  const Column estimate = estimate_column(frame, record);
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
    const std::string what = is_index(kind, row) ? "index" : "abundance";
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
  check_years(years, 50, infinity, record);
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

  check_change(series, frame);
  return series;
}

Weibull parse_weibull(const Input& input) {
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

void read_growth_prior(Data& data, const Input& input, const std::string& group, Record record) {
  if (input.name.starts_with(weibull_prefix)) {
    data.prior = parse_weibull(input);
    return;
  }
  if (!is_result(input))
    refuse("--growth-prior is {}, but must be weibull:SHAPE,SCALE or a growth result.",
           in_quotes(input.name));
  const GrowthRate natural = read_natural_growth(input, group, record);
  data.prior = fit_weibull(natural.draws);
  data.life = natural.life;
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

// The observations, with CVs that leave out the error which the abundances share.
std::vector<Observation> without_shared_error(std::vector<Observation> observations,
                                              const MortalityOptions& options, Record record) {
  double least = HUGE_VAL;
  for (const Observation& one : observations) least = one.series == 0 ? std::min(least, one.cv) : least;
  if (options.shared_cv == 0 || !includes_shared_cv(least, options.shared_cv, options.file.name, record))
    return observations;
  for (Observation& one : observations) {
    if (one.series == 0)
      one.cv = std::sqrt((square(one.cv) - square(options.shared_cv)) / (1 + square(options.shared_cv)));
  }
  return observations;
}

}  // namespace

Weibull fit_weibull(std::span<const double> values) {
  Eigen::ArrayXd logs = to_vector(values).array().log();
  const double largest = logs.maxCoeff();
  logs -= largest;
  const auto score = [&](double log_shape) {
    const Eigen::ArrayXd powers = (std::exp(log_shape) * logs).exp();
    return std::exp(-log_shape) + logs.mean() - (powers * logs).sum() / powers.sum();
  };
  const double shape = std::exp(find_root(score, -5, 30));
  return {shape, std::exp(largest) * std::pow((shape * logs).exp().mean(), 1 / shape)};
}

Data read_data(const Frame& frame, const MortalityOptions& options, const std::string& group, Record record) {
  Data data{read_series(frame, record)};
  if (!data.given.has_abundance) {
    warn_unused(record,
                {{"abundance-max", options.abundance_max.has_value()}, {"shared-cv", options.shared_cv > 0}},
                "there are only indices");
  }
  data.observations = without_shared_error(data.given.observations, options, record);
  data.shared_sd = data.given.has_abundance ? std::sqrt(log_variance(options.shared_cv)) : 0;
  read_growth_prior(data, options.growth_prior, group, record);
  data.abundance_max = options.abundance_max.value_or(default_abundance_max(data.given));
  return data;
}

}  // namespace iruka::internal::mortality
