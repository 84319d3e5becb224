#include "stage/options/stage.hpp"

#include "models/status/combine/areas.hpp"
#include "models/status/combine/page.hpp"
#include "models/status/combine/rows.hpp"
#include "models/status/estimates/covariance_table.hpp"
#include "models/status/estimates/group_rows.hpp"

namespace iruka::internal::combine {
namespace {

Result analyse(const CombineOptions& options) {
  refuse_two_covariances(options.covariance, options.shared_cv);
  BlockReading reading = BlockReading::of(options);
  reading.ordered_years = options.trend;
  const auto analyse_group = [&](BlockEstimates estimates, const std::string&, Result& result) {
    const Data data = read_data(std::move(estimates), options, result);
    stop_if_checking(options, result);
    const Fit fit = fit_blocks(data, options);
    add_rows(result, data, fit, options);
    add_page(result, data, fit, options);
  };
  return analyse_blocks(options.files, reading, analyse_group);
}

void declare(OptionSet& set, CombineOptions& options) {
  set.add("file", &options.files, "FILE", "Estimates by block and year: tables, or earlier results")
      .from(stratum_stages())
      .positional()
      .asked_as("Estimates");
  declare_covariance(set, options.covariance);
  set.add("area", &options.area, "NAME=A+B", "A sum of blocks to report").checked_by(parse_area);
  set.add("effect", &options.effect, "UNIT", "What has an additional error of its own")
      .one_of({"block-year", "estimate"});
  set.add("trend", &options.trend, "", "Add a common trend, and report the last year too")
      .asked_as("Allow for a trend");
  set.add("method", &options.method, "NAME", "paper has the sums and intervals of Kitakado et al. (2007)")
      .one_of({"corrected", "paper"});
  declare_block_reading(set, options);
}

constexpr StageOf<CombineOptions> stage{
    "combine",
    "One abundance from several years, with additional variance",
    "iruka example brydes-whales\n  iruka combine brydes-whales/estimates.csv --area West=1W+1E",
    declare,
    analyse,
    "estimates profile",
    "How many are there, over several years of surveys?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::combine

iruka::Result iruka::combine(const CombineOptions& options) { return internal::combine::stage(options); }
