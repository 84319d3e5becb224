#include "core/stage.hpp"

#include "core/figures.hpp"

namespace iruka {
namespace {

std::function<void(const std::string&)> needs_equals(const char* flag, const char* example) {
  return [=](const std::string& text) {
    const auto pair = split_once(text, '=');
    if (!pair || pair->first.empty() || pair->second.empty())
      refuse("{} is {}. Write it as in {} {}.", flag, in_quotes(text), flag, example);
  };
}

Panel sweep_panel(const std::string& option, const NamedResults& runs, const Highlight& highlight) {
  const bool numeric = std::all_of(runs.begin(), runs.end(),
                                   [](const auto& run) { return parse_number(run.first).has_value(); });
  Panel panel{.x = {.title = option}, .y = {.title = highlight.title}};
  Layer points = points_layer();
  for (const auto& [value, run] : runs) {
    const double x =
        numeric ? parse_number(value).value_or(0) : static_cast<double>(panel.x.categories.size());
    if (!numeric) panel.x.categories.push_back(value);
    if (const Estimate* row = run.find(highlight.quantity, highlight.labels)) add_point(points, x, *row);
  }
  if (numeric) panel.layers.push_back(line_layer(points.x, points.y, "", 0, Layer::Stroke::faint));
  panel.layers.push_back(std::move(points));
  return panel;
}

void add_sweep(Result& result, const std::string& option, const NamedResults& runs) {
  Figure figure{
      "sweep-" + fold_name(option), "Sensitivity to " + option,
      "Each point is a whole run with that value, on the same random numbers. Whiskers are 95% intervals."};
  for (const Highlight& highlight : result.highlights) {
    if (figure.panels.size() < 2) figure.panels.push_back(sweep_panel(option, runs, highlight));
  }
  if (result.grouped_by.empty()) {
    result.page.figures.push_back(std::move(figure));
    result.page.listings.push_back(side_by_side("Sensitivity to " + option, option, runs, result.highlights));
  }
  for (const auto& [value, run] : runs) {
    for (const Warning& warning : run.warnings) {
      if (!has_warning(result, warning.code))
        warn(result, warning.code, "With {} {}: {}", option, value, warning.message);
    }
  }
  add_alternatives(result, label_name(option), runs);
}

// Each group's page gets its own table and figure.
void add_group_sweeps(Result& result, const std::string& option, const NamedResults& runs) {
  for (Page& page : result.group_pages) {
    const std::pair label{result.grouped_by, page.title};
    Result group{.page = std::move(page)};
    for (Highlight highlight : result.highlights) {
      if (std::erase(highlight.labels, label) > 0) group.highlights.push_back(highlight);
    }
    NamedResults own_runs;
    for (const auto& [value, run] : runs) own_runs.emplace_back(value, take_group(run, label.second));
    add_sweep(group, option, own_runs);
    page = std::move(group.page);
  }
}

}  // namespace

void declare_run(OptionSet& set, RunOptions& options) {
  set.add("sweep", &options.sweep, "KEY=A,B,C", "Repeat the run over an option's values")
      .checked_by(needs_equals("--sweep", "max-age=24,29"));
  set.add("seed", &options.seed, "N", "Seed of the random numbers").within(whole_from(0, 9e15));
  set.add("threads", &options.threads, "N", "Threads to use (default all cores)")
      .within(whole_from(0, 4096))
      .unrecorded();
}

void declare_table(OptionSet& set, TableOptions& options) {
  set.add("by", &options.by, "COLUMN", "One analysis for each value of this column");
  set.add("where", &options.where, "COLUMN=VALUE", "Use only the rows with this value")
      .checked_by(needs_equals("--where", "species=minke"));
  set.add("columns", &options.columns, "A,B,C", "Names for the columns of a file with no header")
      .comma_separated();
  set.add("column", &options.column, "NAME=YOURS", "Your own name for a column")
      .checked_by(needs_equals("--column", "distance=PerpDist"));
  set.add("sheet", &options.sheet, "NAME", "The sheet of a workbook");
  set.add("encoding", &options.encoding, "NAME",
          "The file's encoding, such as UTF-8, Shift-JIS or Windows-1252");
  set.add("decimal", &options.decimal, "MARK", "The decimal mark, where the file does not show it")
      .one_of({"point", "comma"});
}

void declare_sampler(OptionSet& set, SamplerOptions& options, std::string draws_help) {
  set.add("draws", &options.draws, "N", std::move(draws_help)).within(whole_from(10, max_draws));
  set.add("chains", &options.chains, "N", "Markov chains").within(whole_from(1, 64));
  set.add("warmup", &options.warmup, "N", "Warm-up iterations for each chain")
      .within(whole_from(50, max_draws));
}

void settle(Result& result, std::string name, decltype(Setting::value) value) {
  std::replace(name.begin(), name.end(), '-', '_');
  std::erase_if(result.settings, [&](const Setting& setting) { return setting.name == name; });
  result.settings.push_back({name, std::move(value)});
}

void stamp(Result& result, std::string stage, const OptionSet& set) {
  result.stage = std::move(stage);
  result.version = version();
  std::vector<Setting> settled = std::exchange(result.settings, set.settings());
  for (Setting& setting : settled) settle(result, setting.name, std::move(setting.value));
}

void add_sweeps(Result& result, const Names& sweep,
                const std::function<Result(const std::string&, const std::string&)>& run) {
  for (const std::string& request : sweep) {
    const auto [option, values] = split_once(request, '=').value_or(std::pair{request, ""});
    NamedResults runs;
    for (const std::string& value : split(values, ',')) {
      runs.emplace_back(value, run(option, value));
      runs.back().second.draws.clear();
    }
    add_group_sweeps(result, option, runs);
    add_sweep(result, option, runs);
  }
}

}  // namespace iruka
