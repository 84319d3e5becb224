#include "iruka/forms.hpp"

#include "assessment/assessment.hpp"
#include "formats/text/bytes.hpp"
#include "formats/xlsx/xlsx.hpp"
#include "forms/table_view.hpp"
#include "iruka/report.hpp"
#include "platform/files.hpp"

namespace iruka::internal {
namespace {

std::string as_json_line(const nlohmann::json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

nlohmann::json option_view(const OptionInfo& option) {
  return {{"name", option.name},
          {"value_name", option.value_name},
          {"help", option.help},
          {"prompt", option.prompt},
          {"choices", option.choices},
          {"fallback", option.fallback},
          {"repeatable", option.repeatable},
          {"positional", option.positional},
          {"required", option.required},
          {"takes_file", option.takes_file},
          {"takes_text", option.takes_text},
          {"sources", option.sources}};
}

// What reading a step's input came to.
struct StepReading {
  Result checked;
  std::vector<Frame> frames;
  Names sheets;
  std::string refusal;
  bool incomplete = false;  // the refusal is only that a required option is missing
};

// Empty if it succeeds.
std::string refusal_from(const std::function<void()>& action) {
  try {
    action();
    return {};
  } catch (const Error& error) {
    return error.what();
  }
}

void add_sheets(const OptionSet& set, Names& sheets) {
  for (const std::string& path : set.input_names()) {
    if (!is_plain_file(path) || !starts_as_workbook(InputFile(path).next())) continue;
    for (const std::string& sheet : sheet_names(read_bytes(path), path)) {
      if (!contains(sheets, sheet)) sheets.push_back(sheet);
    }
  }
}

void read_step_input(const Stage& stage, const Stage::Setup& setup, StepReading& reading) {
  std::string missing;
  stage.inspect([&](OptionSet& set) {
    setup(set);
    add_sheets(set, reading.sheets);
    missing = refusal_from([&] { set.check(); });
  });
  const auto keep = [&](const Frame& frame) {
    const auto is_it = [&](const Frame& known) { return known.name() == frame.name(); };
    if (std::none_of(reading.frames.begin(), reading.frames.end(), is_it)) reading.frames.push_back(frame);
  };
  reading.refusal = refusal_from([&] { reading.checked = stage.look(setup, keep); });
  reading.incomplete = !missing.empty();
  if (reading.incomplete) reading.refusal = missing;
  if (reading.refusal.empty()) stage.check(setup);
}

void add_figure_views(const Page& page, const std::string& group, nlohmann::json& views) {
  for (const Figure& figure : page.figures)
    views.push_back({{"name", figure.name},
                     {"group", group},
                     {"title", figure.title},
                     {"caption", figure.caption},
                     {"svg", to_svg(figure)}});
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

std::string describe_stages() {
  nlohmann::json list = nlohmann::json::array();
  for (const StageInfo& stage : stages()) {
    nlohmann::json options = nlohmann::json::array();
    for (const OptionInfo& option : stage.options) options.push_back(internal::option_view(option));
    list.push_back({{"name", stage.name},
                    {"summary", stage.summary},
                    {"question", stage.question},
                    {"usual", stage.usual},
                    {"options", options}});
  }
  return internal::as_json_line({{"version", version()}, {"stages", list}});
}

std::string preview_step(const std::string& assessment) {
  using namespace internal;
  StepReading reading;
  const std::string refusal = refusal_from([&] {
    with_last_step(assessment, [&](const Stage& stage, const Stage::Setup& setup) {
      read_step_input(stage, setup, reading);
    });
  });
  if (!refusal.empty()) reading.refusal = refusal;
  const Result& checked = reading.checked;
  nlohmann::json view{{"refusal", reading.refusal},
                      {"incomplete", reading.incomplete},
                      {"sheets", reading.sheets},
                      {"notes", checked.page.notes}};
  for (const char* list : {"warnings", "tables", "figures"}) view[list] = nlohmann::json::array();
  for (const Warning& warning : checked.warnings)
    view["warnings"].push_back({{"code", warning.code}, {"message", warning.message}});
  for (const Frame& frame : reading.frames)
    view["tables"].push_back(table_view(frame, reading.refusal, checked.warnings));
  add_figure_views(checked.page, "", view["figures"]);
  for (const Page& group : checked.group_pages) add_figure_views(group, group.title, view["figures"]);
  return as_json_line(view);
}

}  // namespace iruka
