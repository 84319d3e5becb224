#include "models/management/removals/removals.hpp"

#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal {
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

}  // namespace iruka::internal
