#include "models/capture/recapture/page.hpp"

#include <numeric>

#include "models/capture/rates/page.hpp"
#include "models/capture/recapture/rows.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::recapture {
namespace {

Figure abundance_figure(const Data& data, const std::vector<Estimate>& rows, bool with_unmarked) {
  const capture::TimeAxis time(data.primaries.occasions);
  Layer estimates = points_layer(with_unmarked ? "All animals" : "Marked animals");
  for (const Estimate& row : rows) add_point(estimates, time.place(label_of(row.labels, "time")), row);
  Layer seen = points_layer("Identified", grey);
  seen.x = time.places();
  seen.y = to_list(data.counts.seen);
  Axis axis = time.axis();
  if (data.kind == Kind::robust && axis.title != "Year") axis.title = "Primary";
  return {"abundance",
          "Abundance over time",
          data.kind == Kind::robust
              ? "The animals in the study area in each primary. Whiskers are 95% intervals."
              : "The animals alive on each occasion. Whiskers are 95% intervals.",
          {{.x = axis, .y = {.title = "Animals", .from = 0}, .layers = {seen, estimates}}}};
}

Figure discovery_figure(const Data& data, const Fit& fit) {
  std::vector<double> identifications = to_list(data.counts.caught);
  std::vector<double> animals = data.occasions.marked();
  for (std::vector<double>* counts : {&identifications, &animals}) {
    counts->insert(counts->begin(), 0);
    std::partial_sum(counts->begin(), counts->end(), counts->begin());
  }
  Panel panel{.x = {.title = "Identifications so far", .from = 0},
              .y = {.title = "Different animals", .from = 0},
              .layers = {line_layer({0, animals.back()}, {0, animals.back()}, "If every animal were new",
                                    grey, Layer::Stroke::dashed),
                         line_layer(identifications, animals, "Catalogue")}};
  if (data.kind == Kind::closed)
    panel.layers.push_back(horizontal_rule(capture::reported(fit.answer, "abundance")[0].value,
                                           "Estimate of marked animals", 1));
  return {"discovery",
          "Discovery curve",
          "The curve levels off when most marked animals have been found. One that keeps rising means that "
          "many are still unseen, or that new ones arrive.",
          {panel}};
}

Figure frequency_figure(const Counts& counts) {
  Index most = counts.frequencies.size() - 1;
  while (counts.frequencies[most] == 0) --most;
  const Layer bars{.kind = Layer::Kind::bars,
                   .x = evenly_spaced(0.5, static_cast<double>(most) + 0.5, most + 1),
                   .y = to_list(counts.frequencies.segment(1, most))};
  return {"frequencies",
          "How often animals were seen",
          "Many animals seen once beside some seen often point to transients, or to animals that are harder "
          "to see than others.",
          {{.x = {.title = "Occasions on which an animal was seen", .plain = true},
            .y = {.title = "Animals", .from = 0},
            .layers = {bars}}}};
}

// A primary's rate is drawn on each of its occasions.
std::vector<Estimate> recapture_by_occasion(const Data& data, const Fit& fit) {
  std::vector<Estimate> rows;
  for (Estimate row : capture::rows_for(capture::reported(fit.answer, "recapture"))) {
    const Index primary = index_of(data.primaries.occasions, label_of(row.labels, "primary"));
    std::erase_if(row.labels, [](const auto& label) { return label.first == "primary"; });
    if (primary < 0 || !label_of(row.labels, "time").empty()) {
      rows.push_back(std::move(row));
      continue;
    }
    for (std::size_t t = 0; t < data.primary_of.size(); ++t) {
      if (data.primary_of[t] == primary)
        rows.emplace_back(row).labels.emplace_back("time", data.occasions.occasions[t]);
    }
  }
  return rows;
}

void add_figures(Result& result, const Data& data, const Fit& fit, const std::vector<Estimate>& rows,
                 bool with_unmarked) {
  std::vector<Figure>& figures = result.page.figures;
  if (data.kind != Kind::closed) figures.push_back(abundance_figure(data, rows, with_unmarked));
  figures.push_back(discovery_figure(data, fit));
  figures.push_back(frequency_figure(data.counts));
  if (data.kind == Kind::closed) return;
  capture::add_rates_figure(
      result, {capture::rate_panel(capture::rows_for(capture::reported(fit.answer, "survival")),
                                   "Yearly survival", data.primaries),
               capture::rate_panel(recapture_by_occasion(data, fit), "Chance of recapture", data.occasions)});
}

std::string headline(const Data& data, const Fit& fit, const Estimate& last, bool with_unmarked) {
  std::string when = data.kind == Kind::closed ? years_of(data) : label_of(last.labels, "time");
  if (data.kind != Kind::closed && parse_number(when) < 1000 && parse_number(when))
    when = (data.kind == Kind::robust ? "primary " : "occasion ") + when;
  return fmt::format("The population{}{} is {}{}.", data.kind == Kind::robust ? " in the study area" : "",
                     when.empty() ? "" : (when.starts_with("occasion") ? " on " : " in ") + when,
                     fit.method == Plan::Method::chao ? "at least " : "",
                     in_words(last, with_unmarked ? "animals" : "marked animals"));
}

std::string model_title(const Fit& fit) {
  if (fit.method == Plan::Method::chapman) return "Chapman's estimate";
  if (fit.method == Plan::Method::chao) return "Chao's lower bound";
  return fit.comparison.averaged ? "Averaged over the models" : model_in_words(fit.comparison.models[0].name);
}

void add_listings(Result& result, const Fit& fit) {
  const std::vector<Listing> comparison = std::exchange(result.page.listings, {});
  const bool many = capture::reported(fit.answer, "recapture").size() > 2;
  add_listing(result, "Abundance (animals)", {{"Abundance", "abundance"}}, Shown::in_summary);
  std::vector<Item> items{{"Ever there, the dead too", "superpopulation"},
                          {"Share with marks", "marked_share"},
                          {"Survival", "survival"},
                          {"Temporary emigration", "emigration"},
                          {"Share of the class", "class_share"}};
  if (!many) items.push_back({"Recapture", "recapture"});
  add_listing(result, model_title(fit), items, Shown::in_summary);
  add_listing(result, "Marked animals", {{"", "marked_abundance"}}, Shown::in_report);
  if (many) add_listing(result, "Chance of recapture", {{"", "recapture"}}, Shown::in_report);
  add_listing(result, "Share of the superpopulation that enters", {{"", "entry"}}, Shown::in_report);
  capture::add_fit_listings(result, {"Recaptures", "recaptures"}, comparison);
}

std::string estimator_in_words(const Data& data, const Fit& fit) {
  if (fit.method == Plan::Method::chapman) return "Chapman's (1951) estimator for a closed population";
  if (fit.method == Plan::Method::chao) return "Chao's (1987) lower bound for a closed population";
  if (data.kind == Kind::popan) return "the POPAN model (Schwarz and Arnason 1996)";
  const std::string likelihood =
      fit.full ? "the full likelihood" : "the conditional likelihood (Huggins 1989)";
  if (data.kind == Kind::closed) return "a model of a closed population, with " + likelihood;
  return fmt::format("the robust design (Kendall et al. 1997) with {} primaries and {}",
                     data.counts.seen.size(), likelihood);
}

std::string methods(const Data& data, const Fit& fit, const std::optional<MarkedShare>& share,
                    const std::string& choice) {
  std::string text = fmt::format(
      "We estimated abundance from the histories of {} animals over {} occasions, by {}.{}",
      rounded(data.counts.animals), data.primary_of.size(), estimator_in_words(data, fit), choice);
  if (fit.method == Plan::Method::likelihood) {
    const std::string model = model_in_words(fit.comparison.models[0].name);
    text += fmt::format(" {} had {}{}.", fit.comparison.averaged ? "The best" : "It",
                        lower_case(model.substr(0, 1)), model.substr(1));
  }
  if (share)
    return text + fmt::format(
                      " The marked animals were divided by their share, {} (CV {}), whose error all "
                      "occasions share (Wilson et al. 1999). Intervals are log-normal.",
                      rounded(share->value, 3), rounded(share->cv, 2));
  return text +
         (data.kind == Kind::popan ? " Intervals are log-normal."
                                   : " Intervals are log-normal on the animals that were missed.") +
         " Animals without distinctive marks are not counted.";
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const std::optional<MarkedShare>& share) {
  Page& page = result.page;
  const std::vector<Estimate> rows = whole_counts(fit.answer, "abundance", share);
  page.title = "Abundance from photo-ID";
  page.headline = headline(data, fit, rows.back(), share.has_value());
  page.period = data.kind == Kind::closed ? years_of(data) : label_of(rows.back().labels, "year");
  if (!share)
    note(result,
         "Only animals with distinctive marks are counted. Give --marked, their share, for the whole "
         "population.");
  add_highlight(result, share ? "Abundance" : "Marked animals", "abundance", rows.back().labels);
  add_highlight(result, "Survival", "survival");
  add_highlight(result, "Animals identified", "animals");
  add_listings(result, fit);
  add_figures(result, data, fit, rows, share.has_value());
  page.methods = methods(data, fit, share, page.methods);
}

}  // namespace iruka::internal::recapture
