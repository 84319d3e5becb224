#include "models/distance/survey/read_survey.hpp"

#include <boost/algorithm/apply_permutation.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

#include "formats/text/labels.hpp"
#include "models/distance/survey/design_checks.hpp"
#include "models/distance/survey/survey_units.hpp"
#include "models/distance/survey/truncation.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

class SightingReader {
 public:
  SightingReader(const Frame& frame, bool may_bin)
      : distance_(distance_reader(frame)),
        size_(frame.find("size")),
        object_(frame.find("object")),
        detected_(frame.peek("detected")) {
    if (frame.has("distend") && (may_bin || !frame.has("distance")))
      bins_ = {frame.column("distbegin"), frame.column("distend")};
  }

  [[nodiscard]] bool binned() const { return !bins_.empty(); }

  std::optional<Sighting> read(Index row) {
    Sighting sighting{.row = row};
    if (object_ && names_total(object_->text(row)))
      object_->reject(row, "{} looks like a sum of other rows, and not a sighting. Delete the row.",
                      in_quotes(object_->text(row)));
    const std::optional<double> distance = binned() ? read_bin(row, sighting) : distance_(row);
    if (!distance) {
      if (size_ && size_->number(row).value_or(0) > 0)
        size_->reject(row,
                      "there is a school size but no distance. Give the distance; or, for a line without a "
                      "sighting, empty the size.");
      if (object_ && !object_->missing(row)) ++numbered_without_distance;
      return std::nullopt;
    }
    signed_distances += *distance < 0 ? 1 : 0;
    sighting.distance = std::abs(*distance);
    if (size_) sighting.size = size_->required(row, {1});
    return sighting;
  }

  // One object twice on a line is a pasted row, or a second platform.
  void check_objects(const std::vector<Sighting>& sightings) const {
    if (!object_) return;
    std::vector<std::tuple<Index, std::string_view, Index>> objects;
    objects.reserve(sightings.size());
    for (const Sighting& one : sightings) {
      if (one.line >= 0 && !object_->missing(one.row))
        objects.emplace_back(one.line, object_->text(one.row), one.row);
    }
    std::sort(objects.begin(), objects.end());
    for (std::size_t i = 1; i < objects.size(); ++i) {
      const auto& [line, name, row] = objects[i];
      if (line != std::get<0>(objects[i - 1]) || name != std::get<1>(objects[i - 1])) continue;
      object_->reject(row, "the sighting {} is also in row {}. {}", in_quotes(name),
                      object_->row_number(std::get<2>(objects[i - 1])),
                      detected_ ? "For two platforms use iruka g0; or keep one row for each sighting."
                                : "Delete the repeat, or number the sightings apart.");
    }
  }

  Index signed_distances = 0, numbered_without_distance = 0;

 private:
  std::optional<double> read_bin(Index row, Sighting& sighting) const {
    if (bins_[0].missing(row) && bins_[1].missing(row) && !distance_(row)) return std::nullopt;
    sighting.bin_from = bins_[0].required(row, not_negative);
    sighting.bin_to = bins_[1].required(row, {sighting.bin_from, infinity, true});
    return (sighting.bin_from + sighting.bin_to) / 2;
  }

  std::function<std::optional<double>(Index)> distance_;
  std::optional<Column> size_, object_, detected_;
  std::vector<Column> bins_;
};

void read_sightings(const SurveyTables& tables, bool may_bin, Survey& survey, Record record) {
  SightingReader reader(tables.sightings, may_bin);
  survey.sightings.reserve(tables.sightings.rows().size());
  for (const Index row : tables.sightings.rows()) {
    std::optional<Sighting> sighting = reader.read(row);
    if (!sighting && !(tables.flat() && has_lines(tables))) tables.sightings.drop(row, "without a distance");
    if (!sighting) continue;
    sighting->line = tables.effort->line_of(row);
    sighting->own =
        !tables.own_rows || std::binary_search(tables.own_rows->begin(), tables.own_rows->end(), row);
    survey.sightings.push_back(*sighting);
  }
  reader.check_objects(survey.sightings);
  check_values(tables.sightings, survey, record);
  survey.binned = reader.binned();
  survey.has_sizes = tables.sightings.find("size").has_value();
  if (!survey.has_sizes) note(record, "No column gives school sizes, so each sighting counts as one animal.");
  warn_of_signs(record, reader.signed_distances);
  if (reader.numbered_without_distance > 0) {
    warn(record, "missing-distances",
         "{} an object but no distance, and counted as effort alone. If they are sightings, abundance is too "
         "low.",
         count_of(reader.numbered_without_distance, "row has", "rows have"));
  }
  if (survey.sightings.empty())
    give_up(
        "{} has no sightings, so neither detection nor an encounter rate can be estimated. Check the "
        "distance column, or pool it with a survey that has some.",
        survey.name);
}

