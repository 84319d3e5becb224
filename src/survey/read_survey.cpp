#include "survey/read_survey.hpp"

#include <cmath>
#include <numbers>
#include <tuple>
#include <unordered_map>

#include "core/units.hpp"
#include "inference/quantile.hpp"
#include "io/header.hpp"
#include "survey/effort.hpp"

namespace iruka {
namespace {

// The unit from the flag, or from a header such as "Effort (km)".
std::string unit_for(const Frame& frame, const Names& columns, const std::string& given, const Names& known,
                     std::string_view flag) {
  for (const std::string& name : columns) {
    const std::optional<Column> column = frame.find(name);
    const std::string stated = column ? header_unit(column->name()) : "";
    if (!column || stated.empty()) continue;
    if (given.empty() && !contains(known, stated))
      refuse("{}: the unit in the header {} is not known. Give {}.", frame.name(), in_quotes(column->name()),
             flag);
    if (!given.empty() && contains(known, stated) && stated != given)
      refuse("{}: the header {} contradicts {} {}. Correct one of them.", frame.name(),
             in_quotes(column->name()), flag, given);
    return given.empty() ? stated : given;
  }
  return given;
}

void read_units(const SurveyTables& tables, const SurveyOptions& options, Survey& survey, Result& result) {
  Units& units = survey.units;
  units.distance = unit_for(tables.sightings, {"distance", "radial", "distend"}, options.distance_unit,
                            length_units(), "--distance-unit");
  if (!survey.lines.empty())
    units.effort = unit_for(tables.lines, {"Effort"}, options.effort_unit, length_units(), "--effort-unit");
  if (!survey.lines.empty())
    units.area = unit_for(tables.lines, {"Area"}, options.area_unit, area_units(), "--area-unit");
  warn_unused(result,
              {{"effort-unit", !options.effort_unit.empty() && survey.lines.empty()},
               {"area-unit", !options.area_unit.empty() && survey.lines.empty()}},
              survey.name + " has no lines");
  if ((units.distance + units.effort + units.area).empty()) {
    if (!survey.lines.empty())
      note(result, "No units were given, so distance, effort and area are taken to agree.");
    return;
  }
  Names missing;
  if (units.distance.empty()) missing.emplace_back("--distance-unit");
  if (units.effort.empty() && !survey.lines.empty()) missing.emplace_back("--effort-unit");
  if (units.area.empty() && survey.has_area) missing.emplace_back("--area-unit");
  if (!missing.empty()) refuse("Some units are given, but not all. Add {}.", list_in_words(missing));
  if (units.area.empty() && !units.effort.empty()) units.area = units.effort + "2";
  add_fact(result, "distance_unit", units.distance);
}

class SightingReader {
 public:
  SightingReader(const Frame& frame, bool may_bin)
      : distance_(distance_reader(frame)),
        size_(frame.find("size")),
        object_(frame.find("object")),
        detected_(frame.find("detected")) {
    if (frame.find("distend") && (may_bin || !frame.find("distance")))
      bins_ = {frame.column("distbegin"), frame.column("distend")};
  }

  [[nodiscard]] bool binned() const { return !bins_.empty(); }

