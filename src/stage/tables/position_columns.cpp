#include "stage/tables/position_columns.hpp"

#include "formats/delimited/header.hpp"
#include "formats/text/degrees.hpp"
#include "formats/text/labels.hpp"

namespace iruka::internal {
namespace {

bool header_names(const Column& column, const std::string& hemisphere) {
  Names words = words_of(header_qualifier(column.name()));
  std::erase_if(words, [](const std::string& word) { return word.starts_with("de") || word == "°"; });
  return words.size() == 1 &&
         contains(Names{hemisphere, hemisphere.substr(0, 1), "°" + hemisphere.substr(0, 1)}, words[0]);
}

// Without them, whole degrees or the wrong hemisphere would pass for the position.
void refuse_split_positions(const Frame& frame) {
  const Names coordinates{"lat", "latitude", "lon", "long", "longitude"};
  const Names parts = split("min mins minute minutes m sec seconds hemisphere hem hemi ns ew dir sign", ' ');
  const Names alone = split("ns ew hemisphere latmin lonmin longmin latm lonm longm", ' ');
  for (const Column& column : frame.unused()) {
    if ((has_word(column.name(), coordinates) && has_word(column.name(), parts)) ||
        contains(alone, header_key(column.name())))
      refuse(
          "{}: the column {} seems to hold part of each position. Join the parts in one cell, as in 35 12.0 "
          "S; "
          "or, if it does not, --ignore it.",
          frame.name(), in_quotes(column.name()));
  }
}

double read_degrees(const Column& column, Index row, std::string_view hemispheres, bool header_is_negative) {
  const std::string_view text = column.label(row);
  const Degrees degrees = parse_degrees(text);
  if (degrees.fault == Degrees::Fault::sixty)
    column.reject(row, "{} has 60 minutes or seconds, or more. Correct it.", in_quotes(text));
  if (degrees.fault != Degrees::Fault::none)
    column.reject(row, "{} is not a position. Write it as in -35.2, 35.2S or 35°12.0'S.", in_quotes(text));
  if (degrees.hemisphere != 0 && !contains(hemispheres, degrees.hemisphere))
    column.reject(row,
                  "{} belongs in the other column: latitude and longitude are swapped. Correct the cells or "
                  "the headers.",
                  in_quotes(text));
  if (!header_is_negative || degrees.hemisphere != 0) return degrees.value;
  if (degrees.value < 0)
    column.reject(row, "{} has a sign, but the header names a hemisphere. Remove one of them.",
                  in_quotes(text));
  return -degrees.value;
}

}  // namespace

Schema with_positions(Schema schema) {
  schema.insert(schema.end(),
                {{"latitude", "lat", "lat_dd", "decimalLatitude", "緯度"},
                 {"longitude", "lon", "long", "lng", "lon_dd", "long_dd", "decimalLongitude", "経度"}});
  return schema;
}

bool has_positions(const Frame& frame) { return frame.has("latitude") && frame.has("longitude"); }

PositionColumns::PositionColumns(const Frame& frame)
    : latitude_(frame.column("latitude")),
      longitude_(frame.column("longitude")),
      south_(header_names(latitude_, "south")),
      west_(header_names(longitude_, "west")) {
  refuse_split_positions(frame);
}

Position PositionColumns::at(Index row) const {
  const double latitude = read_degrees(latitude_, row, "NS", south_);
  const double longitude = read_degrees(longitude_, row, "EW", west_);
  if (std::abs(latitude) <= 90 && std::abs(longitude) <= 360) return {longitude_near(longitude, 0), latitude};
  if (std::abs(longitude) <= 90 && std::abs(latitude) <= 360)
    latitude_.reject(
        row,
        "{} is beyond the pole, so latitude and longitude may be swapped. Correct the cells or the headers.",
        in_quotes(latitude_.text(row)));
  const Column& wrong = std::abs(latitude) > 90 ? latitude_ : longitude_;
  wrong.reject(
      row, "{} is not in degrees. Give degrees on WGS 84, with a space before any minutes, as in 35 12.0 S.",
      in_quotes(wrong.text(row)));
}

std::string position_text(Position position) {
  const double longitude = longitude_near(position.x, 0);
  return fmt::format("{:.2f}°{} {:.2f}°{}", std::abs(position.y), position.y < 0 ? 'S' : 'N',
                     std::abs(longitude), longitude < 0 ? 'W' : 'E');
}

}  // namespace iruka::internal
