#include "io/frame.hpp"

#include <memory>
#include <numeric>
#include <set>

#include "io/bytes.hpp"
#include "io/csv.hpp"
#include "io/encoding.hpp"
#include "io/xlsx.hpp"

namespace iruka {
namespace {

HeaderHints header_hints(const TableOptions& options, const Schema& schema) {
  HeaderHints hints{.given = options.columns};
  for (const Names& names : schema) {
    for (const std::string& name : names) hints.expected.push_back(header_key(name));
  }
  for (const auto& rename : parse_pairs(options.column)) hints.expected.push_back(header_key(rename.second));
  return hints;
}

const Names* entry_for(const Schema& schema, std::string_view name) {
  const std::string key = header_key(name);
  for (const Names& names : schema) {
    if (std::any_of(names.begin(), names.end(),
                    [&](const std::string& known) { return header_key(known) == key; }))
      return &names;
  }
  return nullptr;
}

Names named_columns(const Table& table) {
  Names names = table.columns();
  std::erase(names, "");
  return names;
}

}  // namespace

Frame::Frame(Source source, Schema schema, const Names& renames)
    : source_(std::move(source)),
      schema_(std::move(schema)),
      renames_(parse_pairs(renames)),
      rows_(table().rows()) {
  std::iota(rows_.begin(), rows_.end(), 0);
}

// The column with the first of these names that any has.
std::optional<Index> Frame::locate(const Names& names, bool exact_first) const {
  const Names& columns = table().columns();
  if (exact_first && std::count(columns.begin(), columns.end(), names[0]) == 1)
    return index_of(columns, names[0]);
  std::vector<Index> found;
  for (const std::string& wanted : names) {
    const std::string key = header_key(wanted);
    for (Index i = 0; i < std::ssize(columns); ++i) {
      if (!key.empty() && header_key(columns[i]) == key) found.push_back(i);
    }
    // The usual name outranks the others, which do not outrank each other.
    if (!found.empty() && &wanted == names.data()) break;
  }
  if (found.size() > 1) {
    refuse(
        "{}: the columns {} (number {}) and {} (number {}) could both be {}. Rename one, or choose with "
        "--column {}=NAME.",
        name(), in_quotes(columns[found[0]]), found[0] + 1, in_quotes(columns[found[1]]), found[1] + 1,
        in_quotes(names[0]), names[0]);
  }
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::optional<Column> Frame::find(std::string_view name) const {
  const Names* entry = entry_for(schema_, name);
  const std::string usual = entry == nullptr ? std::string(name) : entry->front();
  std::optional<Index> index;
  const auto rename = std::find_if(renames_.begin(), renames_.end(), [&](const auto& pair) {
    return header_key(pair.first) == header_key(usual) ||
           (entry != nullptr && entry_for(schema_, pair.first) == entry);
  });
  if (rename != renames_.end()) {
    index = locate({rename->second}, true);
  } else {
    // A name that is only an alias means a column of that very name, if there is one.
    if (entry == nullptr || header_key(name) != header_key(usual)) index = locate({std::string(name)}, true);
    if (!index && entry != nullptr) index = locate(*entry, false);
  }
  return index ? std::optional(column_at(*index)) : std::nullopt;
}

Column Frame::column(std::string_view name) const {
  if (std::optional<Column> found = find(name)) return *std::move(found);
  const std::string hint = suggest(name, named_columns(table()));
  refuse("{} has no column {}. {} If yours has another name, give --column {}=NAME.", this->name(),
         in_quotes(name),
         hint.starts_with("Did") ? hint
                                 : fmt::format("Its header has {}.", list_in_words(named_columns(table()))),
         name);
}

std::string Frame::usual_name(std::string_view name) const {
  const std::optional<Column> wanted = find(name);
  for (const Names& names : schema_) {
    const std::optional<Column> known = wanted ? find(names[0]) : std::nullopt;
    if (wanted && known && known->index() == wanted->index()) return names[0];
  }
  return std::string(name);
}

Frame Frame::where(const Labels& selection) const {
  Frame selected = *this;
  for (const auto& condition : selection) {
    const Column values = column(condition.first);
    std::erase_if(selected.rows_, [&](Index row) {
      return std::none_of(selection.begin(), selection.end(), [&](const auto& other) {
        return other.first == condition.first && same_value(values.text(row), other.second);
      });
    });
  }
  return selected;
}

Frame Frame::only(std::vector<Index> rows) const {
  Frame selected = *this;
  selected.rows_ = std::move(rows);
  return selected;
}

Names Frame::values(std::string_view name) const {
  const Column source = column(name);
  std::set<std::string_view> seen;
  std::vector<Index> first_rows;
  for (const Index row : rows_) {
    if (!source.missing(row) && seen.insert(source.text(row)).second) first_rows.push_back(row);
  }
  check_spellings(source, first_rows);
  return sorted_distinct(Names(seen.begin(), seen.end()));
}

Frame parse_frame(std::string bytes, const std::string& name, const TableOptions& options, Schema schema,
                  Result& result) {
  using enum Source::Saved;
  const HeaderHints hints = header_hints(options, schema);
  InputRecord record{name, sha256(bytes)};
  Source source{.decimal = options.decimal};
  if (bytes.starts_with("PK\x03\x04")) {
    source.table = std::make_shared<Table>(parse_xlsx(bytes, name, options.sheet, hints));
    source.saved = workbook;

  } else {
    const Decoded decoded = decode(std::move(bytes), name, options.encoding);
    record.encoding = decoded.encoding;
    if (decoded.doubtful)
      warn(result, "encoding",
           "{} was read as Windows-1252, but its words do not look western. If labels are garbled, give "
           "--encoding.",
           name);
    DelimitedTable parsed = parse_csv(decoded.text, name, hints);
    if (parsed.first_short_row > 0)
      warn(result, "short-rows",
           "{}, row {} has fewer cells than the row before. The last ones were taken to be empty; check that "
           "none was lost.",
           name, parsed.first_short_row);
    source.table = std::make_shared<Table>(std::move(parsed.table));
    if (parsed.separator == ',' || parsed.separator == ';')
      source.saved = parsed.separator == ',' ? commas : semicolons;
  }
  if (result.inputs.empty() || result.inputs.back().path != name) result.inputs.push_back(std::move(record));
  return {std::move(source), std::move(schema), options.column};
}

Frame read_frame(const Input& input, const TableOptions& options, Schema schema, Result& result) {
  if (input.result || input.number || input.name.ends_with(".json"))
    refuse("{} is not a table. Give a CSV file or a workbook.",
           input.number ? exact(*input.number) : input.name);
  if (input.table)
    return {{.table = input.table, .decimal = options.decimal}, std::move(schema), options.column};
  return parse_frame(read_bytes(input.name), input.name, options, std::move(schema), result);
}

void warn_unused_format(Result& result, const TableOptions& options,
                        const std::vector<const Frame*>& frames) {
  const auto workbooks =
      std::count_if(frames.begin(), frames.end(), [](const Frame* one) { return one->is_workbook(); });
  warn_unused(result, {{"sheet", !options.sheet.empty() && workbooks == 0}},
              "no table comes from a workbook");
  warn_unused(result, {{"encoding", !options.encoding.empty() && workbooks == std::ssize(frames)}},
              "no table comes from a text file");
}

void warn_unused_reading(Result& result, const TableOptions& options, std::string_view reason) {
  warn_unused(result,
              {{"columns", !options.columns.empty()},
               {"column", !options.column.empty()},
               {"decimal", !options.decimal.empty()}},
              reason);
}

Labels parse_pairs(const Names& texts) {
  Labels pairs;
  for (const std::string& text : texts) {
    if (auto pair = split_once(text, '=')) pairs.push_back(*std::move(pair));
  }
  return pairs;
}

void check_selection(const Frame& frame, const Labels& selection) {
  for (const auto& condition : selection) {
    const Names values = frame.values(condition.first);
    if (std::none_of(values.begin(), values.end(),
                     [&](const std::string& value) { return same_value(value, condition.second); })) {
      refuse("{}: no row has {} in the column {}. {}", frame.name(), in_quotes(condition.second),
             in_quotes(condition.first), suggest(condition.second, values));
    }
  }
}

}  // namespace iruka
