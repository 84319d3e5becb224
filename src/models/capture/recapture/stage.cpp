#include "stage/options/stage.hpp"

#include "models/capture/recapture/page.hpp"
#include "models/capture/recapture/rows.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal::recapture {
namespace {

// A catalogue of many years has thousands of days, though no one model has a parameter for each.
constexpr Index most_occasions = 5000;

void describe_data(const Data& data, Record record) {
  const Names& occasions = data.occasions.occasions;
  note(record, "There are {} over {} occasions{}, from {} to {}.",
       count_of(std::llround(data.counts.animals), "animal"), occasions.size(),
       data.kind == Kind::robust ? fmt::format(" in {} primaries", data.counts.seen.size()) : "",
       occasions.front(), occasions.back());
}

Result analyse_seasons(const HistoryTable& table, const RecaptureOptions& options, Result common,
                       const std::function<void(const Frame&, const std::string&, Result&)>& analyse_group) {
  std::map<std::string, std::vector<Index>> rows;
  Names seasons;
  for (const Index row : table.frame.rows()) {
    if (const Index occasion = table.occasion_of_row[row]; occasion < 0) {
      table.frame.drop(row, "outside --months");
    } else {
      rows[std::to_string(table.occasions.periods[occasion].season)].push_back(row);
    }
  }
  for (const auto& entry : rows) seasons.push_back(entry.first);
  return for_each_group(std::move(common), "year", seasons, [&](const std::string& season) {
    Result one;
    until_checked(options, [&] { analyse_group(table.frame.only(rows.at(season)), season, one); });
    return one;
  });
}

Result analyse(const RecaptureOptions& options) {
  Result common;
  check_options(options, common);
  const std::optional<MarkedShare> share = marked_share(options, common);
  const Calendar calendar{options.occasion, kind_of(options) == Kind::popan ? "year" : "day",
                          options.from,     options.to,
                          most_occasions,   fold_name(options.by) == "year"};
  const HistoryTable table = open_histories(options, occasion_columns(options), calendar, common);
  if (!table.animal_covariates.empty())
    refuse(
        "{} is a column of the animals, and the formulas of recapture take only those of --occasions. To "
        "count groups of animals apart, give --by.",
        in_quotes(table.animal_covariates[0]));
  const auto analyse_group = [&](const Frame& selected, const std::string&, Result& one) {
    const Data data = read_data(read_histories(table, selected, options, one),
                                table.layout == HistoryTable::Layout::catalogue, options, one);
    describe_data(data, one);
    const Plan plan = plan_models(data, options, one);
    stop_if_checking(options, one);
    const Fit fit = fit_plan(data, plan, options, one);
    add_rows(one, data, fit, share);
    add_page(one, data, fit, share);
  };
  Result result = table.by_season ? analyse_seasons(table, options, std::move(common), analyse_group)
                                  : analyse_rows(table.frame, options, std::move(common), analyse_group);
  close_histories(table, options, result);
  return result;
}

constexpr StageOf<RecaptureOptions> stage{
    "recapture",
    "Abundance from photo-ID or other capture histories",
    "iruka example amakusa-dolphins\n  iruka recapture amakusa-dolphins/simulated-catalogue.csv --model "
    "robust --marked 180/200",
    declare,
    analyse,
    "abundance discovery frequencies rates",
    "How many are there, by photo-ID?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::recapture

iruka::Result iruka::recapture(const RecaptureOptions& options) {
  return internal::recapture::stage(options);
}
