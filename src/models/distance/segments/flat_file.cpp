#include "models/distance/segments/flat_file.hpp"

#include <span>

#include "formats/delimited/csv_writer.hpp"
#include "formats/delimited/header.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal::segments {
namespace {

std::string figure_text(double value) { return std::isnan(value) ? "" : to_digits(value, 10); }

class Header {
 public:
  explicit Header(Record record) : record_(record) {
    for (const char* role : {"Region.Label", "Area", "Sample.Label", "Effort", "distance", "size"})
      taken_.insert(taken_.end(), further_names(role).begin(), further_names(role).end());
  }

  void add(std::string name, std::string_view prefix) {
    const std::string own = name;
    while (contains(taken_, header_key(name))) name.insert(0, prefix);
    if (name != own) note(record_, "The column {} is passed on as {}.", in_quotes(own), in_quotes(name));
    taken_.push_back(header_key(name));
    names.push_back(std::move(name));
  }
  void reserve(const std::string& key) { taken_.push_back(key); }

  Names names;

 private:
  Record record_;
  Names taken_ = split(
      "regionlabel stratum block region area samplelabel transect line transectlabel effort segment "
      "segmenteffort "
      "longitude latitude lon long lat x y object distance size radial angle",
      ' ');
};

Names header_of(const Data& data, Record record) {
  Header header(record);
  header.names = {"Region.Label", "Area",           "Sample.Label", "Effort",
                  "segment",      "segment_effort", "longitude",    "latitude"};
  if (data.strata.empty()) std::erase(header.names, "Area");
  for (const Covariate& condition : data.log.watch.conditions) header.add(condition.name, "log_");
  header.names.insert(header.names.end(), {"object", "distance"});
  if (!data.sightings) return header.names;
  if (data.sightings->size) header.names.emplace_back("size");
  header.reserve("year");
  for (const Column& column : data.sightings->passed_on) header.add(column.name(), "sighting_");
  return header.names;
}

// Numbers get a decimal point and lose their thousands marks, but a code such as 076 stays as it is.
std::string cell_text(const Column& column, Index row) {
  const std::string_view text = column.text(row);
  const NumberReadings readings = read_number(text);
  const bool marked = text.find_first_of(",. '") != std::string_view::npos;
  return marked && (readings.with_point || readings.with_comma) ? exact(column.required(row))
                                                                : std::string(text);
}

Names segment_cells(const Data& data, Index number, double line_effort) {
  const auto [from, to, s] = data.track.segments[number];
  const Stretch& stretch = data.track.stretches[s];
  const Covariate& line = data.log.watch.line;
  const Position middle = middle_of(data.log, data.track, data.track.segments[number]);
  Names cells{data.stratum_name(stretch.stratum)};
  if (!data.strata.empty())
    cells.push_back(figure_text(data.strata[stretch.stratum].area / data.metres / data.metres));
  cells.insert(cells.end(),
               {line.text(line.values[stretch.first_leg]), figure_text(line_effort / data.metres),
                std::to_string(number + 1), figure_text((to - from) / data.metres), figure_text(middle.x),
                figure_text(middle.y)});
  for (const Covariate& condition : data.log.watch.conditions) {
    const double value = summarise(data.track, condition, from, to).value;
    cells.push_back(condition.levels.empty() || std::isnan(value) ? figure_text(value)
                                                                  : condition.text(value));
  }
  return cells;
}

Names with_sighting(Names cells, const Sightings& sightings, const Sighted& one) {
  cells.push_back(sightings.object ? std::string(sightings.object->text(one.row))
                                   : std::to_string(one.row + 1));
  cells.push_back(figure_text(one.distance));
  if (sightings.size)
    cells.push_back(figure_text(sightings.size->number(one.row, not_negative).value_or(NAN)));
  for (const Column& column : sightings.passed_on) cells.push_back(cell_text(column, one.row));
  return cells;
}

}  // namespace

std::string flat_file(const Data& data, Record record) {
  const Track& track = data.track;
  std::map<std::string, double> line_efforts;
  for (const Stretch& stretch : track.stretches)
    line_efforts[data.line_key(stretch)] += stretch.to - stretch.from;
  const Names header = header_of(data, record);
  std::string csv = csv_line(header);
  const std::span<const Sighted> kept =
      data.sightings ? std::span(data.sightings->kept) : std::span<const Sighted>();
  auto next = kept.begin();
  for (Index number = 0; number < std::ssize(track.segments); ++number) {
    Names cells = segment_cells(data, number,
                                line_efforts[data.line_key(track.stretches[track.segments[number].stretch])]);
    if (next == kept.end() || next->segment != number) {
      cells.resize(header.size());
      csv += csv_line(cells);
    }
    for (; next != kept.end() && next->segment == number; ++next)
      csv += csv_line(with_sighting(cells, *data.sightings, *next));
  }
  return csv;
}

}  // namespace iruka::internal::segments
