#include "iruka/pbr.hpp"
#include "models/management/pbr/page.hpp"
#include "models/management/removals/rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::pbr {
namespace {

EarlierTotals read_totals(const PbrOptions& options, Record record) {
  const std::optional<double> number = options.abundance.number;
  if (number && !options.cv)
    refuse(
        "--cv is missing. Give the abundance's coefficient of variation as a fraction, or 0 for a full "
        "count.");
  if (!number && options.cv)
    refuse("--cv is not needed with a result, which carries its own uncertainty. Remove it.");
  if (!number) return read_total_abundances(options.abundance, "--abundance", record);
  const Estimate row = lognormal_row({"abundance"}, *number, *number * *options.cv);
  return {.of_group = [row](const std::string&, Record) { return TotalAbundance{row}; }};
}

// A default must not replace, unseen, what the user chose for the earlier step's own PBR.
void check_earlier_limit(const RemovalOptions& earlier, const PbrOptions& options, Record record) {
  const RemovalOptions usual;
  const auto check = [&](const char* option, double RemovalOptions::*value) {
    if (options.*value == usual.*value && earlier.*value != usual.*value)
      warn(record, "other-limit",
           "{0} has a PBR with --{1} {2}, but this one takes the default of {3}. Give --{1} {2} here too.",
           options.abundance.name, option, earlier.*value, usual.*value);
  };
  check("recovery", &RemovalOptions::recovery);
  check("r-max", &RemovalOptions::r_max);
  if (options.removals.empty() && !earlier.removals.empty())
    note(record, "The removals given for {} are not carried over. Give --removals here too.",
         options.abundance.name);
}

void check_fitted_growth(const TotalAbundance& total, const PbrOptions& options, Record record) {
  if (total.fastest_growth && *total.fastest_growth < options.r_max)
    warn(
        record, "other-limit",
        "This PBR takes --r-max {}, but by {} the stock can grow by {} a year at most. Give a lower --r-max.",
        options.r_max, options.abundance.name, rounded(*total.fastest_growth, 2));
}

double n_min_of(const TotalAbundance& total) {
  if (total.n_min) return *total.n_min;
  return total.draws.empty() ? minimum_abundance(total.row.estimate.value_or(0), total.row.cv.value_or(0))
                             : minimum_abundance(total.draws);
}

void add_rows(Result& result, const TotalAbundance& total, const RemovalLimit& limit) {
  Estimate row = total.row;
  row.labels.clear();
  add(result, row);
  add_pbr(result, limit);
  add_removals(result, limit);
  hand_on(result, TotalScope{.years = total.years});
}

Result analyse(const PbrOptions& options) {
  Result common;
  const EarlierTotals totals = read_totals(options, common);
  check_earlier_limit(totals.limit, options, common);
  std::vector<RemovalLimit> limits;
  const auto analyse_group = [&](const std::string& group, Result one) {
    const TotalAbundance total = totals.of_group(group, one);
    check_fitted_growth(total, options, one);
    const RemovalLimit& limit = limits.emplace_back(removal_limit({}, n_min_of(total), options, group));
    add_rows(one, total, limit);
    add_page(one, total, limit, options);
    return one;
  };
  Result result = totals.grouped_by.empty()
                      ? analyse_group("", std::move(common))
                      : for_each_group(std::move(common), totals.grouped_by, totals.groups,
                                       [&](const std::string& group) { return analyse_group(group, {}); });
  check_removal_groups(result, options, limits);
  return result;
}

void declare(OptionSet& set, PbrOptions& options) {
  set.add("abundance", &options.abundance, "N", "The abundance, as a number or an earlier result")
      .of_animals()
      .or_number(positive)
      .from(abundance_stages())
      .required()
      .or_positional()
      .asked_as("Abundance");
  set.add("cv", &options.cv, "C", "Its coefficient of variation, as a fraction")
      .within({0, 10})
      .asked_as("CV of a typed abundance");
  declare_removals(set, options);
}

constexpr StageOf<PbrOptions> stage{"pbr",
                                    "How many deaths a year the population can bear",
                                    "iruka pbr --abundance 3093 --cv 0.157 --removals 250",
                                    declare,
                                    analyse,
                                    "minimum-abundance",
                                    "What is the PBR?",
                                    true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::pbr

iruka::Result iruka::pbr(const PbrOptions& options) { return internal::pbr::stage(options); }
