#include "models/population/outlook/red_list.hpp"

#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

double add_mature_animals(Result& result, double abundance, std::optional<double> mature_share) {
  const double mature = abundance * mature_share.value_or(1);
  if (mature_share) {
    add(result, point({"mature_animals"}, mature));
    note(result,
         "Criteria C1 and D count {} mature animals: {} of the median starting size, as at the stable ages.",
         rounded(mature), percent(*mature_share));
  } else {
    note(result,
         "The share of mature animals is not known, so criteria C1 and D count all {}, and their categories "
         "may be too "
         "low. A growth result as the --growth-prior of iruka mortality gives that share.",
         rounded(mature));
  }
  const char* category = highest_category([&](const Category& one) { return mature < one.very_small; });
  add(result, point({"red_list", {{"criterion", "D"}, {"category", category}}}, mature));
  return mature;
}

std::string red_list_verdict(const Result& result, const Names& assessed) {
  Names met;
  Names read;
  for (const Estimate* row : rows_of(result, "red_list")) {
    const std::string category = label_of(row->labels, "category");
    read.push_back(label_of(row->labels, "criterion"));
    if (category != "none") met.push_back(fmt::format("{} under criterion {}", category, read.back()));
  }
  Names others{"A1", "A2"};
  for (const char* criterion : {"A4", "B", "C1", "C2", "D", "D2", "E"}) {
    if (!contains(assessed, std::string(criterion))) others.emplace_back(criterion);
  }
  const std::string verdict =
      read.empty()  ? ""
      : met.empty() ? fmt::format(" The population meets no Red List category under {} {}.",
                                  read.size() > 1 ? "criteria" : "criterion", list_in_words(read))
                    : fmt::format(" The population meets {}.", list_in_words(met));
  return fmt::format("{} Criteria {} were not assessed.", verdict, list_in_words(others));
}

void add_red_list_notes(Result& result) {
  note(result,
       "The rows named A4, as in Hashimoto (2015), are of a reduction that lies wholly in the future. The "
       "IUCN calls that "
       "criterion A3, and its thresholds are the same.");
  note(result, "The Red List reading informs an assessment. It is not a listing.");
}

}  // namespace iruka::internal
