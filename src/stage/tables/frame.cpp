#include "stage/tables/frame.hpp"

#include <memory>
#include <numeric>
#include <set>

#include "formats/delimited/header.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

const Names* entry_for(const Schema& schema, std::string_view name) {
  const std::string key = header_key(name);
  for (const Names& names : schema) {
    if (std::any_of(names.begin(), names.end(),
                    [&](const std::string& known) { return header_key(known) == key; }))
      return &names;
  }
  return nullptr;
}

bool is_filled(const Table& table, Index column) {
  for (Index row = 0; row < table.rows(); ++row) {
    if (!is_missing(table.cell(row, column))) return true;
  }
  return false;
}

Names named_columns(const Table& table) {
  Names names = table.columns();
  std::erase(names, "");
  return names;
}

}  // namespace

struct Frame::Account {
  Schema schema;
  Labels renames;
  Names keys;  // of the headers
  std::vector<bool> ignored;
  std::map<std::string, std::optional<Index>, std::less<>> found;  // by the name asked for
  Names roles;
  Names reasons;
  std::vector<std::uint16_t> reason_of_row;  // counted from 1
};

Frame::Frame(Source source, Schema schema, const TableOptions& options)
    : source_(std::move(source)),
      account_(std::make_shared<Account>(Account{std::move(schema), parse_pairs(options.column)})) {
  for (const std::string& header : table().columns()) {
    account_->keys.push_back(header_key(header));
    account_->ignored.push_back(
        std::any_of(options.ignore.begin(), options.ignore.end(), [&](const std::string& name) {
          return name == header ||
                 (!contains(table().columns(), name) && header_key(name) == header_key(header));
        }));
  }
  account_->roles.resize(table().columns().size());
  account_->reason_of_row.resize(table().rows());
  std::vector<Index> rows(table().rows());
  std::iota(rows.begin(), rows.end(), 0);
  rows_ = std::make_shared<std::vector<Index>>(std::move(rows));
  if (options.on_table) options.on_table(*this);
}

const Schema& Frame::schema() const { return account_->schema; }

