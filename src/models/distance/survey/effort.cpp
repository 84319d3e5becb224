#include "models/distance/survey/effort.hpp"

#include <numeric>
#include <set>

#include "formats/text/labels.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {

// A figure that many rows repeat, such as a line's length. They must agree, but some may leave it out.
struct Repeated {
  double value = 0;
  Index row = -1;

  void see(const Column& column, Index here, std::optional<double> found, std::string_view owner,
           std::string_view advice) {
    if (!found) return;
    if (row < 0) {
      *this = {*found, here};
    } else if (std::abs(*found - value) > 1e-7 * value) {
      column.reject(here, "{} contradicts {} in row {}, which is the same {}. {}",
                    in_quotes(column.text(here)), in_quotes(column.text(row)), column.row_number(row), owner,
                    advice);
    }
  }
};

namespace {

// The rows that agree in these columns, in the order of their first rows.
std::vector<std::vector<Index>> rows_alike(const std::vector<Index>& rows,
                                           const std::vector<Column>& columns) {
  std::unordered_map<std::string, std::size_t> places;
  std::vector<std::vector<Index>> sets;
  for (const Index row : rows) {
    const auto [place, is_new] = places.try_emplace(key_of(columns, row), sets.size());
    (is_new ? sets.emplace_back() : sets[place->second]).push_back(row);
  }
  std::vector<Index> first_rows;
  for (const std::vector<Index>& set : sets) first_rows.push_back(set[0]);
  for (const Column& column : columns) check_spellings(column, first_rows);
  return sets;
}

}  // namespace

// The areas of --regions, by stratum and, where both tables have one, year.
class Regions {
 public:
  Regions(const Frame& regions, const Frame& lines, Names roles)
      : frame_(regions), area_(regions.column("Area")) {
    std::erase_if(roles, [&](const std::string& role) {
      return role == "year" && !(regions.has(role) && lines.has(role));
    });
    for (const std::string& role : roles) {
      of_lines_.push_back(lines.column(role));
      own_.push_back(regions.column(role));
    }
    for (const std::vector<Index>& rows : rows_alike(regions.rows(), own_)) {
      Repeated& area = areas_[key_of(own_, rows[0])];
      for (const Index row : rows)
        area.see(area_, row, area_.required(row, positive), "stratum", "Give it one area.");
    }
  }

  [[nodiscard]] double area_at(Index line_row) const {
    const auto found = areas_.find(key_of(of_lines_, line_row));
    if (found == areas_.end())
      of_lines_[0].reject(line_row, "{} has no stratum {}{}. Add it, or correct the label.", frame_.name(),
                          in_quotes(of_lines_[0].text(line_row)),
                          of_lines_.size() > 1 ? " in this year" : "");
    return found->second.value;
  }

  void account_for(const Frame& lines, Record record) const {
    std::set<std::string> surveyed;
    std::set<std::string> selected;
    for (Index row = 0; row < lines.table().rows(); ++row) surveyed.insert(key_of(of_lines_, row));
    for (const Index row : lines.rows()) selected.insert(key_of(of_lines_, row));
    Names missed;
    for (const Index row : frame_.rows()) {
      const std::string key = key_of(own_, row);
      if (!selected.contains(key))
        frame_.drop(row, surveyed.contains(key) ? "left out by --where" : "without any line");
      if (!surveyed.contains(key)) missed.emplace_back(own_[0].text(row));
    }
    if (!missed.empty())
      warn(record, "partial-total",
           "{} has no line in {}, so the total leaves those waters out. Check the labels.", lines.name(),
           list_in_words(sorted_distinct(missed)));
  }

 private:
  Frame frame_;
  Column area_;
  std::vector<Column> own_, of_lines_;
  std::map<std::string, Repeated> areas_;
};

void refuse_missing_years(const Frame& lines, const Column& year) {
  for (const Index row : lines.rows()) {
    if (year.missing(row))
      year.reject(row,
                  "there is no value. Fill it in; or, if Effort covers all years and this column only dates "
                  "the sightings, give --pool-years.");
  }
}

struct Effort::Columns {
  Column effort, label;
  std::optional<Column> stratum, year, area, fraction;
  std::vector<Column> block, stretch;
  std::optional<Column> sample;  // what names the shortest part of a line
  std::optional<Regions> regions;
  std::optional<LineJoin> join;  // empty for a flat file
};

Effort::Effort(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  const Frame& frame = tables.lines;
  if (!has_lines(tables)) {
    note(record, "The file has no Effort or Area, so only the detection function is fitted.");
    return;
  }
  const Names roles = block_roles(frame, options);
  Columns columns{frame.column(by_segments(frame) ? "segment_effort" : "Effort"),
                  line_label(frame),
                  frame.find("Region.Label"),
                  contains(roles, "year") ? frame.find("year") : std::nullopt,
                  frame.find("Area"),
                  frame.find("Sample.Fraction"),
                  columns_among(frame, roles),
                  columns_among(frame, stretch_roles(frame, options)),
                  frame.peek(by_segments(frame) ? "segment" : "Sample.Label")};
  if (!options.visit.empty()) static_cast<void>(frame.column(options.visit, "visit"));
  if (columns.year) refuse_missing_years(frame, *columns.year);
  if (tables.regions) columns.regions.emplace(*tables.regions, frame, roles).account_for(frame, record);
  if (!tables.flat()) columns.join.emplace(tables, options);
  columns_ = std::make_shared<Columns>(std::move(columns));
  read(frame, record);
}

