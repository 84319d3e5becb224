#include "stage/options/sweep.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/settings.hpp"

namespace iruka::internal {
namespace {

Panel sweep_panel(const std::string& option, const NamedResults& runs, const Highlight& highlight) {
  const bool numeric = std::all_of(runs.begin(), runs.end(),
                                   [](const auto& run) { return parse_number(run.first).has_value(); });
  Panel panel{.x = {.title = option}, .y = {.title = highlight.title}};
  Layer points = points_layer();
  for (const auto& [value, run] : runs) {
    const double x =
        numeric ? parse_number(value).value_or(0) : static_cast<double>(panel.x.categories.size());
    if (!numeric) panel.x.categories.push_back(value);
    if (const Estimate* row = highlighted_row(run, highlight)) add_point(points, x, *row);
  }
  if (numeric) panel.layers.push_back(line_layer(points.x, points.y, "", 0, Layer::Stroke::faint));
  panel.layers.push_back(std::move(points));
  return panel;
}

void present(Result& result, const std::string& option, const NamedResults& runs) {
  Figure figure{
      "sweep-" + fold_name(option), "Sensitivity to " + option,
      "Each point is a whole run with that value, on the same random numbers. Whiskers are 95% intervals."};
  for (const Highlight& highlight : result.highlights) {
    if (figure.panels.size() < 2) figure.panels.push_back(sweep_panel(option, runs, highlight));
  }
  result.page.figures.push_back(std::move(figure));
  result.page.listings.push_back(side_by_side("Sensitivity to " + option, option, runs, result.highlights));
}

// Each group's page gets its own table and figure.
void present_groups(Result& result, const std::string& option, const NamedResults& runs) {
  for (Page& page : result.group_pages) {
    const std::string name = page.title;
    Result group{.highlights = group_highlights(result, name), .page = std::move(page)};
    NamedResults own_runs;
    for (const auto& [value, run] : runs) own_runs.emplace_back(value, take_group(run, name));
    present(group, option, own_runs);
    page = std::move(group.page);
  }
}

// The option's name, unless rows use that for something else, as they do `years`.
std::string sweep_label(const Result& result, const std::string& option, const NamedResults& runs) {
  const std::string label = label_name(option);
  const auto uses_it = [&](const Result& one) {
    return std::any_of(one.estimates.begin(), one.estimates.end(),
                       [&](const Estimate& row) { return !label_of(row.labels, label).empty(); });
  };
  const bool taken = uses_it(result) || std::any_of(runs.begin(), runs.end(),
                                                    [&](const auto& run) { return uses_it(run.second); });
  return taken ? "sweep_" + label : label;
}

// A choice that moves with the swept option is left open.
void keep_agreed_settings(Result& result, const std::string& option, const NamedResults& runs) {
  std::vector<const Result*> analyses{&result};
  for (const auto& run : runs) analyses.push_back(&run.second);
  std::vector<Setting> agreed = agreed_settings(analyses);
  std::copy_if(result.settings.begin(), result.settings.end(), std::back_inserter(agreed),
               [&](const Setting& setting) { return fold_name(setting.name) == fold_name(option); });
  record_own_settings(result, agreed);
  result.settings = std::move(agreed);
}

}  // namespace

std::vector<Sweep> parse_sweeps(const Names& requests) {
  std::vector<Sweep> sweeps;
  Names seen;
  for (const std::string& request : requests) {
    const auto [option, list] = split_once(request, '=').value_or(std::pair{request, ""});
    if (contains(Names{"sweep", "threads", "check"}, fold_name(option)))
      refuse("--sweep cannot vary {}, which has no bearing on the figures. Choose another option.",
             in_quotes(option));
    if (contains(seen, fold_name(option)))
      refuse("--sweep names {} twice. Give its values together, with commas between.", in_quotes(option));
    seen.push_back(fold_name(option));
    Sweep& sweep = sweeps.emplace_back(Sweep{option});
    for (const std::string& value : split(list, ',')) {
      if (value.empty() ||
          std::any_of(sweep.values.begin(), sweep.values.end(),
                      [&](const std::string& earlier) { return same_value(earlier, value); }))
        refuse("--sweep {} has an empty value, or one twice. Give each once.", request);
      sweep.values.push_back(value);
    }
  }
  return sweeps;
}

void add_sweep(Result& result, const std::string& option, const NamedResults& runs) {
  (result.grouped_by.empty() ? present : present_groups)(result, option, runs);
  for (const auto& [value, run] : runs) {
    add_inputs(result, run.inputs);
    for (const Warning& warning : run.warnings) {
      const bool known =
          std::any_of(result.warnings.begin(), result.warnings.end(), [&](const Warning& other) {
            // One code serves every unused option.
            return warning.code == "unused-option" ? other.message.ends_with(warning.message)
                                                   : other.code == warning.code;
          });
      if (!known) pass_on(result, warning, fmt::format("With {} {}", option, value));
    }
  }
  keep_agreed_settings(result, option, runs);
  add_alternatives(result, sweep_label(result, option, runs), runs);
}

}  // namespace iruka::internal
