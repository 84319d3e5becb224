// The short summary for a terminal.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "iruka/report.hpp"
#include "report/account.hpp"

namespace iruka::internal {
namespace {

// Without the control characters by which a file's text could steer the terminal.
std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < 0x20 || c == 0x7f; }, ' ');
  return text;
}

std::string wrapped(const std::string& paragraph) {
  constexpr Index line_width = 100;
  std::string text;
  Index used = 0;
  for (const std::string& word : split(printable(paragraph), ' ')) {
    if (used > 0) {
      const bool fits = used + 1 + display_width(word) <= line_width;
      text += fits ? ' ' : '\n';
      used = fits ? used + 1 : 0;
    }
    text += word;
    used += display_width(word);
  }
  return text + '\n';
}

std::string aligned(const Listing& listing) {
  // The first rows and the last, which are the totals.
  constexpr Index kept = 15;
  std::vector<Names> rows = listing.rows;
  const Index left_out = std::ssize(rows) > 2 * kept + 5 ? std::ssize(rows) - 2 * kept : 0;
  if (left_out > 0) {
    rows.erase(rows.begin() + kept + 1, rows.end() - kept);
    rows[kept] = {"…"};
  }
  rows.insert(rows.begin(), listing.header);
  std::vector<Index> widths;
  for (const Names& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], display_width(row[j]));
  }
  std::string text = fmt::format("\n{}\n", printable(listing.title));
  for (const Names& row : rows) {
    std::string line;
    for (Index j = 0; j < std::ssize(row); ++j) {
      const std::string gap(widths[j] - display_width(row[j]), ' ');
      line +=
          j < listing.text_columns ? fmt::format("  {}{}", row[j], gap) : fmt::format("  {}{}", gap, row[j]);
    }
    text += printable(line.substr(0, line.find_last_not_of(' ') + 1)) + '\n';
  }
  return left_out == 0 ? text : text + fmt::format("  ({} more rows are in --json and --out)\n", left_out);
}

// A check shows the columns at length.
std::string account(const Result& result) {
  std::string text;
  for (const Reading& reading : result.reading) {
    text += result.estimates.empty() ? aligned(columns_listing(reading)) + wrapped(rows_in_words(reading))
                                     : wrapped(rows_in_words(reading) + " " + columns_in_words(reading));
  }
  return text;
}

std::string step_text(const Result& step) {
  std::string text = fmt::format("\n{} ({})\n{}", printable(step.name), step.stage,
                                 step.estimates.empty() ? to_text(step) : wrapped(step.page.headline));
  if (step.estimates.empty()) return text;
  if (!step.grouped_by.empty() && !step.page.listings.empty()) text += aligned(step.page.listings[0]);
  return text + account(step);
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

std::string to_text(const Result& result) {
  using namespace internal;
  const Page& page = result.page;
  std::string text = wrapped(result.steps.empty() ? page.headline : page.title);
  for (const Listing& listing : page.listings) {
    if (listing.in_summary) text += aligned(listing);
  }
  Names notes = page.notes;
  // What holds for every group is said once.
  for (const std::string& note : result.group_pages.empty() ? Names() : result.group_pages[0].notes) {
    const auto has_it = [&](const Page& group) { return contains(group.notes, note); };
    if (std::all_of(result.group_pages.begin(), result.group_pages.end(), has_it)) notes.push_back(note);
  }
  if (result.estimates.empty()) text += account(result);
  if (!notes.empty() || !result.reading.empty()) text += '\n';
  if (!result.estimates.empty()) text += account(result);
  for (const std::string& note : notes) text += wrapped(note);
  for (const Result& step : result.steps) text += step_text(step);
  return text;
}

}  // namespace iruka
