#include "stage/rows/listing.hpp"

#include <cmath>
#include <functional>
#include <map>

#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

using Rows = std::vector<std::pair<const Item*, const Estimate*>>;

bool exists(const std::optional<double>& figure) { return figure && std::isfinite(*figure); }

std::string shown_as(const std::optional<double>& figure, int digits = 4) {
  return exists(figure) ? rounded(*figure, digits) : "";
}

std::string fixed(const std::optional<double>& figure, int decimals) {
  return figure ? fmt::format("{:.{}f}", *figure, decimals) : "";
}

std::string interval(const Estimate& row) {
  if (!exists(row.lower) && !exists(row.upper)) return {};
  if (!exists(row.upper)) return "over " + shown_as(row.lower);
  if (!exists(row.lower)) return "under " + shown_as(row.upper);
  return shown_as(row.lower) + " to " + shown_as(row.upper);
}

// Adds the column unless it would be empty.
void add_column(Listing& listing, const Rows& rows, std::string title,
                const std::function<std::string(const Item&, const Estimate&)>& cell) {
  Names cells;
  for (const auto& [item, row] : rows) cells.push_back(cell(*item, *row));
  if (std::all_of(cells.begin(), cells.end(), [](const std::string& text) { return text.empty(); })) return;
  listing.header.push_back(std::move(title));
  for (std::size_t i = 0; i < cells.size(); ++i) listing.rows[i].push_back(std::move(cells[i]));
}

void add_text_columns(Listing& listing, const Rows& rows, bool several_items) {
  add_column(listing, rows, "Quantity", [&](const Item& item, const Estimate& row) {
    if (!several_items) return std::string();
    return row.unit.empty() ? item.title : fmt::format("{} ({})", item.title, row.unit);
  });
  Names labels;
  for (const auto& entry : rows) {
    for (const auto& label : entry.second->labels) {
      if (!contains(labels, label.first)) labels.push_back(label.first);
    }
  }
  for (const std::string& name : labels) {
    std::string title = name;
    title[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(title[0])));
    add_column(listing, rows, title, [&](const Item& item, const Estimate& row) {
      return label_of(item.labels, name).empty() ? label_of(row.labels, name) : "";
    });
  }
  listing.text_columns = static_cast<int>(listing.header.size());
}

void add_figure_columns(Listing& listing, const Rows& rows, const std::string& unit) {
  const auto column = [&](std::string title, const std::function<std::string(const Estimate&)>& cell) {
    add_column(listing, rows, std::move(title), [&](const Item&, const Estimate& row) { return cell(row); });
  };
  column(unit.empty() ? "Estimate" : fmt::format("Estimate ({})", unit),
         [](const Estimate& row) { return shown_as(row.estimate); });
  column("SE", [](const Estimate& row) { return shown_as(row.se, 3); });
  column("CV", [](const Estimate& row) { return row.cv > 100 ? shown_as(row.cv, 3) : fixed(row.cv, 3); });
  column("95% interval", interval);
  column("MC error", [](const Estimate& row) { return row.se ? "" : shown_as(row.mcse, 2); });
  column("p", [](const Estimate& row) { return fixed(row.p_value, 3); });
  if (listing.in_summary) return;
  column("df", [](const Estimate& row) { return row.df > 1e6 ? "" : shown_as(row.df, 3); });
  column("ESS", [](const Estimate& row) { return row.ess ? rounded(std::round(*row.ess)) : ""; });
  column("R-hat", [](const Estimate& row) { return fixed(row.rhat, 3); });
}

}  // namespace

void add_listing(Result& result, std::string title, const std::vector<Item>& items, Shown shown) {
  Rows rows;
  for (const Item& item : items) {
    for (const Estimate* row : rows_of(result, item.quantity, item.labels)) rows.emplace_back(&item, row);
  }
  if (rows.empty()) return;
  Listing listing{.title = std::move(title), .in_summary = shown == Shown::in_summary};
  listing.rows.resize(rows.size());
  add_text_columns(listing, rows, items.size() > 1);
  add_figure_columns(listing, rows, items.size() > 1 ? "" : rows[0].second->unit);
  result.page.listings.push_back(std::move(listing));
}

void add_wide_listing(Result& result, std::string title, const std::vector<Item>& items) {
  std::map<Labels, std::size_t> places;
  Rows named;
  for (const Item& item : items) {
    for (const Estimate* row : rows_of(result, item.quantity, item.labels)) {
      if (places.emplace(row->labels, named.size()).second) named.emplace_back(&item, row);
    }
  }
  if (named.empty()) return;
  Listing listing{.title = std::move(title)};
  listing.rows.resize(named.size());
  add_text_columns(listing, named, false);
  for (const Item& item : items) {
    const std::vector<const Estimate*> rows = rows_of(result, item.quantity, item.labels);
    if (rows.empty()) continue;
    listing.header.push_back(rows[0]->unit.empty() ? item.title
                                                   : fmt::format("{} ({})", item.title, rows[0]->unit));
    for (Names& cells : listing.rows) cells.emplace_back();
    for (const Estimate* row : rows) listing.rows[places.at(row->labels)].back() = with_interval(*row);
  }
  result.page.listings.push_back(std::move(listing));
}

void add_highlight(Result& result, std::string title, std::string quantity, const Labels& labels) {
  if (const Estimate* row = result.find(quantity, labels))
    result.highlights.push_back({{std::move(quantity), row->labels}, std::move(title)});
}

std::string with_interval(const Estimate& row) {
  const std::string range = interval(row);
  return range.empty() ? shown_as(row.estimate) : fmt::format("{} ({})", shown_as(row.estimate), range);
}

std::string in_words(const Estimate& row, std::string_view noun) {
  const std::string range = interval(row);
  return fmt::format("{}{}{}{}", shown_as(row.estimate), noun.empty() ? "" : " ", noun,
                     range.empty() ? "" : " (95% interval " + range + ")");
}

}  // namespace iruka::internal
