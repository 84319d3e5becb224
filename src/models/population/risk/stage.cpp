#include "stage/options/stage.hpp"

#include "models/population/risk/page.hpp"
#include "models/population/risk/rows.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::risk {
namespace {

Data read_data(const RiskOptions& options, Record record) {
  const Node file = read_document(options.file, record);
  BorrowedLife life(file, options, record);
  StartingSize start = read_starting_size(options, file, record);
  if (start.mean == 0)
    note(record, "Criteria C1, D and E depend on the starting size. Give --abundance for them.");
  for (const auto& [name, range] :
       {std::pair{"mortality", &options.mortality_range}, {"abundance", &options.abundance_range}}) {
    if (!range->empty() && (range->size() != 2 || range->front() >= range->back()))
      refuse("--{}-range needs two values, the smaller first.", name);
  }
  return {std::move(life), std::move(start)};
}

Result analyse(const RiskOptions& options) {
  Result result;
  const Data data = read_data(options, result);
  stop_if_checking(options, result);
  const Fit fit = find_thresholds(data, options);
  add_rows(result, data, fit, options);
  add_page(result, data, fit, options);
  return result;
}

void declare(OptionSet& set, RiskOptions& options) {
  declare_leslie(set, options);
  declare_outlook(set, options);
  set.add("mortality-range", &options.mortality_range, "A,B", "The least and greatest mortality of the grid")
      .within(probability);
  set.add("abundance-range", &options.abundance_range, "A,B",
          "The least and greatest starting size of the grid")
      .of_animals()
      .within({0, 1e9});
}

constexpr StageOf<RiskOptions> stage{
    "risk",
    "The mortality at which each Red List category is met",
    "iruka example finless-porpoise\n  iruka risk finless-porpoise/porpoise.toml --abundance 187",
    declare,
    analyse,
    "risk reduction",
    "What mortality would put them on the Red List?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::risk

iruka::Result iruka::risk(const RiskOptions& options) { return internal::risk::stage(options); }
