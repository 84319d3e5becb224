#include "stage/rows/listing.hpp"

#include <cmath>
#include <functional>
#include <map>

#include "base/units.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

using Rows = std::vector<std::pair<const Item*, const Estimate*>>;

std::string fixed(const std::optional<double>& figure, int decimals) {
  return figure ? fmt::format("{:.{}f}", *figure, decimals) : "";
}

// The strata of the rows. Of several totals only the overall one keeps that name. If it repeats the total of
// one year, that takes the name, and its own is empty.
Names strata_of(const std::vector<const Estimate*>& rows, const Names& figures) {
  Names strata;
  std::vector<std::size_t> totals;
  for (const Estimate* row : rows) {
    strata.push_back(label_of(row->labels, "stratum"));
    if (strata.back() == "Total") totals.push_back(strata.size() - 1);
  }
  if (totals.size() < 2) return strata;
  std::optional<std::size_t> overall;
  for (const std::size_t i : totals) {
    strata[i] = "Year's total";
    if (rows[i]->labels.size() == 1) overall = i;
  }
  if (!overall) return strata;
  const auto same = std::find_if(totals.rbegin(), totals.rend(), [&](std::size_t i) {
    return i != *overall && figures[i] == figures[*overall];
  });
  strata[*overall] = "";
  strata[same == totals.rend() ? *overall : *same] = "Total";
  return strata;
}

void name_totals(Listing& listing, const Rows& rows) {
  const Index column = index_of(listing.header, "Stratum");
  if (column < 0) return;
  std::vector<const Estimate*> estimates;
  Names figures;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    estimates.push_back(rows[i].second);
    figures.push_back(join({listing.rows[i].begin() + listing.text_columns, listing.rows[i].end()}, " "));
  }
  const Names strata = strata_of(estimates, figures);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (listing.rows[i][column] != "Total") continue;
    listing.rows[i][column] = strata[i];
    if (strata[i].empty()) listing.rows[i].clear();
  }
  std::erase(listing.rows, Names());
}

std::string with_unit(const std::string& title, const std::string& unit) {
  return unit.empty() ? title : fmt::format("{} ({})", title, typeset_unit(unit));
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
    return several_items ? with_unit(item.title, row.unit) : "";
  });
  Names labels;
  for (const auto& entry : rows) {
    for (const auto& label : entry.second->labels) {
      if (!contains(labels, label.first)) labels.push_back(label.first);
    }
  }
  // An occasion's name says its year.
  const auto repeats_year = [](const auto& entry) {
    return label_of(entry.second->labels, "time").starts_with(label_of(entry.second->labels, "year"));
  };
  if (std::all_of(rows.begin(), rows.end(), repeats_year)) std::erase(labels, "year");
  for (const std::string& name : labels) {
    std::string title = name == "tsm" ? "since marking" : name;
    title[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(title[0])));
    add_column(listing, rows, title, [&](const Item& item, const Estimate& row) {
      const std::string value = label_of(item.labels, name).empty() ? label_of(row.labels, name) : "";
      return name == "term" ? term_in_words(value) : value;
    });
  }
  listing.text_columns = static_cast<int>(listing.header.size());
}

void add_figure_columns(Listing& listing, const Rows& rows, const std::string& unit) {
  const auto column = [&](std::string title, const std::function<std::string(const Estimate&)>& cell) {
    add_column(listing, rows, std::move(title), [&](const Item&, const Estimate& row) { return cell(row); });
  };
  column(with_unit("Estimate", unit), estimate_text);
  column("95% interval", interval_text);
  column("SE", error_text);
  column("CV", [](const Estimate& row) { return row.cv ? significant(*row.cv, 2) : ""; });
  column("MC error",
         [](const Estimate& row) { return row.se || !row.mcse ? "" : significant(*row.mcse, 1); });
  column("p", [](const Estimate& row) {
    return row.p_value && *row.p_value < 0.0005 ? "under 0.001" : fixed(row.p_value, 3);
  });
  if (listing.in_summary) return;
  column("df", [](const Estimate& row) { return !row.df || row.df > 1e6 ? "" : rounded(*row.df, 2); });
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
  Listing listing{.title = std::move(title),
                  .in_summary = shown == Shown::in_summary || shown == Shown::in_summary_as_diagnostic,
                  .diagnostic = shown == Shown::as_diagnostic || shown == Shown::in_summary_as_diagnostic};
  listing.rows.resize(rows.size());
  add_text_columns(listing, rows, items.size() > 1);
  add_figure_columns(listing, rows, items.size() > 1 ? "" : rows[0].second->unit);
  name_totals(listing, rows);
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
    listing.header.push_back(with_unit(item.title, rows[0]->unit));
    for (Names& cells : listing.rows) cells.emplace_back();
    for (const Estimate* row : rows) listing.rows[places.at(row->labels)].back() = with_interval(*row);
  }
  name_totals(listing, named);
  result.page.listings.push_back(std::move(listing));
}

void add_highlight(Result& result, std::string title, std::string quantity, const Labels& labels) {
  if (const Estimate* row = result.find(quantity, labels))
    result.highlights.push_back({{std::move(quantity), row->labels}, std::move(title)});
}

void add_headline_highlight(Result& result, std::string title, std::string quantity, const Labels& labels) {
  if (const Estimate* row = result.find(quantity, labels))
    result.highlights.push_back({{std::move(quantity), row->labels}, std::move(title), true});
}

void add_range_highlights(Result& result, const std::string& title,
                          const std::vector<const Estimate*>& rows) {
  if (rows.empty()) return;
  const auto [least, most] = extremes_of(rows);
  if (least->estimate == most->estimate) return add_highlight(result, title, least->quantity, least->labels);
  add_highlight(result, "Lowest " + lower_case(title), least->quantity, least->labels);
  add_headline_highlight(result, "Highest " + lower_case(title), most->quantity, most->labels);
}

std::pair<const Estimate*, const Estimate*> extremes_of(const std::vector<const Estimate*>& rows) {
  const auto [least, most] =
      std::minmax_element(rows.begin(), rows.end(),
                          [](const Estimate* a, const Estimate* b) { return a->estimate < b->estimate; });
  return {*least, *most};
}

Names row_names(const std::vector<const Estimate*>& rows) {
  Names figures;
  for (const Estimate* row : rows) figures.push_back(with_interval(*row));
  const Names strata = strata_of(rows, figures);
  Names names;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Names values;
    for (const auto& [name, value] : rows[i]->labels) values.push_back(name == "stratum" ? strata[i] : value);
    names.push_back(rows[i]->labels.empty() ? "All" : join(values, " "));
  }
  return names;
}

}  // namespace iruka::internal
