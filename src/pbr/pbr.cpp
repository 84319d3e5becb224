#include "pbr/pbr.hpp"

#include "core/figures.hpp"
#include "core/listing.hpp"
#include "inference/intervals.hpp"
#include "inference/matrix.hpp"
#include "inference/quantile.hpp"
#include "inference/special.hpp"
#include "io/total_abundance.hpp"
#include "iruka/pbr.hpp"

namespace iruka {
namespace {

// The group, or empty for all, and the number of animals.
std::pair<std::string, double> parse_removals(const std::string& text) {
  const auto [group, amount] = split_once(text, '=').value_or(std::pair{"", text});
  const std::optional<double> number = parse_number(amount);
  if (!number || *number < 0)
    refuse("--removals is {}, but must be a number of animals a year, as in 250 or 'minke=250'.",
           in_quotes(text));
  return {group, *number};
}

std::optional<double> removals_for(const RemovalOptions& options, const std::string& group) {
  std::optional<double> found;
  for (const std::string& text : options.removals) {
    const auto [name, number] = parse_removals(text);
    if (name == group || (name.empty() && !found)) found = number;
  }
  return found;
}

bool is_used(const Result& result, const std::string& removals) {
  const Estimate* row = result.find("removals");
  return row != nullptr && row->estimate == parse_removals(removals).second;
}

Figure abundance_figure(const TotalAbundance& total, double n_min) {
  Panel panel{.x = {.title = "Abundance (animals)", .from = 0},
              .y = {.title = "Probability density", .from = 0}};
  const double median = total.row.estimate.value_or(0);
  const double sd = std::sqrt(log_variance(total.row.cv.value_or(0)));
  if (!total.draws.empty()) {
    panel.layers.push_back(density_histogram(total.draws, "Draws"));
  } else if (sd > 0) {
    Layer curve = line_layer({}, {}, "Log-normal");
    for (const double z : evenly_spaced(-4, 3, 120)) {
      curve.x.push_back(median * std::exp(sd * z));
      curve.y.push_back(std::exp(-z * z / 2) / (curve.x.back() * sd * std::sqrt(2 * M_PI)));
    }
    panel.layers.push_back(std::move(curve));
  }
  panel.layers.push_back(vertical_rule(median, "Estimate"));
  panel.layers.push_back(vertical_rule(n_min, "N_min", 1));
  return {"minimum-abundance",
          "Abundance and its 20th percentile",
          "PBR uses N_min, which the true abundance exceeds with a probability of 80%.",
          {panel}};
}

void analyse_total(Result& result, TotalAbundance total, const PbrOptions& options,
                   const std::string& group) {
  const double n_min = total.n_min.value_or(
      total.draws.empty() ? minimum_abundance(total.row.estimate.value_or(0), total.row.cv.value_or(0))
                          : minimum_abundance(total.draws));
  total.row.labels.clear();
  add(result, total.row);
  add_pbr(result, {}, n_min, options);
  result.page.title = "Potential biological removal";
  result.page.headline =
      fmt::format("The population{} is {}.", total.years.empty() ? "" : " in " + total.years,
                  in_words(total.row, "animals"));
  result.page.methods = total.n_min
                            ? "N_min is that of the earlier fit, which allows for its degrees of freedom."
                        : total.draws.empty() ? "Abundance was taken to be log-normal about its estimate."
                                              : "Abundance was represented by the draws of the earlier fit.";
  if (!total.years.empty()) add_fact(result, "years", total.years);
  add_highlight(result, "Abundance", "abundance");
  present_pbr(result, {}, options, group, total.years);
  result.page.figures.push_back(abundance_figure(total, n_min));
}

Result analyse(const PbrOptions& options) {
  Result result;
  if (const std::optional<double> number = options.abundance.number) {
    if (!options.cv)
      refuse(
          "--cv is missing. Give the abundance's coefficient of variation as a fraction, or 0 for a full "
          "count.");
    analyse_total(result, {lognormal_row({"abundance"}, *number, *number * *options.cv)}, options, "");
  } else {
    if (options.cv) refuse("--cv is not needed with a result, which carries its own uncertainty. Remove it.");
    const std::string& name = options.abundance.name;
    const auto earlier = load_result(options.abundance, "--abundance", abundance_stages(), result);
    if (earlier->grouped_by.empty()) {
      analyse_total(result, total_abundance(*earlier, name, result), options, "");
    } else {
      result = for_each_group(
          std::move(result), earlier->grouped_by, group_names(*earlier), [&](const std::string& group) {
            Result one;
            analyse_total(one, total_abundance(take_group(*earlier, group), name, one), options, group);
            return one;
          });
    }
  }
  check_removal_groups(result, options);
  return result;
}

void declare(OptionSet& set, PbrOptions& options) {
  set.add("abundance", &options.abundance, "N", "The abundance, as a number or an earlier result")
      .or_number(positive)
      .from(abundance_stages())
      .required()
      .or_positional();
  set.add("cv", &options.cv, "C", "Its coefficient of variation, as a fraction").within({0, 10});
  declare_removals(set, options);
}

constexpr StageOf<PbrOptions> stage{"pbr",
                                    "How many deaths a year the population can bear",
                                    "iruka pbr --abundance 3093 --cv 0.157 --removals 250",
                                    declare,
                                    analyse,
                                    "minimum-abundance"};

}  // namespace

void declare_removals(OptionSet& set, RemovalOptions& options) {
  set.add("r-max", &options.r_max, "R", "The greatest yearly rate of increase, for PBR").within({0, 1, true});
  set.add("recovery", &options.recovery, "F", "The recovery factor, for PBR").within({0.1, 1});
  set.add("removals", &options.removals, "[GROUP=]X", "A yearly catch limit or bycatch to set beside PBR")
      .checked_by(parse_removals);
}

double minimum_abundance(std::span<const double> draws) {
  std::vector<double> copy(draws.begin(), draws.end());
  return quantile(copy, 0.2);
}

double minimum_abundance(double estimate, double cv) {
  return estimate / std::exp(0.842 * std::sqrt(log_variance(cv)));
}

void add_pbr(Result& result, const Labels& labels, double n_min, const RemovalOptions& options) {
  add(result, point({"n_min", labels}, n_min));
  add(result, point({"pbr", labels}, n_min * options.r_max / 2 * options.recovery));
}

void present_pbr(Result& result, const Labels& labels, const RemovalOptions& options,
                 const std::string& group, const std::string& years) {
  const double limit = value_of(result, "pbr", labels);
  Listing listing{"Potential biological removal",
                  {"Quantity", "Value"},
                  {{"N_min (20th percentile)", rounded(value_of(result, "n_min", labels))},
                   {"R_max (greatest rate of increase)", exact(options.r_max)},
                   {"F_r (recovery factor)", exact(options.recovery)},
                   {"PBR, each year", rounded(limit, 3)}},
                  1,
                  true};
  if (!years.empty()) listing.rows.insert(listing.rows.begin(), {"Year of the abundance", years});
  if (options.recovery > 0.1)
    note(result, "The recovery factor is {}. Endangered stocks usually take 0.1: give --recovery 0.1.",
         options.recovery);
  result.page.headline += fmt::format(" Its potential biological removal is {} a year", rounded(limit, 3));
  add_highlight(result, "PBR", "pbr", labels);
  if (const std::optional<double> removals = removals_for(options, group)) {
    add(result, point({"removals", labels}, *removals));
    add(result, point({"removals_to_pbr", labels}, *removals / limit));
    add_highlight(result, "Removals", "removals", labels);
    add_highlight(result, "Removals / PBR", "removals_to_pbr", labels);
    listing.rows.push_back({"Removals, each year", rounded(*removals)});
    result.page.headline +=
        fmt::format("; removals of {} are {} times that", rounded(*removals), rounded(*removals / limit, 2));
  }
  result.page.headline += ".";
  result.page.listings.push_back(std::move(listing));
  result.page.methods += fmt::format(
      " Potential biological removal (Wade 1998) is the 20th percentile of abundance, times half a maximum "
      "growth rate of {}, times a recovery factor of {}.",
      options.r_max, options.recovery);
}

void check_removal_groups(Result& result, const RemovalOptions& options) {
  if (result.estimates.empty()) return;  // under --check
  Names seen;
  for (const std::string& text : options.removals) {
    const std::string group = parse_removals(text).first;
    if (contains(seen, group))
      refuse("--removals is given twice{}. Give the sum once.",
             group.empty() ? "" : " for " + in_quotes(group));
    seen.push_back(group);
    if (!group.empty() && !result.grouped_by.empty() && !contains(group_names(result), group) &&
        !has_warning(result, "group-failed")) {
      refuse("--removals: {}", unknown_name(result.grouped_by, group, group_names(result)));
    }
    if (!group.empty() && result.grouped_by.empty() && options.removals.size() > 1 && !is_used(result, text))
      warn(result, "unused-option", "--removals {} has no effect: this analysis has no such group.", text);
  }
  if (rows_of(result, "pbr").empty()) {
    const RemovalOptions usual;
    if (!seen.empty())
      refuse("--removals needs a PBR, and so an abundance. Give the survey the columns Effort and Area.");
    warn_unused(result,
                {{"r-max", options.r_max != usual.r_max}, {"recovery", options.recovery != usual.recovery}},
                "there is no abundance, and so no PBR");
  }
  if (!seen.empty() && rows_of(result, "removals").empty())
    refuse("--removals names no group of this analysis. Give the number alone, or add --by.");
}

Result pbr(const PbrOptions& options) { return stage(options); }

Stage pbr_stage() { return stage.erased(); }

}  // namespace iruka
