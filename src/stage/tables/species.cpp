#include "stage/tables/species.hpp"

#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"

namespace iruka::internal {
namespace {

bool names_species(std::string_view header) {
  static const Names keys = split(
      "species speciesname speciescode commonname sp spp taxon especie espécie espèce espece specie art 種 "
      "種名 鯨種",
      ' ');
  return contains(keys, fold_name(header));
}

bool chooses_species(const Condition& condition) {
  return condition.test == Condition::Test::equal && names_species(condition.column);
}

// A line without a sighting has a row too, which needs no species.
bool leaves_animals_unnamed(const Frame& frame, const Column& species) {
  for (const Column& column : frame.columns()) {
    if (!contains(Names{"distance", "radial", "distend", "estimate"}, frame.usual_name(column.name())))
      continue;
    for (const Index row : frame.rows()) {
      if (species.missing(row) && !column.missing(row) && frame.why_dropped(row).empty()) return true;
    }
  }
  return false;
}

std::string species_in_words(const Names& names) {
  if (names.size() > 3) return fmt::format("{} species together", names.size());
  const std::string words = (parse_number(names[0]) ? "Species " : "") + list_in_words(names);
  return names.size() == 1 ? words : words + " together";
}

}  // namespace

bool names_stocks(std::string_view header) {
  return names_species(header) || has_word(header, {"species", "stock", "taxon"});
}

std::string species_of(const std::vector<const Frame*>& frames, const TableOptions& options) {
  if (names_species(options.by)) return {};
  Names chosen;
  for (const Condition& condition : parse_selection(options.where)) {
    if (chooses_species(condition)) chosen.push_back(condition.value);
  }
  if (!chosen.empty()) return species_in_words(sorted_distinct(chosen));
  std::set<std::string_view> seen;
  bool unnamed = false;
  for (const Frame* frame : frames) {
    for (const Column& column : frame->columns()) {
      if (!names_species(column.name())) continue;
      for (const Index row : frame->rows()) {
        if (!is_missing(column.text(row)) && frame->why_dropped(row).empty()) seen.insert(column.text(row));
      }
      unnamed = unnamed || leaves_animals_unnamed(*frame, column);
      break;
    }
  }
  if (seen.empty()) return {};
  return species_in_words(sorted_distinct({seen.begin(), seen.end()})) +
         (unnamed ? ", with animals of no named species" : "");
}

Selection other_conditions(const TableOptions& options) {
  Selection selection = parse_selection(options.where);
  std::erase_if(selection, chooses_species);
  return selection;
}

}  // namespace iruka::internal
