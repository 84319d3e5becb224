#include "models/capture/recapture/rows.hpp"

#include "models/capture/rates/rows.hpp"
#include "stage/handoff/animal_counts.hpp"
#include "stage/handoff/survival_rates.hpp"
#include "stage/rows/digits.hpp"
#include "stage/rows/rows.hpp"
#include "stage/rows/wording.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::recapture {
namespace {

void add_numbers(Result& result, const capture::Quantities& quantities,
                 const std::optional<MarkedShare>& share) {
  add(result, whole_counts(quantities, "abundance", share));
  add(result, whole_counts(quantities, "superpopulation", share));
  for (Estimate& row : share ? whole_counts(quantities, "abundance", {}) : std::vector<Estimate>()) {
    row.quantity = "marked_abundance";
    add(result, row);
  }
}

void hand_on_counts(Result& result, const Data& data, const Fit& fit,
                    const std::optional<MarkedShare>& share) {
  const capture::Quantities marked = capture::reported(fit.answer, "abundance");
  Matrix relative = capture::errors_of(marked);
  for (Index i = 0; i < relative.rows(); ++i) relative.row(i) /= marked[i].value;
  AnimalCounts counts{whole_counts(marked, "abundance", share), product(relative, relative.transpose())};
  // A count on its bound has its error from the profile.
  for (Index i = 0; i < relative.rows(); ++i)
    counts.covariance(i, i) = square(marked[i].row().cv.value_or(0));
  if (share) counts.marked_share = {share->value, share->cv};
  if (data.kind == Kind::closed) counts.years = years_of(data);
  counts.is_lower_bound = fit.method == Plan::Method::chao;
  hand_on(result, counts);
  hand_on_timing(result, data.primaries.by_occasion, false);
}

void add_tallies(Result& result, const Data& data) {
  const Counts& counts = data.counts;
  capture::add_counts(result, data.kind == Kind::closed ? data.occasions : data.primaries);
  add(result, point({"recaptures"}, counts.recaptures()));
  for (Index k = 1; k < counts.frequencies.size(); ++k) {
    if (counts.frequencies[k] > 0)
      add(result, point({"frequency", {{"times", std::to_string(k)}}}, counts.frequencies[k]));
  }
}

void warn_of_heterogeneity(Record record, const Fit& fit) {
  if (fit.mixture) {
    const std::optional<double> finite = fit.mixture->abundance;
    warn(record, "heterogeneity",
         "Some animals are seen more readily than others, so the estimate is too low, often by a fifth. A "
         "mixture would lower AICc by {:.1f}, and {}. Give --heterogeneity {}. But if those seen once were "
         "only passing through, even this estimate is too high for the animals that stay.",
         fit.mixture->gain,
         finite ? fmt::format("gives {} marked animals", animals_text(*finite)) : "has no finite estimate",
         finite ? "mixture, or chao for a lower bound" : "chao, for a lower bound");
  }
  if (fit.heterogeneity_p_value < 0.01)
    warn(record, "heterogeneity",
         "Animals that were often seen before are often seen again (p = {:.2g}). The model takes all to be "
         "alike, so its abundances are too low, often by a fifth. To see by how much, fit one season with "
         "--model closed --heterogeneity chao.",
         fit.heterogeneity_p_value);
}

// The threshold of 7 is Robson and Regier's (1964).
void warn_if_rough(Record record, const Data& data, const Fit& fit) {
  const double recaptures = data.kind == Kind::robust ? data.counts.caught.sum() - data.counts.seen.sum()
                                                      : data.counts.recaptures();
  if (recaptures >= 7) return;
  warn(record, "few-recaptures", "There {}{}, so abundance and its interval are rough. With so few, {}.",
       recaptures == 1 ? "is only 1 recapture" : fmt::format("are only {} recaptures", recaptures),
       data.kind == Kind::robust ? " within primaries" : "",
       fit.method == Plan::Method::chapman ? "Chapman's estimate tends to be too low"
                                           : "the estimate can be far too high");
}

void warn_of_thin_primaries(Record record, const Data& data) {
  Vector recaptures = -data.counts.seen;
  for (Index t = 0; t < data.counts.caught.size(); ++t)
    recaptures[data.primary_of[t]] += data.counts.caught[t];
  Names thin;
  for (Index j = 0; j < recaptures.size(); ++j) {
    if (recaptures[j] == 0) thin.push_back(data.primaries.occasions[j]);
  }
  if (thin.empty()) return;
  warn(record, "few-recaptures",
       "No animal was seen twice in the primary {}, so abundance there rests on the other primaries. It is "
       "far too low if the search was shorter, as for a chance sighting. {}Leave such a primary out, with "
       "--from, --to or --months.",
       list_in_words(thin, "or"),
       recaptures[recaptures.size() - 1] == 0 ? "The last is the one that later stages take. " : "");
}

}  // namespace

std::vector<Estimate> whole_counts(const capture::Quantities& quantities, std::string_view name,
                                   const std::optional<MarkedShare>& share) {
  std::vector<Estimate> rows = capture::rows_for(capture::reported(quantities, name));
  if (!share) return rows;
  for (Estimate& row : rows) {
    const double all = estimate_of(row) / share->value;
    row = lognormal_row(row, all, all * std::hypot(row.cv.value_or(0), share->cv));
  }
  return rows;
}

std::string years_of(const Data& data) {
  Names years;
  for (const Period& period : data.occasions.periods) years.push_back(std::to_string(period.season));
  return span_of_years(years);
}

void add_rows(Result& result, const Data& data, const Fit& fit, const std::optional<MarkedShare>& share) {
  capture::add_comparison(
      result, fit.comparison, fit.answer,
      [&](Result& one, const capture::Quantities& quantities) { add_numbers(one, quantities, share); });
  if (share) add(result, probability_row({"marked_share"}, share->value, share->value * share->cv));
  hand_on_counts(result, data, fit, share);
  add_tallies(result, data);
  warn_of_heterogeneity(result, fit);
  warn_if_rough(result, data, fit);
  if (data.kind == Kind::robust) warn_of_thin_primaries(result, data);
  if (data.kind == Kind::closed) {
    if (fit.method == Plan::Method::chapman)
      result.page.untested =
          "Two occasions cannot show whether some animals are seen more readily than others.";
    if (fit.method == Plan::Method::likelihood && data.primary_of.size() == 3)
      result.page.untested = "Three occasions are too few to test for heterogeneity.";
    return;
  }
  capture::warn_of_transients(
      result, fit.tests,
      data.kind == Kind::popan
          ? "Transients make POPAN's abundance too high, often by a fifth, and its survival too low. iruka "
            "survival --phi tsm gives their share."
          : "Transients are counted in each primary's abundance, which is then too high for the animals that "
            "stay, and they make survival too low. iruka survival --phi tsm gives their share.");
  capture::add_tests(result, fit.tests, fit.tests.c_hat, fit.comparison.criterion);
}

}  // namespace iruka::internal::recapture