// The column with the first of these names that any has.
std::optional<Index> Frame::locate(const Names& names, bool exact_first) const {
  const Names& columns = table().columns();
  if (exact_first && std::count(columns.begin(), columns.end(), names[0]) == 1 &&
      !account_->ignored[index_of(columns, names[0])])
    return index_of(columns, names[0]);
  std::vector<Index> found;
  for (const std::string& wanted : names) {
    const std::string key = header_key(wanted);
    for (Index i = 0; i < std::ssize(columns); ++i) {
      if (!key.empty() && account_->keys[i] == key && !account_->ignored[i] &&
          !differs_in_case(columns[i], wanted))
        found.push_back(i);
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

std::optional<Index> Frame::look_up(std::string_view name) const {
  const Names* entry = entry_for(account_->schema, name);
  const std::string usual = entry == nullptr ? std::string(name) : entry->front();
  for (const auto& [role, own] : account_->renames) {
    if (header_key(role) != header_key(usual) &&
        (entry == nullptr || entry_for(account_->schema, role) != entry))
      continue;
    if (own == no_column) return std::nullopt;
    // Each of a stage's tables may have its own name for when and where.
    const std::optional<Index> named = locate({own}, true);
    if (named || !contains(Names{"year", "date", "time", "latitude", "longitude"}, usual)) return named;
  }
  std::optional<Index> index;
  // A name that is only an alias means a column of that very name, if there is one.
  if (entry == nullptr || header_key(name) != header_key(usual)) index = locate({std::string(name)}, true);
  if (index || entry == nullptr) return index;
  index = locate(*entry, false);
  if (index && !may_be_left_empty(usual)) return index;
  Names further = further_names(usual);
  further.insert(further.begin(), usual);
  index = locate(further, false);
  return index && is_filled(table(), *index) ? index : std::nullopt;
}

std::optional<Column> Frame::peek(std::string_view name) const {
  auto found = account_->found.find(name);
  if (found == account_->found.end()) found = account_->found.emplace(name, look_up(name)).first;
  return found->second ? std::optional(column_at(*found->second)) : std::nullopt;
}

std::string Frame::usual_name(std::string_view name) const {
  const std::optional<Column> wanted = peek(name);
  if (!wanted) return std::string(name);
  if (const Names* entry = entry_for(account_->schema, name); entry != nullptr && entry->front() == name)
    return entry->front();
  for (const Names& names : account_->schema) {
    const std::optional<Column> known = peek(names[0]);
    if (known && known->index() == wanted->index()) return names[0];
  }
  return std::string(name);
}

bool Frame::is_named(std::string_view role) const {
  const Names* entry = entry_for(account_->schema, role);
  return entry != nullptr &&
         std::any_of(account_->renames.begin(), account_->renames.end(),
                     [&](const auto& pair) { return entry_for(account_->schema, pair.first) == entry; });
}

std::optional<Column> Frame::find(std::string_view name, const char* use) const {
  std::optional<Column> column = peek(name);
  if (!column || !role_of(*column).empty()) return column;
  const std::string usual = usual_name(name);
  const Names* entry = entry_for(account_->schema, usual);
  take(*column, entry != nullptr && entry->front() == usual ? usual : use);
  return column;
}

Column Frame::column(std::string_view name, const char* use) const {
  if (std::optional<Column> found = find(name, use)) return *std::move(found);
  if (const Index own = index_of(account_->keys, header_key(name)); own >= 0 && account_->ignored[own])
    refuse("{}: the column {} is needed, but --ignore leaves it out.", this->name(), in_quotes(name));
  const std::string hint = suggest(name, named_columns(table()));
  refuse("{} has no column {}. {} If yours has another name, give --column {}=NAME.{}", this->name(),
         in_quotes(name),
         hint.starts_with("Did") ? hint
                                 : fmt::format("Its header has {}.", list_in_words(named_columns(table()))),
         name, source_.looks_garbled ? " Its words look garbled: give --encoding, or save it as xlsx." : "");
}

void Frame::take(const Column& column, const std::string& role) const {
  const std::string& header = column.name();
  if (!takes_qualifier(role, header)) {
    if (has_multiplier(header) || says_percent(header))
      refuse(
          "{}: the header {} scales its values, and iruka does not apply that to {}. Write the values in "
          "full, and correct the header.",
          name(), in_quotes(header), in_quotes(role));
    if (!is_named(role))
      refuse(
          "{}: iruka does not know what {} means in the header {}. If the values can stand as they are, give "
          "--column '{}={}'.",
          name(), in_quotes(header_qualifier(header)), in_quotes(header), role, header);
  }
  account_->roles[column.index()] = role;
}

const std::string& Frame::role_of(const Column& column) const { return account_->roles[column.index()]; }

std::vector<Column> Frame::columns() const {
  std::vector<Column> columns;
  for (Index i = 0; i < std::ssize(account_->roles); ++i) {
    if (!account_->ignored[i]) columns.push_back(column_at(i));
  }
  return columns;
}

std::vector<Column> Frame::unused() const {
  std::vector<Column> left = columns();
  std::erase_if(left, [&](const Column& column) { return !role_of(column).empty(); });
  return left;
}

Frame Frame::only(std::vector<Index> rows) const {
  Frame selected = *this;
  selected.rows_ = std::make_shared<std::vector<Index>>(std::move(rows));
  return selected;
}

Frame Frame::with_cells(Table table) const {
  Frame changed = *this;
  changed.source_.table = std::make_shared<Table>(std::move(table));
  return changed;
}

void Frame::drop(Index row, std::string_view reason) const {
  if (account_->reason_of_row[row] != 0) return;
  if (!contains(account_->reasons, reason)) account_->reasons.emplace_back(reason);
  account_->reason_of_row[row] = index_of(account_->reasons, reason) + 1;
}

std::string Frame::why_dropped(Index row) const {
  const std::uint16_t reason = account_->reason_of_row[row];
  return reason == 0 ? "" : account_->reasons[reason - 1];
}

Reading Frame::reading() const {
  const Index rows = table().rows();
  Reading reading{name(), rows > 0 ? table().row_number(0) : 0, rows, rows};
  for (Index i = 0; i < std::ssize(account_->roles); ++i) {
    const std::string& header = table().columns()[i];
    if (!header.empty() || is_filled(table(), i))
      reading.columns.push_back(
          {header.empty() ? fmt::format("(column {})", i + 1) : header, account_->roles[i]});
  }
  for (const std::string& reason : account_->reasons) reading.dropped.push_back({reason});
  for (const std::uint16_t reason : account_->reason_of_row) {
    if (reason == 0) continue;
    ++reading.dropped[reason - 1].rows;
    --reading.kept;
  }
  return reading;
}

Names Frame::values(std::string_view name) const {
  const Column source = column(name);
  std::set<std::string_view> seen;
  std::vector<Index> first_rows;
  for (const Index row : rows()) {
    if (!source.missing(row) && seen.insert(source.text(row)).second) first_rows.push_back(row);
  }
  check_spellings(source, first_rows);
  return sorted_distinct(Names(seen.begin(), seen.end()));
}

Labels parse_pairs(const Names& texts) {
  Labels pairs;
  for (const std::string& text : texts) {
    if (auto pair = split_once(text, '=')) pairs.push_back(*std::move(pair));
  }
  return pairs;
}

}  // namespace iruka::internal
