#include "models/population/outlook/red_list_rows.hpp"

namespace iruka::internal {

void add_verdict(Result& result, const Verdict& verdict) {
  Estimate row = verdict.figure;
  static_cast<Key&>(row) = {"red_list", category_labels(verdict.criterion, verdict.category)};
  add(result, std::move(row));
}

void add_mature_animals(Result& result, const MatureAnimals& mature) {
  if (mature.share) {
    add(result, point({"mature_animals"}, mature.count));
    note(result,
         "Criteria C1 and D count {} mature animals: {} of the median starting size, as at the stable ages.",
         rounded(std::floor(mature.count)), percent(*mature.share));
  } else {
    note(result,
         "The share of mature animals is not known, so criteria C1 and D count all {}, and their categories "
         "may be too "
         "low. A growth result as the --growth-prior of iruka mortality gives that share.",
         rounded(std::floor(mature.count)));
  }
  add_verdict(result, mature.criterion_d());
}

std::string verdicts_in_words(const std::vector<Verdict>& verdicts, const Names& assessed) {
  Names met;
  Names read;
  for (const Verdict& one : verdicts) {
    read.emplace_back(one.criterion);
    if (std::string_view(one.category) != "none")
      met.push_back(fmt::format("{} under criterion {}", one.category, one.criterion));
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

void add_red_list_notes(Record record) {
  note(record,
       "The rows named A4, as in Hashimoto (2015), are of a reduction that lies wholly in the future. The "
       "IUCN calls that "
       "criterion A3, and its thresholds are the same.");
  note(record, "The Red List reading informs an assessment. It is not a listing.");
}

}  // namespace iruka::internal
