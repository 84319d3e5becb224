// From a file of any format to a Frame.
#include "formats/delimited/csv.hpp"
#include "formats/text/bytes.hpp"
#include "formats/xlsx/xlsx.hpp"
#include "platform/digest.hpp"
#include "platform/files.hpp"
#include "stage/tables/frame.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal {
namespace {

HeaderHints header_hints(const TableOptions& options, const Schema& schema) {
  HeaderHints hints{.given = options.columns};
  for (const Names& names : schema) {
    const Index known = std::ssize(hints.expected);
    for (const std::string& name : names) hints.expected.push_back(header_key(name));
    for (const std::string& name : further_names(names[0])) hints.expected.push_back(name);
    hints.times = hints.times || contains(names, "timestamp");
    if (contains(Names{"estimate", "freq"}, names[0]))
      hints.amounts.insert(hints.amounts.end(), hints.expected.begin() + known, hints.expected.end());
  }
  for (const auto& rename : parse_pairs(options.column)) hints.expected.push_back(header_key(rename.second));
  return hints;
}

}  // namespace

Frame parse_frame(std::string bytes, const std::string& name, const TableOptions& options, Schema schema,
                  Record record) {
  using enum Source::Saved;
  if (bytes.starts_with('{') && !is_plain_file(name))
    refuse("{} looks like a result, and only a table can come through a pipe here. Save it as a file.", name);
  const HeaderHints hints = header_hints(options, schema);
  Source source{.decimal = options.decimal};
  if (starts_as_workbook(bytes)) {
    source.table = std::make_shared<Table>(parse_xlsx(bytes, name, options.sheet, hints));
    source.saved = workbook;
    record.add_input({name, sha256(bytes)});
  } else {
    const Decoded decoded = decode_input(std::move(bytes), name, options.encoding, "give --encoding", record);
    source.looks_garbled = decoded.doubtful;
    DelimitedTable parsed = parse_csv(decoded.text, name, hints);
    if (parsed.first_short_row > 0)
      warn(record, "short-rows",
           "{}, row {} has fewer cells than the row before. The last ones were taken to be empty; check that "
           "none was lost.",
           name, parsed.first_short_row);
    if (parsed.first_merged_row > 0)
      warn(record, "merged-rows",
           "{}, row {} has a cell in quotation marks that runs over several lines, and seems to hold whole "
           "rows. They were not read as rows. If the marks mean ditto, remove them.",
           name, parsed.first_merged_row);
    source.table = std::make_shared<Table>(std::move(parsed.table));
    if (parsed.separator == ',' || parsed.separator == ';')
      source.saved = parsed.separator == ',' ? commas : semicolons;
  }
  return {std::move(source), std::move(schema), options};
}

Frame parse_handed_frame(std::string_view csv, const std::string& name, const TableOptions& options,
                         Schema schema) {
  const auto table = std::make_shared<Table>(parse_csv(csv, name, header_hints(options, schema)).table);
  return {{table, Source::Saved::commas, "point"}, std::move(schema), options};
}

Frame read_frame(const Input& input, const TableOptions& options, Schema schema, Record record) {
  if (input.result || input.number || input.name.ends_with(".json"))
    refuse("{} is not a table. Give a CSV file or a workbook.",
           input.number ? exact(*input.number) : input.name);
  if (input.table && input.table->rows() == 0)
    refuse("{} has a header but no rows. Check that it is the right table.", input.name);
  if (input.table) return {{.table = input.table, .decimal = options.decimal}, std::move(schema), options};
  return parse_frame(read_bytes(input.name), input.name, options, std::move(schema), record);
}

std::optional<Frame> read_further_frame(const Input& file, const std::string& sheet, const char* sheet_option,
                                        const Input& main, TableOptions options, Schema schema,
                                        Record record) {
  if (file.empty() && sheet.empty()) return std::nullopt;
  options.sheet = sheet;
  options.columns.clear();
  Frame frame = read_frame(file.empty() ? main : file, options, std::move(schema), record);
  warn_unused(record, {{sheet_option, !sheet.empty() && !frame.is_workbook()}},
              frame.name() + " is not a workbook");
  return frame;
}

}  // namespace iruka::internal