  std::optional<Sighting> read(Index row) {
    Sighting sighting{.row = row};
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
      if (!object_->missing(one.row)) objects.emplace_back(one.line, object_->text(one.row), one.row);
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

void read_sightings(const SurveyTables& tables, const Effort& effort, bool may_bin, Survey& survey,
                    Result& result) {
  SightingReader reader(tables.sightings, may_bin);
  for (const Index row : tables.sightings.rows()) {
    std::optional<Sighting> sighting = reader.read(row);
    if (!sighting) continue;
    sighting->line = effort.line_of(row);
    if (sighting->line >= 0) survey.sightings.push_back(*sighting);
  }
  reader.check_objects(survey.sightings);
  survey.binned = reader.binned();
  survey.has_sizes = tables.sightings.find("size").has_value();
  if (!survey.has_sizes) note(result, "The file has no size column, so each sighting counts as one animal.");
  if (reader.signed_distances > 0) {
    warn(result, "signed-distances",
         "{} negative, and taken to mean the side of the ship. If a code such as -999 means no value, empty "
         "those cells.",
         count_of(reader.signed_distances, "distance was", "distances were"));
  }
  if (reader.numbered_without_distance > 0) {
    warn(result, "missing-distances",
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

double truncation_distance(const std::string& text, const Survey& survey) {
  if (!text.empty() && !text.ends_with('%')) return parse_number(trim(text)).value_or(0);
  std::vector<double> distances;
  for (const Sighting& sighting : survey.sightings)
    distances.push_back(std::max(sighting.distance, sighting.bin_to));
  if (!text.empty() && survey.binned)
    refuse("--truncation cannot be a share for distances in bins. Give the edge of a bin.");
  return quantile(distances, text.empty()
                                 ? 1
                                 : 1 - parse_number(trim(text.substr(0, text.size() - 1))).value_or(0) / 100);
}

void apply_bins(const std::vector<double>& edges, const std::string& truncation, Survey& survey) {
  if (edges.size() < 3 || std::adjacent_find(edges.begin(), edges.end(), std::greater_equal()) != edges.end())
    refuse("--bins needs three edges or more, each above the last, as in 0,0.5,1.");
  if (survey.binned) refuse("{} already has bins, in distbegin and distend. Remove --bins.", survey.name);
  if (!truncation.empty() && parse_number(truncation) != edges.back())
    refuse("--truncation {} is not the last edge of --bins, {}. Give only --bins.", truncation, edges.back());
  if (survey.left > 0 && survey.left != edges.front())
    refuse("--left {} is not the first edge of --bins, {}. Give only --bins.", survey.left, edges.front());
  survey.left = edges.front();
  survey.width = edges.back();
  survey.binned = true;
  for (Sighting& sighting : survey.sightings) {
    if (sighting.distance < survey.left || sighting.distance > survey.width) continue;
    const auto upper = std::lower_bound(edges.begin() + 1, edges.end(), sighting.distance);
    sighting.bin_from = *(upper - 1);
    sighting.bin_to = *upper;
    sighting.distance = (sighting.bin_from + sighting.bin_to) / 2;
  }
}

void truncate(const SurveyOptions& options, const SurveyRequest& request, Survey& survey, Result& result) {
  survey.left = request.left;
  survey.width = truncation_distance(options.truncation, survey);
  if (!request.bins.empty()) apply_bins(request.bins, options.truncation, survey);
  if (survey.width <= survey.left)
    give_up("The truncation distance is {}, which leaves no strip beyond {}. Give a larger --truncation.",
            survey.width, survey.left);
  for (const Sighting& sighting : survey.sightings) {
    for (const double cut : {survey.left, survey.width}) {
      if (sighting.bin_from < cut && cut < sighting.bin_to)
        refuse("Truncating at {} would cut the bin from {} to {}. Truncate at an edge.", cut,
               sighting.bin_from, sighting.bin_to);
    }
  }
  const auto dropped = static_cast<Index>(std::erase_if(survey.sightings, [&](const Sighting& one) {
    return one.distance < survey.left || one.distance > survey.width;
  }));
  if (survey.sightings.empty())
    give_up(
        "{} has no sightings between {} and {}. Check --truncation, which is in the unit of the distances.",
        survey.name, survey.left, survey.width);
  add(result, point({"truncated"}, static_cast<double>(dropped)));
  add(result, point({"truncation"}, survey.width, survey.units.distance));
  if (!options.truncation.ends_with('%')) settle(result, "truncation", survey.width);
  note(result, "{} within {}{}{} of the line; {} truncated.", count_of(survey.count(), "sighting"),
       survey.left > 0 ? rounded(survey.left) + " to " : "", rounded(survey.width),
       survey.units.distance.empty() ? "" : " " + survey.units.distance,
       dropped == 0 ? "none" : rounded(static_cast<double>(dropped)));
}

void read_covariates(const SurveyTables& tables, const Effort& effort, const std::vector<Formula>& formulas,
                     Survey& survey) {
  Names names;
  for (const Formula& formula : formulas) {
    for (const std::string& name : formula.columns()) {
      if (!contains(names, name)) names.push_back(name);
    }
  }
  for (const std::string& name : names) {
    const bool of_lines = !tables.sightings.find(name) && tables.lines.find(name);
    if (!of_lines && tables.sightings.usual_name(name) == "distance")
      refuse("Distance cannot be a covariate of the scale. Remove it from --scale.");
    std::vector<Index> rows;
    for (const Sighting& sighting : survey.sightings)
      rows.push_back(of_lines ? effort.row_of(sighting.line) : sighting.row);
    survey.covariates.push_back(
        read_covariate(of_lines ? tables.lines : tables.sightings, formulas, name, rows));
  }
}

void set_incomplete_aside(const Table& table, Survey& survey, Result& result) {
  std::vector<Index> complete;
  std::vector<Sighting> kept;
  Names lacking;
  for (Index i = 0; i < survey.count(); ++i) {
    const auto gap =
        std::find_if(survey.covariates.begin(), survey.covariates.end(),
                     [&](const Covariate& covariate) { return std::isnan(covariate.values[i]); });
    if (gap == survey.covariates.end()) {
      complete.push_back(i);
      kept.push_back(survey.sightings[i]);
    } else {
      survey.incomplete.push_back(survey.sightings[i]);
      if (!contains(lacking, gap->name)) lacking.push_back(gap->name);
    }
  }
  if (survey.incomplete.empty()) return;
  if (kept.empty())
    give_up("{}: no sighting has a value of {}. Fill it in, or remove it from the formula.", survey.name,
            list_in_words(lacking));
  survey.sightings = std::move(kept);
  survey.covariates = take_rows(survey.covariates, complete);
  add(result, point({"missing_covariates"}, static_cast<double>(survey.incomplete.size())));
  warn(result, "missing-covariates",
       "{} no value of {}, the first in row {}. They are left out of the detection function, and counted at "
       "its mean. Fill them in if you can.",
       count_of(std::ssize(survey.incomplete), "sighting has", "sightings have"),
       list_in_words(lacking, "or"), table.row_number(survey.incomplete[0].row));
}

void check_scale(const Survey& survey, Result& result) {
  if (survey.lines.empty()) return;
  const double strip = 2 * (survey.width - survey.left);
  const std::string advice = "Check --distance-unit, --effort-unit and --area-unit.";
  for (const Block& block : survey.blocks) {
    const double covered = survey.strip_area(block.effort) / block.area;
    if (!survey.has_area || covered <= 1 + 1e-9) continue;
    warn(result, "units", "The strip searched in {} is {} times its area. {}", block.name(),
         rounded(covered, 2), advice);
    return;
  }
  std::vector<double> lengths;
  for (const Line& line : survey.lines) lengths.push_back(line.effort);
  const double ratio = strip * survey.units.distance_in_effort() / quantile(lengths, 0.5);
  if (ratio > 1)
    warn(result, "units", "The strip is {} times as wide as the median line is long. {}", rounded(ratio, 2),
         advice);
}

void describe_totals(const Survey& survey, Result& result) {
  if (survey.blocks.empty()) return;
  const std::vector<Total> totals = survey.totals();
  Names partial;
  for (const Total& total : totals) {
    if (total.blocks.size() < totals.back().blocks.size()) partial.push_back(label_of(total.labels, "year"));
  }
  if (!partial.empty())
    warn(result, "partial-total",
         "Not every stratum was surveyed in {}, so the yearly totals cannot be compared. Use iruka trend.",
         list_in_words(partial));
  if (label_of(totals.back().labels, "year").empty() && !survey.blocks[0].year.empty())
    note(result, "The total without a year adds the latest survey of each stratum.");
}

}  // namespace

std::function<std::optional<double>(Index)> distance_reader(const Frame& sightings) {
  std::vector<Column> polar;
  if (sightings.find("radial") && (sightings.find("angle") || !sightings.find("distance")))
    polar = {sightings.column("radial"), sightings.column("angle")};
  const bool optional = !polar.empty() || sightings.find("distend");
  const std::optional<Column> direct = optional ? sightings.find("distance") : sightings.column("distance");
  return [polar, direct](Index row) -> std::optional<double> {
    if (direct && !direct->missing(row)) return direct->number(row);
    if (polar.empty() || (polar[0].missing(row) && polar[1].missing(row))) return std::nullopt;
    return polar[0].required(row, not_negative) *
           std::abs(std::sin(polar[1].required(row, {-360, 360}) * std::numbers::pi / 180));
  };
}

void refuse_undetected(const Frame& sightings, const Survey& survey) {
  const std::optional<Column> detected = sightings.find("detected");
  if (!detected) return;
  for (const Sighting& sighting : survey.sightings) {
    if (!detected->missing(sighting.row) && !detected->yes_or_no(sighting.row)) {
      detected->reject(
          sighting.row,
          "this sighting was not detected. For two platforms use iruka g0; or add --where detected=1.");
    }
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
                   Result& result) {
  Survey survey{.name = tables.sightings.name()};
  const Effort effort(tables, survey, result);
  read_units(tables, options, survey, result);
  read_sightings(tables, effort, request.bins.empty(), survey, result);
  truncate(options, request, survey, result);
  read_covariates(tables, effort, request.formulas, survey);
  set_incomplete_aside(tables.sightings.table(), survey, result);
  check_scale(survey, result);
  describe_totals(survey, result);

  for (const Block& block : survey.blocks)
    add(result, point({"lines", block.labels()}, static_cast<double>(block.lines.size())));
  return survey;
}

}  // namespace iruka
