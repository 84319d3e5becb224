#include "parsers.hpp"

#include "formats/delimited/mark.hpp"
#include "formats/maps/gpx.hpp"
#include "formats/text/clock.hpp"
#include "formats/text/dates.hpp"
#include "formats/text/degrees.hpp"
#include "formats/text/encoding.hpp"
#include "iruka/iruka.hpp"
#include "models/distance/strata/drawing.hpp"
#include "models/distance/surface/input/cells.hpp"
#include "numerics/linear/design.hpp"
#include "stage/tables/frame.hpp"
#include "support/workbook.hpp"

namespace iruka::internal {
namespace {

// The readers of the stages, which under `check` fit nothing.
void check_as_input(const Table& table) {
  const auto check = [&](auto options, const auto& stage) {
    options.check = true;
    if constexpr (requires { options.files; }) {
      options.files = {table};
    } else {
      options.file = table;
    }
    try {
      stage(options);
    } catch (const Error&) {
      return;
    }
  };
  check(AbundanceOptions(), abundance);
  check(G0Options(), g0);
  check(SurvivalOptions(), survival);
  check(CombineOptions(), combine);
  ClaOptions limit;
  DepletionOptions history;
  limit.catches = history.catches = table;
  check(limit, cla);
  check(history, depletion);
}

// Reads every cell in each way that a stage may.
void read_table(std::string bytes) {
  Result ignored;
  const Frame frame = parse_frame(std::move(bytes), "input", {},
                                  {{"distance"}, {"Region.Label", "stratum"}, {"Effort"}}, ignored);
  check_as_input(frame.table());
  for (Index index = 0; index < std::min<Index>(std::ssize(frame.table().columns()), 20); ++index) {
    const Column column = frame.column_at(index);
    for (const Index row : frame.rows()) parse_date(column.text(row));
    try {
      static_cast<void>(column.covariate("x", frame.rows(), false));
    } catch (const Error&) {
      continue;
    }
  }
}

// Changes to a zip file mostly break its checksums, so an input is either a whole archive, or the parts
// of one with bars between them: the sheet, the shared strings, the styles, the workbook, its relations,
// the archive's relations, and two parts in another folder for those to name.
std::string as_workbook(const std::string& bytes) {
  if (bytes.starts_with("PK")) return bytes;
  const Names parts = split(bytes, '|');
  Workbook book;
  const std::array places{"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
                          "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels",
                          "other/book.xml",           "other/_rels/book.xml.rels"};
  book.add_sheet("Sheet1", "");
  for (std::size_t i = 0; i < std::min(parts.size(), places.size()); ++i) book.parts[places[i]] = parts[i];
  return book.bytes(false);
}

void make_design(const std::string& text) {
  const Formula formula = parse_formula(text);
  Covariates covariates;
  for (const std::string& name : formula.columns())
    covariates.push_back({name, {0, 1, 2, 1}, name.size() % 2 == 0 ? Names{"a", "b", "c"} : Names()});
  static_cast<void>(Design(formula, covariates, 4).rows(covariates, 4));
}

void read_strata(const std::string& text) {
  Result ignored;
  const Strata strata = parse_strata(text, "input", ignored);
  const Land land{.name = "none"};
  Map map(view_of(strata, {}), land, "km");
  map.add_land();
  draw_strata(map, strata);
  static_cast<void>(surface::cut_cells(strata, {strata[0].parts[0][0][0]}, 1e6, 1));
}

// A log in CSV or GPX; then, each after a bar, any sightings and any table of effort.
void read_log(const std::string& bytes) {
  parse_degrees(bytes);
  parse_clock(split_stamp(bytes).clock, bytes.size() % 2 == 0);
  const Names parts = split(bytes, '|');
  SegmentsOptions options;
  options.length = 500;
  const std::array inputs{&options.file, &options.sightings, &options.effort};
  for (std::size_t i = 0; i < std::min(parts.size(), inputs.size()); ++i) {
    Result ignored;
    *inputs[i] = starts_as_xml(parts[i])
                     ? parse_gpx(parts[i], "input")
                     : parse_frame(parts[i], "input", {}, {{"time"}, {"start"}}, ignored).table();
  }
  iruka::segments(options);
}

}  // namespace

bool try_parser(std::string_view parser, const std::string& bytes) {
  try {
    if (parser == "csv") read_table(bytes);
    if (parser == "xlsx") read_table(as_workbook(bytes));
    if (parser == "mark") looks_like_mark(bytes);
    if (parser == "mark")
      parse_mark(decode(bytes, "input").text, "input", {}, bytes.size() % 2 == 0 ? Names() : Names{"weight"});
    if (parser == "formula") make_design(bytes);
    if (parser == "geojson") read_strata(bytes);
    if (parser == "log") read_log(bytes);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace iruka::internal
