#include "formats/maps/gpx.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "formats/xlsx/xml_elements.hpp"

namespace iruka::internal {
namespace {

class TrackPoints : public pugi::xml_tree_walker {
 public:
  explicit TrackPoints(const std::string& name) : table(name, {"time (UTC)", "latitude", "longitude"}) {}

  bool for_each(Element& element) override {
    if (depth() > max_nesting)
      refuse("{} is nested more than {} deep. Export it again.", table.name(), max_nesting);
    if (local_name(element.name()) != "trkpt") return true;
    if (table.rows() == max_rows)
      refuse("{} has more than the limit of 10 million points. Split it.", table.name());
    table.add_row({trim(child(element, "time").child_value()), trim(element.attribute("lat").value()),
                   trim(element.attribute("lon").value())},
                  table.rows() + 1);
    return true;
  }

  Table table;
};

}  // namespace

bool starts_as_xml(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  bytes = trim(bytes.substr(0, 100));
  return bytes.starts_with("<?xml") || bytes.starts_with("<gpx");
}

Table parse_gpx(std::string bytes, const std::string& name) {
  pugi::xml_document document;
  if (const pugi::xml_parse_result parsed = document.load_buffer_inplace(bytes.data(), bytes.size()); !parsed)
    refuse("{} is not sound XML at byte {}: {}. Export it again.", name, parsed.offset,
           lower_case(parsed.description()));
  if (local_name(document.document_element().name()) != "gpx")
    refuse("{} is XML, but not GPX. Give a GPX track, a CSV file or a workbook.", name);
  TrackPoints points(name);
  document.traverse(points);
  if (points.table.rows() == 0)
    refuse("{} has no track points. Export the receiver's track, and not its waypoints or routes.", name);
  return std::move(points.table);
}

}  // namespace iruka::internal
