#include "stage/options/stage.hpp"

#include "models/capture/survival/page.hpp"
#include "models/capture/survival/rows.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal::survival {
namespace {

const Names& default_formulas() {
  static const Names formulas{"1", "time"};
  return formulas;
}

void check_occasions(const Histories& histories, Record record) {
  Names empty;
  for (std::size_t t = 1; t < histories.occasions.size(); ++t) {
    if (std::none_of(histories.records.begin(), histories.records.end(),
                     [&](const History& animal) { return animal.seen[t] == '1'; }))
      empty.push_back(histories.occasions[t]);
  }
  if (!empty.empty())
    warn(record, "empty-occasion",
         "No animal was seen on occasion {}. If there was no survey then, remove it and give --intervals.",
         list_in_words(empty));
}

Names covariates_of(const std::vector<Formula>& phi, const std::vector<Formula>& p,
                    const SurvivalOptions& options) {
  Names columns = options.groups.empty() ? Names() : Names{"group"};
  for (const std::vector<Formula>* formulas : {&phi, &p}) {
    for (const Formula& formula : *formulas) {
      for (const std::string& column : formula.columns()) columns.push_back(column);
    }
  }
  std::erase_if(columns, is_time);
  return sorted_distinct(std::move(columns));
}

void analyse_histories(const Histories& histories, const std::vector<Formula>& phi,
                       const std::vector<Formula>& p, const SurvivalOptions& options, Result& result) {
  check_occasions(histories, result);
  note(result, "There are {} over {} occasions, from {} to {}.",
       count_of(std::llround(histories.animals()), "animal"), histories.occasions.size(),
       histories.occasions.front(), histories.occasions.back());
  stop_if_checking(options, result);
  const Fit fit = fit_models(histories, phi, p, options);
  add_rows(result, histories, fit, test_captures(histories));
  add_page(result, histories, fit.models[0]);
}

Result analyse(const SurvivalOptions& options) {
  const std::vector<Formula> phi = parse_formulas(options.phi, default_formulas());
  const std::vector<Formula> p = parse_formulas(options.p, default_formulas());
  const Names covariates = covariates_of(phi, p, options);
  Result common;
  const HistoryTable table = open_histories(options, covariates, common);
  Result result = analyse_rows(
      table.frame, options, std::move(common), [&](const Frame& selected, const std::string&, Result& one) {
        analyse_histories(read_histories(table, selected, covariates, options, one), phi, p, options, one);
      });
  close_histories(table, options, result);
  if (options.phi.empty()) Record(result).settle("phi", default_formulas());
  if (options.p.empty()) Record(result).settle("p", default_formulas());
  return result;
}

void declare(OptionSet& set, SurvivalOptions& options) {
  set.add("file", &options.file, "FILE", "A MARK .inp file, a table of histories, or a photo-ID catalogue")
      .positional()
      .asked_as("Capture histories");
  set.add("phi", &options.phi, "FORMULA", "Covariates of survival; repeat to compare (default 1 and time)")
      .checked_by(parse_formula)
      .asked_as("Survival depends on");
  set.add("p", &options.p, "FORMULA", "Covariates of recapture; repeat to compare (default 1 and time)")
      .checked_by(parse_formula)
      .asked_as("Recapture depends on");
  set.add("groups", &options.groups, "A,B", "Names for the groups of a MARK file").comma_separated();
  set.add("covariates", &options.covariates, "A,B", "Names for the individual covariates of a MARK file")
      .comma_separated();
  set.add("intervals", &options.intervals, "A,B", "Years between the occasions").within({0, 200, true});
  set.add("months", &options.months, "7,8", "Use only a catalogue's sightings in these months")
      .within(whole_from(1, 12));
  set.add("date-order", &options.date_order, "ORDER", "The order in dates such as 03/04/2020")
      .one_of({"dmy", "mdy", "ymd"});
  declare_table(set, options);
}

constexpr StageOf<SurvivalOptions> stage{"survival",
                                         "Survival from photo-ID or other capture histories",
                                         "iruka example amakusa-dolphins\n  iruka survival "
                                         "amakusa-dolphins/simulated-histories.csv --phi 1 --phi group --p 1",
                                         declare,
                                         analyse,
                                         "rates",
                                         "How many survive each year?",
                                         true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::survival

iruka::Result iruka::survival(const SurvivalOptions& options) { return internal::survival::stage(options); }
