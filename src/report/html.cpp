// The report: one file that needs no other.
#include <fmt/core.h>

#include <algorithm>

#include "base/keys.hpp"
#include "base/setting_text.hpp"
#include "iruka/report.hpp"
#include "report/account.hpp"
#include "report/markup.hpp"
#include "report/style.hpp"
#include "report/svg.hpp"

namespace iruka::internal {
namespace {

std::string element(std::string_view tag, std::string_view style, const std::string& inner) {
  if (inner.empty()) return {};
  return style.empty() ? fmt::format("<{0}>{1}</{0}>\n", tag, inner)
                       : fmt::format("<{0} class=\"{1}\">{2}</{0}>\n", tag, style, inner);
}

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

std::string table(const Listing& listing) {
  std::string body;
  for (const Names& row : listing.rows) body += table_row(row, "td", listing.text_columns);
  const std::string head = element("caption", "", escaped(listing.title)) +
                           element("thead", "", table_row(listing.header, "th", listing.text_columns));
  return element("div", "table", element("table", "", head + element("tbody", "", body)));
}

std::string figures(const Page& page) {
  std::string html;
  for (const Figure& figure : page.figures) {
    std::string panels;
    for (const Panel& panel : figure.panels) panels += panel_element(panel, figure.title);
    const std::string caption = fmt::format("<b>{}.</b> {}", escaped(figure.title), escaped(figure.caption));
    html += element("figure", figure.panels.size() > 1 ? "wide" : "",
                    element("div", "panels", panels) + element("figcaption", "", caption));
  }
  return element("div", "figures", html);
}

std::string warning_list(const std::vector<Warning>& warnings) {
  std::string items;
  for (const Warning& warning : warnings)
    items += fmt::format("<li><code>{}</code> {}</li>\n", escaped(warning.code), escaped(warning.message));
  return element("ul", "warnings", items);
}

std::string page_body(const Page& page, const std::vector<Warning>& warnings) {
  std::string html = element("p", "answer", escaped(page.headline)) + warning_list(warnings);
  std::string notes;
  for (const std::string& note : page.notes) notes += element("li", "", escaped(note));
  html += element("ul", "notes", notes) + figures(page);
  for (const Listing& listing : page.listings) html += table(listing);
  if (!page.methods.empty()) html += "<h4>Methods</h4>\n" + element("p", "", escaped(page.methods));
  return html;
}

std::string account_section(const Result& result) {
  std::string html = result.reading.empty() ? "" : "<h4>What was read</h4>\n";
  for (const Reading& reading : result.reading)
    html += element("p", "account", escaped(rows_in_words(reading))) + table(columns_listing(reading));
  return html;
}

std::string record(const Result& result) {
  Names settings;
  for (const Setting& setting : result.settings)
    settings.push_back(fmt::format("<b>{}</b> {}", escaped(setting.name), escaped(setting_text(setting))));
  for (const Fact& fact : result.facts) {
    if (fact.quantity != "setting") continue;
    const std::string group = label_of(fact.labels, result.grouped_by);
    settings.push_back(fmt::format("<b>{}</b> {} (chosen{})", escaped(label_of(fact.labels, "option")),
                                   escaped(fact.value), group.empty() ? "" : " for " + escaped(group)));
  }
  std::string html =
      "<h4>To repeat this</h4>\n" + element("p", "record",
                                            fmt::format("iruka {} {}: {}.", escaped(result.version),
                                                        escaped(result.stage), join(settings, "; ")));
  for (const InputRecord& input : result.inputs) {
    const std::string encoding = input.encoding.empty() ? "" : fmt::format(" ({})", escaped(input.encoding));
    html += element("p", "record",
                    fmt::format("<b>{}</b>{}<br>SHA-256 <code>{}</code>", escaped(input.path), encoding,
                                escaped(input.sha256)));
  }
  return html;
}

std::string analysis(const Result& result, std::string_view group_heading) {
  std::string html = page_body(result.page, result.warnings);
  for (const Page& group : result.group_pages)
    html += element("section", "", element(group_heading, "", escaped(group.title)) + page_body(group, {}));
  return html + account_section(result) + record(result);
}

std::string assessment(const Result& result) {
  std::string contents;
  std::string sections;
  for (std::size_t i = 0; i < result.steps.size(); ++i) {
    const Result& step = result.steps[i];
    contents += fmt::format("<li><a href=\"#step-{}\">{}</a>. {}</li>\n", i + 1, escaped(step.name),
                            escaped(step.page.headline));
    sections += fmt::format("<section id=\"step-{}\">\n<h2>{} <small>{}</small></h2>\n{}</section>\n", i + 1,
                            escaped(step.page.title), escaped(step.name), analysis(step, "h3"));
  }
  return page_body(result.page, result.warnings) + "<h4>Steps</h4>\n" + element("ol", "steps", contents) +
         sections + "<h2>The assessment file</h2>\n" + record(result);
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

std::string to_html(const Result& result) {
  using namespace internal;
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, "
      "initial-scale=1\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "</head>\n<body>\n<main>\n<p class=\"origin\">iruka "
      "{2}</p>\n<h1>{0}</h1>\n{3}</main>\n</body>\n</html>\n",
      escaped(result.page.title), report_style, escaped(result.stage),
      result.steps.empty() ? analysis(result, "h2") : assessment(result));
}

}  // namespace iruka