Effort Effort::only(const Frame& rows, Record record) const {
  Effort some;
  some.columns_ = columns_;
  if (columns_) some.read(rows, record);
  return some;
}

void Effort::read(const Frame& frame, Record record) {
  const Columns& columns = *columns_;
  const auto name_of = [&](const std::vector<Index>& rows) {
    return Block{
        columns.stratum ? stratum_name(std::string(columns.stratum->text(rows[0])), record) : "Survey",
        columns.year ? plain_year(columns.year->text(rows[0])) : ""};
  };
  std::vector<std::vector<Index>> block_rows = rows_alike(frame.rows(), columns.block);
  std::sort(block_rows.begin(), block_rows.end(), [&](const auto& first, const auto& second) {
    const Block a = name_of(first);
    const Block b = name_of(second);
    return a.stratum == b.stratum ? natural_less(a.year, b.year) : natural_less(a.stratum, b.stratum);
  });
  stretch_of_row_.assign(frame.table().rows(), -1);
  for (const std::vector<Index>& rows : block_rows) {
    blocks.push_back(name_of(rows));
    add_lines(rows);
  }
  read_areas(block_rows);
}

// Adds the lines of the last block.
void Effort::add_lines(const std::vector<Index>& block_rows) {
  const Column& label = columns_->label;
  std::vector<std::vector<Index>> own = rows_alike(block_rows, {label});
  std::sort(own.begin(), own.end(),
            [&](const auto& a, const auto& b) { return label_less(label.text(a[0]), label.text(b[0])); });
  for (const std::vector<Index>& rows : own) {
    if (own.size() > 1 && names_total(label.text(rows[0])))
      label.reject(rows[0],
                   "{} looks like a sum of other lines, whose effort would count twice. Delete the row.",
                   in_quotes(label.text(rows[0])));
    std::vector<double> lengths;
    for (const std::vector<Index>& stretch : rows_alike(rows, columns_->stretch)) {
      lengths.push_back(length_of(stretch));
      for (const Index row : stretch) stretch_of_row_[row] = static_cast<int>(stretches.size());
      stretches.push_back({std::ssize(lines), stretch[0], lengths.back()});
    }
    std::sort(lengths.begin(), lengths.end());  // so that the order of the rows cannot round the sum
    blocks.back().lines.push_back(std::ssize(lines));
    lines.push_back({std::accumulate(lengths.begin(), lengths.end(), 0.0), std::ssize(blocks) - 1});
    line_rows.push_back(rows[0]);
    blocks.back().effort += lines.back().effort;
  }
}

double Effort::length_of(const std::vector<Index>& stretch) const {
  const Columns& columns = *columns_;
  if (columns.join && stretch.size() > 1) {
    const Column& name = columns.sample ? *columns.sample : columns.label;
    name.reject(stretch[1],
                "the line {} is also in row {}. Give each line one row, with its whole length; or "
                "name the column that tells its visits apart, with --visit.",
                in_quotes(name.text(stretch[1])), name.row_number(stretch[0]));
  }
  Repeated length;
  Repeated fraction;
  for (const Index row : stretch) {
    length.see(columns.effort, row, columns.effort.number(row, positive), "line",
               "Give both the whole line's figure; or, if they are separate visits or segments, name the "
               "column that tells them apart, with --visit.");
    if (columns.fraction)
      fraction.see(*columns.fraction, row, columns.fraction->fraction(row, {0, 1, true}), "line",
                   "Give it one fraction.");
  }
  if (length.row < 0) static_cast<void>(columns.effort.label(stretch[0]));
  if (columns.fraction && fraction.row < 0) static_cast<void>(columns.fraction->label(stretch[0]));
  return length.value * (columns.fraction ? fraction.value : 1);
}

void Effort::read_areas(const std::vector<std::vector<Index>>& block_rows) {
  const std::optional<Column>& column = columns_->area;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    Repeated area;
    for (const Index row : column ? block_rows[b] : std::vector<Index>())
      area.see(*column, row, column->number(row, not_negative), "stratum",
               "Give both the whole stratum's figure.");
    blocks[b].area = columns_->regions ? columns_->regions->area_at(block_rows[b][0]) : area.value;
    if (column && area.value > 0 && std::abs(area.value / blocks[b].area - 1) > 1e-7)
      column->reject(area.row, "{} contradicts {} in the table of --regions. Correct one of them.",
                     in_quotes(column->text(area.row)), exact(blocks[b].area));
    has_area = has_area || blocks[b].area > 0;
  }
  for (std::size_t b = 0; b < blocks.size() && column && has_area; ++b) {
    if (blocks[b].area == 0)
      column->reject(block_rows[b][0], "this stratum has no area, though others do. Fill it in.");
  }
}

Index Effort::row_for(Index row) const {
  if (!columns_ || !columns_->join) return row;
  const std::vector<Index>& rows = columns_->join->rows_for(row);
  for (const Index other : rows) {
    if (line_in(other) != line_in(rows[0])) columns_->join->refuse_ambiguous(row);
  }
  return rows[0];
}

Index Effort::line_in(Index line_row) const {
  return stretch_in(line_row) < 0 ? -1 : stretches[stretch_in(line_row)].line;
}

Index Effort::line_of(Index row) const { return columns_ ? line_in(row_for(row)) : 0; }

Index Effort::stretch_of(Index row) const {
  if (columns_->join && columns_->join->rows_for(row).size() > 1) columns_->join->refuse_ambiguous(row);
  return stretch_in(row_for(row));
}

}  // namespace iruka::internal
