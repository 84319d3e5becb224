// The report: one file that needs no other, written for a committee. What only an analyst needs is folded
// away.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/keys.hpp"
#include "base/setting_text.hpp"
#include "base/units.hpp"
#include "iruka/report.hpp"
#include "report/account.hpp"
#include "report/chain.hpp"
#include "report/exhibits.hpp"
#include "report/markup.hpp"
#include "report/style.hpp"
#include "report/verdict.hpp"

namespace iruka::internal {
namespace {

using Warnings = std::vector<Warning>;

std::string heading(int level, const std::string& html) {
  return element(fmt::format("h{}", level), "", html);
}

std::string fold(std::string_view style, const std::string& summary, const std::string& inner) {
  return inner.empty() ? "" : element("details", style, element("summary", "", summary) + inner);
}

std::string answer_box(const std::string& headline) { return element("p", "answer", escaped(headline)); }

std::string warning_list(const Warnings& warnings) {
  std::string items;
  for (const Warning& warning : warnings)
    items += fmt::format("<li>{} <code>{}</code></li>\n", escaped(warning.message), escaped(warning.code));
  if (items.empty()) return {};
  return element("div", "warnings",
                 element("b", "", warnings.size() == 1 ? "Warning" : "Warnings") + element("ul", "", items));
}

std::string note_list(const Names& notes) {
  std::string items;
  for (const std::string& note : notes) items += element("li", "", escaped(note));
  return element("ul", "notes", items);
}

// A page's figures and tables, by where they go.
struct Exhibits {
  std::string main_figure, main_table, figures, tables, folded_tables, diagnostic_figures, diagnostic_tables;
};

Exhibits sort_exhibits(const Page& page) {
  Exhibits sorted;
  for (const Figure& figure : page.figures) {
    const bool leads =
        sorted.main_figure.empty() && (page.main_figure.empty() || page.main_figure == figure.name);
    (figure.diagnostic ? sorted.diagnostic_figures
     : leads           ? sorted.main_figure
                       : sorted.figures) += figure_html(figure);
  }
  for (const Listing& listing : page.listings) {
    std::string& shown = sorted.main_table.empty() ? sorted.main_table : sorted.tables;
    (listing.diagnostic   ? sorted.diagnostic_tables
     : listing.in_summary ? shown
                          : sorted.folded_tables) += table_html(listing);
  }
  return sorted;
}

// All that follows the headline and the warnings. `level` is that of the page's own heading.
std::string page_body(const Page& page, const Warnings& warnings, int level) {
  const Exhibits exhibits = sort_exhibits(page);
  const DiagnosticVerdict verdict = judge_diagnostics(warnings, page.untested);
  return element("div", "lead", exhibits.main_figure + exhibits.main_table) + note_list(page.notes) +
         element("div", "tables", exhibits.tables) + element("div", "figures", exhibits.figures) +
         (page.methods.empty()
              ? ""
              : element("div", "methods",
                        heading(level + 1, "Methods") + element("p", "", escaped(page.methods)))) +
         fold(verdict.sound ? "sound" : "doubtful", "<b>Diagnostics.</b> " + escaped(verdict.line),
              element("div", "figures", exhibits.diagnostic_figures) +
                  element("div", "tables", exhibits.diagnostic_tables)) +
         fold("more", "<b>More tables</b>", element("div", "tables", exhibits.folded_tables));
}

std::string setting_html(const Setting& setting) {
  const std::string value = setting_text(setting);
  return fmt::format("<b>{}</b> {}", escaped(setting.name),
                     escaped(setting.name.ends_with("_unit") ? typeset_unit(value) : value));
}

std::string settings_record(const Result& result) {
  Names settings;
  for (const Setting& setting : result.settings) settings.push_back(setting_html(setting));
  for (const Fact& fact : result.facts) {
    if (fact.quantity != "setting") continue;
    const std::string group = label_of(fact.labels, result.grouped_by);
    settings.push_back(fmt::format("<b>{}</b> {} (chosen{})", escaped(label_of(fact.labels, "option")),
                                   escaped(fact.value), group.empty() ? "" : " for " + escaped(group)));
  }
  std::string html = element("p", "record",
                             fmt::format("To repeat this, with iruka {} {}: {}.", escaped(result.version),
                                         escaped(result.stage), join(settings, "; ")));
  for (const InputRecord& input : result.inputs) {
    const std::string encoding = input.encoding.empty() ? "" : fmt::format(" ({})", escaped(input.encoding));
    html += element("p", "record",
                    fmt::format("<b>{}</b>{}<br>SHA-256 <code>{}</code>", escaped(input.path), encoding,
                                escaped(input.sha256)));
  }
  return html;
}

std::string provenance(const Result& result) {
  std::string html;
  for (const Reading& reading : result.reading)
    html += element("p", "record", escaped(rows_in_words(reading) + " " + columns_in_words(reading)));
  return fold("source", "<b>What was read, and the settings</b>", html + settings_record(result));
}

// By each group's name: those of the whole result, and the group's own without that name.
std::map<std::string, Warnings> warnings_by_group(const Result& result) {
  std::map<std::string, Warnings> groups;
  for (const Page& group : result.group_pages) groups.try_emplace(group.title);
  for (const Warning& warning : result.warnings) {
    const std::string& message = warning.message;
    bool names_group = false;
    // A name may itself hold a colon.
    for (std::size_t at = message.find(": "); at != std::string::npos; at = message.find(": ", at + 1)) {
      const auto group = groups.find(message.substr(0, at));
      if (group == groups.end()) continue;
      group->second.push_back({warning.code, message.substr(at + 2)});
      names_group = true;
    }
    if (names_group) continue;
    for (auto& group : groups) group.second.push_back(warning);
  }
  return groups;
}

std::string analysis(const Result& result, int level) {
  std::string html = answer_box(result.page.headline) + warning_list(result.warnings) +
                     page_body(result.page, result.warnings, level);
  const std::map<std::string, Warnings> warnings = warnings_by_group(result);
  for (const Page& group : result.group_pages) {
    html += element("section", "group",
                    heading(level + 1, escaped(group.title)) + answer_box(group.headline) +
                        page_body(group, warnings.at(group.title), level + 1));
  }
  return html + provenance(result);
}

std::string steps_table(const std::vector<Result>& steps) {
  std::string rows;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Result& step = steps[i];
    const std::string warned =
        step.warnings.empty() ? ""
                              : element("span", "warned", count_of(std::ssize(step.warnings), "warning"));
    rows +=
        fmt::format("<tr><td><a href=\"#step-{0}\">{0}. {1}</a><span>{2}</span></td><td>{3} {4}</td></tr>\n",
                    i + 1, escaped(step.name), escaped(step.page.title), escaped(step.page.headline), warned);
  }
  return element("table", "steps",
                 "<caption>The steps and their "
                 "answers</caption>\n<thead><tr><th>Step</th><th>Answer</th></tr></thead>\n" +
                     element("tbody", "", rows));
}

std::string assessment(const Result& result) {
  const std::string notes = note_list(result.page.notes);
  const std::string source = fold("source", "<b>The assessment file</b>", settings_record(result));
  const auto titled = [](const Result& step) {
    if (lower_case(step.name) == lower_case(step.page.title)) return escaped(step.page.title);
    return fmt::format("{} <small>{}</small>", escaped(step.name), escaped(step.page.title));
  };
  if (result.steps.size() == 1)
    return notes + heading(2, titled(result.steps[0])) + analysis(result.steps[0], 2) + source;
  std::string html = notes + steps_table(result.steps) +
                     scrolling("The chain of steps", chain_drawing(result.steps)) +
                     warning_list(result.warnings);
  for (std::size_t i = 0; i < result.steps.size(); ++i) {
    html += fmt::format("<section id=\"step-{0}\">\n<h2>{0}. {1}</h2>\n{2}</section>\n", i + 1,
                        titled(result.steps[i]), analysis(result.steps[i], 2));
  }
  return html + source;
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

std::string to_html(const Result& result) {
  using namespace internal;
  const Page& page = result.page;
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<main class=\"report\">\n<h1>{0}</h1>\n{2}"
      "<p class=\"record\">Made by iruka {3}. Figures are rounded to their errors; the saved tables have "
      "every digit.</p>\n"
      "</main>\n</body>\n</html>\n",
      escaped(page.subject.empty() ? page.title : page.title + ": " + page.subject), report_style,
      result.steps.empty() ? analysis(result, 1) : assessment(result), escaped(result.version));
}

}  // namespace iruka
