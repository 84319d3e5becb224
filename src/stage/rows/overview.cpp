#include "stage/rows/overview.hpp"

#include "stage/rows/digits.hpp"

namespace iruka::internal {
namespace {

std::string highlight_cell(const Result& result, const Highlight& column) {
  const Estimate* row = highlighted_row(result, column);
  if (row == nullptr) return {};
  return row->quantity == "red_list" ? label_of(row->labels, "category") : with_interval(*row);
}

bool periods_differ(const NamedResults& results) {
  return std::any_of(results.begin(), results.end(), [&](const auto& one) {
    return one.second.page.period != results[0].second.page.period;
  });
}

// A column that is empty all through is left out.
template <class Cell>
void add_overview_column(Listing& listing, const std::string& title, const NamedResults& results,
                         const Cell& cell_of) {
  Names cells;
  for (const auto& entry : results) cells.push_back(cell_of(entry.second));
  if (join(cells, "").empty()) return;
  listing.header.push_back(title);
  for (std::size_t i = 0; i < cells.size(); ++i) listing.rows[i].push_back(cells[i]);
}

struct GroupFigure {
  double value;
  std::string text, group;
};

// Of the groups that have one. A group's year is named where the groups' years differ.
std::vector<GroupFigure> group_figures(const NamedResults& groups, const Highlight& column) {
  const bool dated = periods_differ(groups);
  std::vector<GroupFigure> figures;
  for (const auto& [name, group] : groups) {
    const Estimate* row = highlighted_row(group, column);
    const std::string& year = group.page.period;
    if (row != nullptr && row->estimate)
      figures.push_back({*row->estimate, estimate_text(*row),
                         dated && !year.empty() && year != name ? fmt::format("{}, {}", name, year) : name});
  }
  return figures;
}

std::string range_sentence(const std::string& title, const std::string& label,
                           const std::vector<GroupFigure>& figures) {
  const auto [least, most] = std::minmax_element(
      figures.begin(), figures.end(), [](const auto& a, const auto& b) { return a.value < b.value; });
  if (figures.size() == 1) return fmt::format("{} is {} ({}).", title, least->text, least->group);
  if (least->text == most->text) return fmt::format("{} is {} for each {}.", title, least->text, label);
  return fmt::format("{} runs from {} ({}) to {} ({}).", title, least->text, least->group, most->text,
                     most->group);
}

}  // namespace

const Estimate* highlighted_row(const Result& result, const Highlight& column) {
  for (const Highlight& own : result.highlights) {
    if (own.title == column.title) return result.find(own.quantity, own.labels);
  }
  // The result may show that row under another title, which this one would misname.
  const bool shown = std::any_of(result.highlights.begin(), result.highlights.end(),
                                 [&](const Highlight& own) { return own.quantity == column.quantity; });
  return shown ? nullptr : result.find(column.quantity, column.labels);
}

std::vector<Highlight> overview_columns(const NamedResults& groups) {
  std::vector<Highlight> columns;
  for (const auto& group : groups) {
    for (const Highlight& own : group.second.highlights) {
      if (std::any_of(columns.begin(), columns.end(),
                      [&](const Highlight& one) { return one.title == own.title; }))
        continue;
      const auto kin = std::find_if(columns.rbegin(), columns.rend(),
                                    [&](const Highlight& one) { return one.quantity == own.quantity; });
      columns.insert(kin == columns.rend() ? columns.end() : kin.base(), own);
    }
  }
  return columns;
}

Listing side_by_side(std::string title, std::string heading, const NamedResults& results,
                     const std::vector<Highlight>& columns) {
  Listing listing{.title = std::move(title), .header = {std::move(heading)}, .in_summary = true};
  for (const auto& entry : results) listing.rows.push_back({entry.first});
  const auto adds_a_year = [](const auto& one) {
    return !one.second.page.period.empty() && one.first != one.second.page.period;
  };
  add_overview_column(listing, "Since", results, [](const Result& one) { return one.page.baseline; });
  if (periods_differ(results) && std::all_of(results.begin(), results.end(), adds_a_year))
    add_overview_column(listing, "Year", results, [](const Result& one) { return one.page.period; });
  for (const Highlight& column : columns)
    add_overview_column(listing, column.title, results,
                        [&](const Result& one) { return highlight_cell(one, column); });
  return listing;
}

std::string overview_in_words(const std::string& label, const NamedResults& groups,
                              const std::vector<Highlight>& columns) {
  if (groups.size() == 1) return fmt::format("{}: {}", groups[0].first, groups[0].second.page.headline);
  const auto starts_alike = [&](const auto& group) {
    const std::vector<Highlight>& own = group.second.highlights;
    return !own.empty() && own[0].title == columns[0].title;
  };
  const std::vector<GroupFigure> answers = std::all_of(groups.begin(), groups.end(), starts_alike)
                                               ? group_figures(groups, columns[0])
                                               : std::vector<GroupFigure>();
  if (answers.size() < groups.size())
    return fmt::format("There is an answer for each {}, set side by side below.", label);
  const std::string when = periods_differ(groups) ? "" : groups[0].second.page.period;
  Names sentences{range_sentence(columns[0].title + (when.empty() ? "" : " in " + when), label, answers)};
  for (std::size_t i = 1; i < columns.size(); ++i) {
    if (!columns[i].in_headline) continue;
    const std::vector<GroupFigure> figures = group_figures(groups, columns[i]);
    if (!figures.empty()) sentences.push_back(range_sentence(columns[i].title, label, figures));
  }
  return join(sentences, " ");
}

}  // namespace iruka::internal
