#include "stage/tables/roles.hpp"

#include <map>

#include "base/units.hpp"
#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"

namespace iruka::internal {
namespace {

struct Role {
  Names further;     // as they are compared, without spaces or punctuation
  Names words;       // that hint at it
  Names qualifiers;  // all that it may have; empty if any will do
};

Role role(std::string_view further, std::string_view words, std::string_view qualifiers = "") {
  const auto list = [](std::string_view text) { return text.empty() ? Names() : split(text, ' '); };
  return {list(further), list(words), list(qualifiers)};
}

const Role& role_named(const std::string& name) {
  static const Role stratum =
      role("strata subarea stratumlabel", "stratum strata block region subarea zone sector");
  constexpr std::string_view animals =
      "n no number of count total animals individuals whales dolphins 頭 個体";
  static const std::map<std::string, Role> roles{
      {"Region.Label", stratum},
      {"block", stratum},
      {"Area", role("regionarea stratumarea", "area")},
      {"Sample.Label", role("linetransectlabel", "")},
      {"Transect.Label", role("", "transect")},
      {"Effort", role("linelength transectlength linetransectlinelength", "effort length")},
      {"Sample.Fraction", role("samplingfraction", "fraction sides", "fraction proportion share")},
      {"year", role("", "year yr jahr année año ano 年")},
      {"latitude",
       role("", "", "deg degree degrees decimal dd ddm dm dms wgs84 wgs 84 ° º n s north south °n °s")},
      {"longitude",
       role("", "", "deg degree degrees decimal dd ddm dm dms wgs84 wgs 84 ° º e w east west °e °w")},
      {"distance", role("perpdistance perpendiculardistance observationperpdistance", "")},
      {"radial", role("radialdistance", "")},
      {"angle", role("", "", "deg degree degrees ° º rad radian radians")},
      {"size", role("clustersize groupsize schoolsize podsize observationclustersize",
                    "size count number best individuals animals groupsize bestcount",
                    "best estimate est n no number count animals individuals ind indiv whales dolphins total "
                    "group school pod cluster")},
      {"estimate",
       role("", "abundance estimate population nhat",
            "of g 頭 個体 best estimate est n nhat no number animals individuals ind indiv whales dolphins "
            "abundance corrected uncorrected point mean median")},
      {"cv",
       role("cvpercent cvpct percentcv", "", "n nhat estimate est abundance total fraction proportion")},
      {"catch",
       role("totalcatch", "catch bycatch deaths kills killed removals lost struck strikes", animals)},
      {"catch_max", role("maxcatch catchupper catchhigh", "max maximum upper high", animals)},
      {"multiplier", role("", "multiplier alpha")},
      {"effort", role("", "effort")},
      {"mode", role("", "mode")},
      {"series", role("", "series")},
      {"freq", role("", "freq frequency count number animals n", "n no number count animals individuals")}};
  static const Role plain;
  const auto found = roles.find(name);
  return found == roles.end() ? plain : found->second;
}

}  // namespace

const Names& further_names(const std::string& role) { return role_named(role).further; }

std::string role_meaning(const std::string& role) {
  static const std::map<std::string, std::string> meanings{{"Region.Label", "stratum"},
                                                           {"Area", "area"},
                                                           {"Sample.Label", "line"},
                                                           {"Transect.Label", "whole transect"},
                                                           {"Effort", "line length"},
                                                           {"Sample.Fraction", "share searched"},
                                                           {"distance", "perp. distance"},
                                                           {"size", "school size"},
                                                           {"object", "sighting number"},
                                                           {"radial", "radial distance"},
                                                           {"distbegin", "start of the bin"},
                                                           {"distend", "end of the bin"},
                                                           {"ch", "capture history"},
                                                           {"freq", "number of animals"},
                                                           {"catch_max", "highest catch"},
                                                           {"multiplier", "animals a sighting"},
                                                           {"kind", "abundance or index"},
                                                           {"mode", "passing or closing"},
                                                           {"segment_effort", "segment length"}};
  const auto found = meanings.find(role);
  return found == meanings.end() ? "" : found->second;
}

bool hints_at(std::string_view header, const std::string& role) {
  return has_word(header, role_named(role).words);
}

bool means_something_else(std::string_view header) {
  static const Names words = split(
      "se sd var variance cv lcl ucl lower upper ci df lat latitude lon long longitude depth sst beaufort "
      "beauf bft bf "
      "sea swell wind glare visibility weather cue time hour date day month note notes comment comments "
      "remarks source "
      "reference species observer detected platform sex age calf calves bearing heading speed altitude ship "
      "vessel boat side g visits multiplier",
      ' ');
  return has_word(header, words);
}

bool may_be_left_empty(const std::string& role) {
  return role == "Sample.Fraction" || role == "Transect.Label";
}

// N is an abundance, and n most often a number of sightings.
bool differs_in_case(std::string_view header, const std::string& name) {
  return name == "N" && !header.starts_with('N');
}

bool says_percent(std::string_view header) {
  return header.find('%') != std::string_view::npos || has_word(header, {"percent", "percentage", "pct"});
}

bool says_radians(std::string_view header) {
  return has_word(header_qualifier(header), {"rad", "radian", "radians"});
}

bool has_multiplier(std::string_view header) {
  const std::string qualifier = header_qualifier(header);
  if (!unit_named(qualifier).empty()) return false;
  return qualifier.find("00") != std::string::npos || qualifier.find("10") != std::string::npos ||
         qualifier.find("1e") != std::string::npos ||
         has_word(qualifier, split("thousand thousands hundreds million millions k log ln", ' '));
}

bool takes_qualifier(const std::string& role, std::string_view header) {
  const Names& allowed = role_named(role).qualifiers;
  if (allowed.empty()) return true;
  if (says_percent(header)) return role == "cv" || role == "Sample.Fraction";
  const Names words = words_of(header_qualifier(header));
  return !has_multiplier(header) && std::all_of(words.begin(), words.end(), [&](const std::string& word) {
    return contains(allowed, word);
  });
}

}  // namespace iruka::internal
