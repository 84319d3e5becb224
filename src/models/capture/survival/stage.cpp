#include "stage/options/stage.hpp"

#include <numeric>

#include "models/capture/survival/capture_tests.hpp"
#include "models/capture/survival/cjs.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal::survival {
namespace {

const Names& default_formulas() {
  static const Names formulas{"1", "time"};
  return formulas;
}

NamedResults fit_models(const Histories& histories, const std::vector<Formula>& phi,
                        const std::vector<Formula>& p, const RunOptions& options, Result& result) {
  NamedResults models(phi.size() * p.size());
  Names failures(models.size());
  parallel_for(std::ssize(models), options, "Fitting models", [&](Index i) {
    const Formula& survival = phi[i / std::ssize(p)];
    const Formula& recapture = p[i % std::ssize(p)];
    models[i].first = fmt::format("phi({}) p({})", survival.text, recapture.text);
    try {
      add_cjs_rows(models[i].second, Cjs(histories, survival, recapture), histories);
    } catch (const Error& error) {
      if (!concerns_one_fit(error)) throw;
      failures[i] = fmt::format("The model {} is left out. {}", models[i].first, error.what());
    }
  });
  std::erase_if(models, [](const auto& model) { return model.second.estimates.empty(); });
  if (models.empty()) give_up("{} Use a simpler model.", failures[0]);
  for (const std::string& failure : failures) {
    if (!failure.empty()) warn(result, "model-failed", "{}", failure);
  }
  return models;
}

void check_occasions(const Histories& histories, Result& result) {
  Names empty;
  for (std::size_t t = 1; t < histories.occasions.size(); ++t) {
    if (std::none_of(histories.records.begin(), histories.records.end(),
                     [&](const History& record) { return record.seen[t] == '1'; }))
      empty.push_back(histories.occasions[t]);
  }
  if (!empty.empty())
    warn(result, "empty-occasion",
         "No animal was seen on occasion {}. If there was no survey then, remove it and give --intervals.",
         list_in_words(empty));
}

void add_counts(Result& result, const Histories& histories) {
  add(result, point({"animals"}, histories.animals()));
  add(result, point({"releases"}, histories.releases()));
  std::vector<double> marked(histories.occasions.size());
  for (const History& record : histories.records) marked[record.first()] += record.count;
  for (Index t = 0; t < std::ssize(marked); ++t) {
    const Labels occasion{{"time", histories.occasions[t]}};
    add(result, point({"marked", occasion}, marked[t]));
    add(result, point({"elapsed", occasion},
                      std::reduce(histories.intervals.begin(), histories.intervals.begin() + t), "years"));
  }
}

// A series for each set of labels, across the occasions. A rate that does not change is a line with a band.
Panel rate_panel(const Result& result, const char* quantity, const char* title, const Names& occasions) {
  constexpr Index most_series = 6;
  // Occasions that are named by words or dates go by their number.
  const bool numeric = std::all_of(occasions.begin(), occasions.end(),
                                   [](const std::string& one) { return parse_number(one).has_value(); });
  const auto place = [&](const std::string& occasion) {
    return numeric ? parse_number(occasion).value_or(0)
                   : static_cast<double>(index_of(occasions, occasion) + 1);
  };
  Panel panel{.x = {.title = place(occasions[0]) > 1000 ? "Year" : "Occasion", .plain = true},
              .y = {.title = title, .from = 0, .to = 1}};
  Names series;
  std::vector<Layer> points;
  for (const Estimate* row : rows_of(result, quantity)) {
    Labels others = row->labels;
    std::erase_if(others, [](const auto& label) { return label.first == "time"; });
    const std::string name = describe(others);
    if (!contains(series, name)) {
      if (std::ssize(series) == most_series) continue;
      points.push_back(points_layer(name, static_cast<int>(series.size())));
      series.push_back(name);
    }
    const int colour = static_cast<int>(index_of(series, name));
    if (const std::string time = label_of(row->labels, "time"); !time.empty()) {
      add_point(points[colour], place(time) + 0.12 * colour, *row);
      continue;
    }
    Layer level;
    for (const std::string& end : {occasions.front(), occasions.back()}) add_point(level, place(end), *row);
    panel.layers.push_back(band_layer(level.x, level.lower, level.upper, "", colour));
    panel.layers.push_back(line_layer(level.x, level.y, name, colour));
  }
  std::copy_if(points.begin(), points.end(), std::back_inserter(panel.layers),
               [](const Layer& layer) { return !layer.x.empty(); });
  return panel;
}

std::string headline(const std::vector<const Estimate*>& rates) {
  if (rates.empty()) return "Under this model survival cannot be told from recapture.";
  if (rates.size() == 1) return fmt::format("Yearly survival is {}.", in_words(*rates[0]));
  const auto [least, most] =
      std::minmax_element(rates.begin(), rates.end(),
                          [](const Estimate* a, const Estimate* b) { return a->estimate < b->estimate; });
  return fmt::format("Yearly survival runs from {} ({}) to {} ({}).",
                     rounded((*least)->estimate.value_or(0), 3), describe((*least)->labels),
                     rounded((*most)->estimate.value_or(0), 3), describe((*most)->labels));
}

void present(Result& result, const Histories& histories, const std::string& model) {
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = "Survival";
  page.headline = headline(rows_of(result, "survival"));
  add_highlight(result, "Survival", "survival");
  add_highlight(result, "Recapture", "recapture");
  add_highlight(result, "Animals", "animals");
  add_listing(
      result, "Rates under " + model,
      {{"Survival", "survival"}, {"Recapture", "recapture"}, {"Their product", "survival_times_recapture"}},
      Shown::in_summary);
  add_listing(result, "Data and fit",
              {{"Animals", "animals"},
               {"Releases", "releases"},
               {"Parameters", "parameters"},
               {"AICc", "aicc"},
               {"c-hat", "c_hat"}},
              Shown::in_summary);
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_listing(result, "Goodness of fit (chi-square)", {{"", "fit_test"}}, Shown::in_report);
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::in_report);
  Figure figure{"rates",
                "Survival and recapture",
                "Bands and whiskers are 95% intervals. Survival is per year, and is drawn at the start of "
                "its interval.",
                {rate_panel(result, "survival", "Yearly survival", histories.occasions),
                 rate_panel(result, "recapture", "Chance of recapture", histories.occasions)}};
  std::erase_if(figure.panels, [](const Panel& panel) { return panel.layers.empty(); });
  if (!figure.panels.empty()) page.figures.push_back(std::move(figure));
  page.methods = fmt::format(
      "We fitted the Cormack–Jolly–Seber model {} to the histories of {} animals over {} occasions, by "
      "maximum likelihood with logit links (Lebreton et al. 1992).{} "
      "Survival is apparent: leaving the area for good counts as death. Intervals are Wald on the logit "
      "scale. Fit was checked by TEST2 and TEST3.",
      model, rounded(histories.animals()), histories.occasions.size(), page.methods);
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
  NamedResults models = fit_models(histories, phi, p, options, result);
  const std::string first = models[0].first;
  result = on_top_of(result,
                     choose_model(std::move(models), {{"aicc"}, "AICc"}, {{{"parameters"}, "Parameters"}}));
  add_counts(result, histories);
  add_capture_tests(result, histories);
  present(result, histories, fact_of(result, "model").empty() ? first : fact_of(result, "model"));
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
      .positional();
  set.add("phi", &options.phi, "FORMULA", "Covariates of survival; repeat to compare (default 1 and time)")
      .checked_by(parse_formula);
  set.add("p", &options.p, "FORMULA", "Covariates of recapture; repeat to compare (default 1 and time)")
      .checked_by(parse_formula);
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
                                         "rates"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::survival

iruka::Result iruka::survival(const SurvivalOptions& options) { return internal::survival::stage(options); }
