#include "formats/delimited/layers.hpp"

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

constexpr Index header_rows = 5;

bool holds_types(const Names& cells) {
  static const Names types{"id", "label", "decimal", "integer", "text", "date", "shape", ""};
  const auto is_type = [](const std::string& cell) { return contains(types, fold_name(cell)); };
  const auto decimals = std::count_if(cells.begin(), cells.end(),
                                      [](const std::string& cell) { return fold_name(cell) == "decimal"; });
  return decimals > 0 && cells.size() > 2 && std::all_of(cells.begin(), cells.end(), is_type);
}

// Users may rename the layers, so each is known by its fields. Of several, the innermost.
std::string layer_with(const Names& layers, const Names& fields, const Names& wanted) {
  std::string found;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (contains(wanted, fold_name(fields[i]))) found = layers[i];
  }
  return found;
}

Names flat_names(Names layers, const Names& fields, Names units) {
  layers.resize(fields.size());
  units.resize(fields.size());
  for (std::size_t i = 1; i < layers.size(); ++i) layers[i] = layers[i].empty() ? layers[i - 1] : layers[i];
  const std::string strata = layer_with(layers, fields, {"area"});
  const std::string lines = layer_with(layers, fields, {"linelength", "effort"});
  Names names;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string field = fold_name(fields[i]);
    const bool repeats = std::count(fields.begin(), fields.end(), fields[i]) > 1;
    std::string name = repeats && !field.empty() ? layers[i] + " " + fields[i] : fields[i];
    if (layers[i] == strata && field == "area") name = fields[i];
    if (layers[i] == strata && field == "label") name = "Region.Label";
    if (layers[i] == lines && field == "label") name = "Sample.Label";
    // In Distance a plain mile is a statute mile.
    if (fold_name(units[i]) == "mile" || fold_name(units[i]) == "squaremile")
      units[i] = fold_name(units[i]) == "mile" ? "mi" : "mi2";
    const bool has_unit = !contains(Names{"", "na", "none"}, fold_name(units[i]));
    names.push_back(has_unit ? fmt::format("{} ({})", name, units[i]) : name);
  }
  return names;
}

}  // namespace

std::optional<LayeredHeader> find_layered_header(const std::vector<Names>& rows, const std::string& name) {
  for (Index first = 0; first + header_rows <= std::ssize(rows); ++first) {
    if (!holds_types(rows[first + 2])) continue;
    if (!layer_with(rows[first + 1], rows[first + 1], {"surveyeffort"}).empty() &&
        layer_with(rows[first + 1], rows[first + 1], {"linelength"}).empty())
      refuse("{} holds point transects, and iruka analyses only line transects. Use Distance for it.", name);
    // The row of sources may have been deleted.
    const Names& last = rows[first + header_rows - 1];
    const bool has_sources = std::none_of(
        last.begin(), last.end(), [](const std::string& cell) { return parse_number(cell).has_value(); });
    return LayeredHeader{flat_names(rows[first], rows[first + 1], rows[first + 3]),
                         first + header_rows - (has_sources ? 0 : 1)};
  }
  return std::nullopt;
}

}  // namespace iruka::internal
