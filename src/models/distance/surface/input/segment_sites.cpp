#include "models/distance/surface/input/segment_sites.hpp"

#include <numeric>
#include <set>

#include "formats/text/labels.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::surface {

SegmentReader::SegmentReader(const SurveyTables& tables)
    : frame_(tables.lines),
      effort_(*tables.effort),
      order_(effort_.stretches.size()),
      of_stretch_(order_.size()) {
  const Column label = by_segments(frame_) ? frame_.column("segment")
                                           : frame_.peek("Sample.Label").value_or(line_label(frame_));
  std::iota(order_.begin(), order_.end(), 0);
  std::stable_sort(order_.begin(), order_.end(), [&](Index i, Index j) {
    const Effort::Stretch& a = effort_.stretches[i];
    const Effort::Stretch& b = effort_.stretches[j];
    return a.line == b.line ? label_less(label.text(a.first_row), label.text(b.first_row)) : a.line < b.line;
  });
  for (Index segment = 0; segment < std::ssize(order_); ++segment) of_stretch_[order_[segment]] = segment;
}

std::pair<Covariate, Index> SegmentReader::collapse(Covariate of_rows) const {
  const std::vector<double> values = std::exchange(of_rows.values, std::vector<double>(order_.size(), NAN));
  for (std::size_t i = 0; i < values.size(); ++i) {
    double& own = of_rows.values[of_stretch_[effort_.stretch_in(frame_.rows()[i])]];
    if (std::abs(values[i] - own) > 1e-7 * std::abs(own)) return {{}, frame_.rows()[i]};
    if (std::isnan(own)) own = values[i];
  }
  for (std::size_t segment = 0; segment < order_.size(); ++segment) {
    if (std::isnan(of_rows.values[segment])) return {{}, effort_.stretches[order_[segment]].first_row};
  }
  return {std::move(of_rows), -1};
}

void SegmentReader::reject(const Column& column, Index row) const {
  if (column.missing(row))
    column.reject(row,
                  "there is no value. A surface needs one for every segment, also where nothing was seen.");
  column.reject(row,
                "{} differs from another row of the same segment. A surface needs short segments, each with "
                "one value: cut the lines with iruka segments.",
                in_quotes(column.text(row)));
}

Covariate SegmentReader::required(const Formula& formula, const std::string& name) const {
  auto [covariate, fault] = collapse(read_covariate(frame_, {formula}, name, frame_.rows()));
  if (fault >= 0) reject(frame_.column(name), fault);
  return covariate;
}

std::vector<Position> SegmentReader::positions() const {
  const PositionColumns columns(frame_);
  Covariate longitudes;
  Covariate latitudes;
  for (const Index row : frame_.rows()) {
    const Position at = columns.missing(row) ? Position{NAN, NAN} : columns.at(row);
    longitudes.values.push_back(at.x);
    latitudes.values.push_back(at.y);
  }
  const auto [east, east_fault] = collapse(std::move(longitudes));
  const auto [north, north_fault] = collapse(std::move(latitudes));
  if (east_fault >= 0) reject(frame_.column("longitude"), east_fault);
  if (north_fault >= 0) reject(frame_.column("latitude"), north_fault);
  std::vector<Position> positions;
  for (std::size_t i = 0; i < order_.size(); ++i) positions.push_back({east.values[i], north.values[i]});
  return positions;
}

// A sighting may have a value of its own, which is then not its segment's.
Covariates SegmentReader::scale_covariates(const Survey& survey, const std::vector<Formula>& formulas) const {
  Covariates covariates;
  for (const Covariate& seen : survey.covariates) {
    if (!frame_.has(seen.name) || frame_.usual_name(seen.name) == "size") continue;
    const auto [own, fault] = collapse(read_covariate(frame_, formulas, seen.name, frame_.rows()));
    bool agrees = fault < 0;
    for (Index i = 0, count = survey.own_count(); i < count && agrees; ++i)
      agrees = same_value(own.text(own.values[of_stretch_[effort_.stretch_of(survey.sightings[i].row)]]),
                          seen.text(seen.values[i]));
    if (agrees) covariates.push_back(own);
  }
  return covariates;
}

Covariates SegmentReader::other_conditions(const Covariates& scale) const {
  const Names words = split(
      "beaufort beauf bft bf sea seastate swell wind glare visibility weather ship vessel platform", ' ');
  Covariates conditions;
  for (const Column& column : frame_.columns()) {
    const auto is_it = [&](const Covariate& known) {
      return frame_.peek(known.name)->index() == column.index();
    };
    if (!has_word(column.name(), words) || std::any_of(scale.begin(), scale.end(), is_it)) continue;
    try {
      auto [condition, fault] = collapse(column.covariate(column.name(), frame_.rows(), true));
      if (fault >= 0) continue;
      conditions.push_back(std::move(condition));
      if (frame_.role_of(column).empty()) frame_.take(column, "check of the fit");
    } catch (const Error&) {
      // Nothing asked for this column, so it stays unused.
      continue;
    }
  }
  return conditions;
}

Segments SegmentReader::read(const Survey& survey, const std::vector<Formula>& scale) const {
  Segments segments;
  segments.count = std::ssize(order_);
  if (has_positions(frame_)) segments.positions = positions();
  for (const Index stretch : order_) {
    segments.lengths.push_back(effort_.stretches[stretch].length);
    segments.lines.push_back(effort_.stretches[stretch].line);
  }
  segments.of_stretch = of_stretch_;
  segments.conditions = segments.scale = scale_covariates(survey, scale);
  for (Covariate& condition : other_conditions(segments.scale))
    segments.conditions.push_back(std::move(condition));
  return segments;
}

Covariate recoded(Covariate covariate, const Covariate& like, bool as_factor) {
  if (covariate.levels.empty() && like.levels.empty() && !as_factor) return covariate;
  std::map<std::string, double> codes;
  for (const double value : std::set(like.values.begin(), like.values.end())) codes[like.text(value)] = value;
  for (double& value : covariate.values) {
    const auto found = codes.find(covariate.text(value));
    value = found == codes.end() ? NAN : found->second;
  }
  covariate.levels = like.levels;
  return covariate;
}

bool is_factor(const std::vector<Formula>& formulas, const std::string& name) {
  return std::any_of(formulas.begin(), formulas.end(), [&](const Formula& formula) {
    return contains(formula.variables, Variable{name, Variable::Transform::factor});
  });
}

}  // namespace iruka::internal::surface