void read_covariates(const SurveyTables& tables, const std::vector<Formula>& formulas, Survey& survey) {
  Names names;
  for (const Formula& formula : formulas) {
    for (const std::string& name : formula.columns()) {
      if (!contains(names, name)) names.push_back(name);
    }
  }
  for (const std::string& name : names) {
    const bool of_lines = !tables.sightings.has(name) && tables.lines.has(name);
    if (!of_lines && tables.sightings.usual_name(name) == "distance")
      refuse("Distance cannot be a covariate of the scale. Remove it from --scale.");
    std::vector<Index> rows;
    for (const Sighting& sighting : survey.sightings)
      rows.push_back(of_lines ? tables.effort->row_for(sighting.row) : sighting.row);
    survey.covariates.push_back(
        read_covariate(of_lines ? tables.lines : tables.sightings, formulas, name, rows));
  }
}

void set_incomplete_aside(const Table& table, Survey& survey, Record record) {
  std::vector<Index> complete;
  Names lacking;
  for (Index i = 0; i < survey.count(); ++i) {
    const auto gap =
        std::find_if(survey.covariates.begin(), survey.covariates.end(),
                     [&](const Covariate& covariate) { return std::isnan(covariate.values[i]); });
    if (gap == survey.covariates.end()) {
      survey.sightings[complete.size()] = survey.sightings[i];
      complete.push_back(i);
    } else {
      if (survey.sightings[i].own) survey.incomplete.push_back(survey.sightings[i]);
      if (!contains(lacking, gap->name)) lacking.push_back(gap->name);
    }
  }
  if (complete.empty())
    give_up("{}: no sighting has a value of {}. Fill it in, or remove it from the formula.", survey.name,
            list_in_words(lacking));
  survey.sightings.resize(complete.size());
  survey.covariates = take_rows(survey.covariates, complete);
  if (survey.incomplete.empty()) return;
  warn(record, "missing-covariates",
       "{} no value of {}, the first in row {}. They are left out of the detection function, and counted at "
       "its mean. Fill them in if you can.",
       count_of(std::ssize(survey.incomplete), "sighting has", "sightings have"),
       list_in_words(lacking, "or"), table.row_number(survey.incomplete[0].row));
}

// So that no figure, sampled ones included, depends on the order of the rows.
void sort_sightings(Survey& survey) {
  const auto rank = [](const Sighting& one) {
    return std::tuple(!one.own, one.line, one.distance, one.size);
  };
  std::vector<Index> order(survey.sightings.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index i, Index j) {
    if (rank(survey.sightings[i]) != rank(survey.sightings[j]))
      return rank(survey.sightings[i]) < rank(survey.sightings[j]);
    for (const Covariate& covariate : survey.covariates) {
      if (covariate.values[i] != covariate.values[j]) return covariate.values[i] < covariate.values[j];
    }
    return false;
  });
  survey.covariates = take_rows(survey.covariates, order);
  boost::algorithm::apply_permutation(survey.sightings, order);
  std::sort(survey.incomplete.begin(), survey.incomplete.end(),
            [&](const Sighting& a, const Sighting& b) { return rank(a) < rank(b); });
}

// `widest` is over 1 for segments, which may well be shorter than the strip is wide, and may pool many
// surveys.
void check_scale(const Survey& survey, double widest, Record record) {
  if (survey.lines.empty()) return;
  const double strip = 2 * (survey.width - survey.left);
  const std::string advice = "Check --distance-unit, --effort-unit and --area-unit.";
  for (const Block& block : survey.blocks) {
    const double covered = survey.strip_area(block.effort) / block.area;
    if (!survey.has_area || covered <= widest + 1e-9) continue;
    warn(record, "units", "The strip searched in {} is {} times its area. {}", block.name(),
         rounded(covered, 2), advice);
    return;
  }
  std::vector<double> lengths;
  for (const Line& line : survey.lines) lengths.push_back(line.effort);
  const double ratio = strip * survey.units.distance_in_effort() / quantile(lengths, 0.5);
  if (ratio > widest)
    warn(record, "units", "The strip is {} times as wide as the median line is long. {}", rounded(ratio, 2),
         advice);
}

