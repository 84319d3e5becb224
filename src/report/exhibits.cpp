#include "report/exhibits.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "report/markup.hpp"
#include "report/svg.hpp"

namespace iruka::internal {
namespace {

// An interval goes under its estimate, to keep wide tables narrow.
std::string figure_cell(const std::string& text) {
  const std::size_t bracket = text.find(" (");
  if (bracket == std::string::npos) return escaped(text);
  return fmt::format("{}<span>{}</span>", escaped(text.substr(0, bracket)), escaped(text.substr(bracket)));
}

std::string table_row(const Names& cells, std::string_view tag, int text_columns) {
  std::string row = "<tr>";
  for (Index j = 0; j < std::ssize(cells); ++j) {
    const bool figure = j >= text_columns;
    row += fmt::format("<{0}{1}>{2}</{0}>", tag, figure ? " class=\"n\"" : "",
                       figure && tag == "td" ? figure_cell(cells[j]) : escaped(cells[j]));
  }
  return row + "</tr>\n";
}

}  // namespace

std::string scrolling(const std::string& name, const std::string& inner) {
  return fmt::format("<div class=\"scrolls\" role=\"group\" aria-label=\"{}\" tabindex=\"0\">{}</div>\n",
                     escaped(name), inner);
}

std::string table_html(const Listing& listing) {
  std::string body;
  for (const Names& row : listing.rows) body += table_row(row, "td", listing.text_columns);
  const std::string head = element("caption", "", escaped(listing.title)) +
                           element("thead", "", table_row(listing.header, "th", listing.text_columns));
  return scrolling(listing.title, element("table", "", head + element("tbody", "", body)));
}

std::string figure_html(const Figure& figure) {
  std::string panels;
  for (const Panel& panel : figure.panels)
    panels += panel_element(panel, figure.title + (panel.title.empty() ? "" : ": " + panel.title));
  const std::string caption = fmt::format("<b>{}.</b> {}", escaped(figure.title), escaped(figure.caption));
  return element("figure", figure.panels.size() > 1 ? "wide" : "",
                 element("div", "panels", panels) + element("figcaption", "", caption));
}

}  // namespace iruka::internal
