#include "survey/effort.hpp"

#include <numeric>

namespace iruka {
namespace {

std::vector<Column> columns_among(const Frame& frame, const Names& names) {
  std::vector<Column> columns;
  for (const std::string& name : names) {
    if (std::optional<Column> column = frame.find(name)) columns.push_back(*std::move(column));
  }
  return columns;
}

void make_key(const std::vector<Column>& columns, Index row, std::string& key) {
  key.clear();
  for (const Column& column : columns) key.append(column.label(row)).push_back('\x1f');
}

// A figure that many rows repeat, such as a line's length. They must agree, but some may leave it out.
struct Repeated {
  double value = 0;
  Index row = -1;

  void see(const Column& column, Index here, Range range, std::string_view owner) {
    if (row >= 0 && column.text(here) == column.text(row)) return;
    const std::optional<double> found = column.number(here, range);
    if (!found) return;
    if (row < 0) {
      *this = {*found, here};
    } else if (std::abs(*found - value) > 1e-7 * value) {
      column.reject(
          here, "{} contradicts {} in row {}, which is the same {}. Give both the whole {}'s figure.",
          in_quotes(column.text(here)), in_quotes(column.text(row)), column.row_number(row), owner, owner);
    }
  }
};

}  // namespace

Effort::Effort(const SurveyTables& tables, Survey& survey, Result& result) : tables_(tables) {
  const Frame& frame = tables.lines;
  if (tables.flat() && !frame.find("Effort") && !frame.find("Area")) {
    note(result, "The file has no Effort or Area, so only the detection function is fitted.");
    return;
  }
  read_lines(survey);
  finish_blocks(survey, block_rows_, result);
  if (!tables.flat()) prepare_join();
}

void Effort::read_lines(Survey& survey) {
  const Frame& frame = tables_.lines;
  const Column effort = frame.column("Effort");
  const Column label = frame.column("Sample.Label");
  const std::optional<Column> area = frame.find("Area");
  const std::vector<Column> block_columns = columns_among(frame, {"Region.Label", "year"});
  std::unordered_map<std::string, Index> blocks;
  std::unordered_map<std::string, Index> lines;
  std::vector<Repeated> areas;
  std::vector<Repeated> efforts;
  std::string key;
  line_of_row_.assign(frame.table().rows(), -1);
  for (const Index row : frame.rows()) {
    make_key(block_columns, row, key);
    const auto [block, new_block] = blocks.try_emplace(key, std::ssize(areas));
    if (new_block) {
      areas.emplace_back();
      block_rows_.push_back(row);
    }
    const auto [line, new_line] = lines.try_emplace(key.append(label.label(row)), std::ssize(efforts));
    if (new_line) {
      efforts.emplace_back();
      line_rows_.push_back(row);
      survey.lines.push_back({.block = block->second});
    } else if (!tables_.flat()) {
      label.reject(row, "the line {} is also in row {}. Give each line one row, with its whole length.",
                   in_quotes(label.text(row)), label.row_number(line_rows_[line->second]));
    }
    efforts[line->second].see(effort, row, positive, "line");
    if (area) areas[block->second].see(*area, row, not_negative, "stratum");
    line_of_row_[row] = line->second;
  }

  for (std::size_t k = 0; k < efforts.size(); ++k)
    survey.lines[k].effort = efforts[k].row < 0 ? effort.required(line_rows_[k]) : efforts[k].value;
  survey.has_area =
      std::any_of(areas.begin(), areas.end(), [](const Repeated& one) { return one.value > 0; });
  for (std::size_t b = 0; b < areas.size(); ++b) {
    if (area && survey.has_area && areas[b].value == 0)
      area->reject(block_rows_[b], "this stratum has no area, though others do. Fill it in.");
    survey.blocks.push_back({.area = areas[b].value});
  }
}

// Names the blocks, and puts them in an order that does not depend on the file's.
void Effort::finish_blocks(Survey& survey, const std::vector<Index>& block_rows, Result& result) const {
  const std::optional<Column> stratum = tables_.lines.find("Region.Label");
  const std::optional<Column> year = tables_.lines.find("year");
  if (stratum) check_spellings(*stratum, block_rows);
  if (year) check_spellings(*year, block_rows);
  for (std::size_t b = 0; b < block_rows.size(); ++b) {
    Block& block = survey.blocks[b];
    block.stratum = stratum ? stratum->text(block_rows[b]) : "Survey";
    block.year = year ? year->text(block_rows[b]) : "";
    if (const std::optional<double> number = parse_number(block.year)) block.year = exact(*number);
    block.stratum = stratum_name(block.stratum, result);
  }
  std::vector<Index> order(survey.blocks.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index i, Index j) {
    const Block& a = survey.blocks[i];
    const Block& b = survey.blocks[j];
    return a.stratum == b.stratum ? natural_less(a.year, b.year) : natural_less(a.stratum, b.stratum);
  });
  std::vector<Block> sorted;
  std::vector<Index> place(order.size());
  for (const Index old : order) {
    place[old] = std::ssize(sorted);
    sorted.push_back(std::move(survey.blocks[old]));
  }
  survey.blocks = std::move(sorted);
  for (Index k = 0; k < std::ssize(survey.lines); ++k) {
    Line& line = survey.lines[k];
    line.block = place[line.block];
    survey.blocks[line.block].lines.push_back(k);
    survey.blocks[line.block].effort += line.effort;
  }
}

// The two tables are joined on the line's label, and on stratum and year where both have them.
void Effort::prepare_join() {
  Names shared;
  for (const char* name : {"Region.Label", "year"}) {
    if (tables_.sightings.find(name) && tables_.lines.find(name)) shared.emplace_back(name);
  }
  join_columns_ = columns_among(tables_.sightings, shared);
  join_columns_.push_back(tables_.sightings.column("Sample.Label"));
  shared.emplace_back("Sample.Label");
  const std::vector<Column> own = columns_among(tables_.lines, shared);
  std::string key;
  for (Index row = 0; row < tables_.lines.table().rows(); ++row) {
    make_key(own, row, key);
    if (const auto [entry, fresh] = row_of_key_.try_emplace(key, row); !fresh) entry->second = -1;
  }
}

Index Effort::line_of(Index row) const {
  if (line_of_row_.empty()) return 0;
  if (tables_.flat()) return line_of_row_[row];
  std::string key;
  make_key(join_columns_, row, key);
  const auto found = row_of_key_.find(key);
  const Column& label = join_columns_.back();
  if (found == row_of_key_.end()) {
    label.reject(row, "{} has no line {} in this stratum and year. Add the line, or correct the label.",
                 tables_.lines.name(), in_quotes(label.text(row)));
  }
  if (found->second < 0) {
    label.reject(
        row,
        "{} has several lines {}. Give both tables the columns Region.Label and year, to tell them apart.",
        tables_.lines.name(), in_quotes(label.text(row)));
  }
  return line_of_row_[found->second];
}

}  // namespace iruka