void describe_mean(const Survey& survey, Record record) {
  note(record, "The strata are repeats of one area, so the total is their mean, weighted by effort.");
  if (survey.years().size() > 1) note(record, "The overall total is that of {}.", survey.years().back());
}

void describe_totals(const Survey& survey, Record record) {
  if (survey.blocks.empty()) return;
  if (survey.repeats) return describe_mean(survey, record);
  const std::vector<Total> totals = survey.totals();
  Names partial;
  for (const Total& total : totals) {
    if (total.blocks.size() < totals.back().blocks.size()) partial.push_back(label_of(total.labels, "year"));
  }
  if (!partial.empty())
    warn(record, "partial-total",
         "Not every stratum was surveyed in {}, so the yearly totals cannot be compared. Use iruka trend.",
         list_in_words(partial));
  if (label_of(totals.back().labels, "year").empty() && !survey.blocks[0].year.empty())
    note(record, "The overall total adds the latest survey of each stratum.");
}

}  // namespace

std::function<std::optional<double>(Index)> distance_reader(const Frame& sightings) {
  std::vector<Column> polar;
  if (sightings.has("radial") &&
      (sightings.has("angle") || !(sightings.has("distance") || sightings.has("distend"))))
    polar = {sightings.column("radial"), sightings.column("angle")};
  const bool optional = !polar.empty() || sightings.has("distend");
  const std::optional<Column> direct = optional ? sightings.find("distance") : sightings.column("distance");
  const double half_turn = !polar.empty() && says_radians(polar[1].name()) ? std::numbers::pi : 180;
  return [polar, direct, half_turn](Index row) -> std::optional<double> {
    if (direct && !direct->missing(row)) return direct->number(row);
    if (polar.empty() || (polar[0].missing(row) && polar[1].missing(row))) return std::nullopt;
    return polar[0].required(row, not_negative) *
           std::abs(std::sin(polar[1].required(row, {-std::ceil(2 * half_turn), std::ceil(2 * half_turn)}) *
                             std::numbers::pi / half_turn));
  };
}

void warn_of_signs(Record record, Index count) {
  if (count > 0) {
    warn(record, "signed-distances",
         "{} negative, and taken to mean the side of the ship. If a code such as -999 means no value, empty "
         "those cells.",
         count_of(count, "distance was", "distances were"));
  }
}

Covariate read_covariate(const Frame& frame, const std::vector<Formula>& formulas, const std::string& name,
                         const std::vector<Index>& rows) {
  const Column column = frame.column(name);
  const bool label = contains(Names{"Region.Label", "Sample.Label"}, frame.usual_name(name));
  bool as_factor = true;
  for (const Formula& formula : formulas) {
    for (const Variable& variable : formula.variables)
      as_factor = as_factor && (variable.column != name || variable.transform == Variable::Transform::factor);
  }
  Covariate covariate = column.covariate(name, rows, as_factor || label);
  for (const Formula& formula : formulas) {
    for (const Variable& variable : formula.variables) {
      for (std::size_t i = 0; variable.column == name && covariate.levels.empty() && i < rows.size(); ++i) {
        if (!std::isnan(covariate.values[i]) && !std::isfinite(variable.apply(covariate.values[i])))
          column.reject(rows[i], "{} gives no {}. Correct it, or use another term.",
                        in_quotes(column.text(rows[i])), variable.text());
      }
    }
  }
  return covariate;
}

Survey read_survey(const SurveyTables& tables, const SurveyOptions& options, const SurveyRequest& request,
                   Record record) {
  const Effort& effort = *tables.effort;
  Survey survey{.name = tables.sightings.name(),
                .blocks = effort.blocks,
                .lines = effort.lines,
                .has_area = effort.has_area};
  survey.repeats = options.total == "mean" && !effort.blocks.empty() &&
                   effort.blocks.front().stratum != effort.blocks.back().stratum;
  read_sightings(tables, request.bins.empty(), survey, record);
  read_units(tables, options, survey, record);
  refuse_point_distances(survey);
  truncate(tables, options, request, survey, record);
  read_covariates(tables, request.formulas, survey);
  set_incomplete_aside(tables.sightings.table(), survey, record);
  sort_sightings(survey);
  check_doubling(survey, record);
  if (tables.own_rows)
    note(record, "One detection function serves all groups, from their {}.",
         count_of(survey.count(), "sighting"));
  check_scale(survey, tables.for_surface ? 10 : 1, record);
  if (!tables.for_surface) describe_totals(survey, record);
  return survey;
}

}  // namespace iruka::internal
