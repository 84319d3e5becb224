#include "core/settings.hpp"

namespace iruka {
namespace {

bool has_setting(const std::vector<Setting>& settings, const Setting& wanted) {
  return std::any_of(settings.begin(), settings.end(), [&](const Setting& setting) {
    return setting.name == wanted.name && setting.value == wanted.value;
  });
}

std::string as_text(bool value) { return value ? "true" : "false"; }
std::string as_text(std::int64_t value) { return std::to_string(value); }
std::string as_text(double value) { return exact(value); }
std::string as_text(const std::string& value) { return value; }
template <class Value>
std::string as_text(const std::vector<Value>& values) {
  Names texts;
  for (const Value& value : values) texts.push_back(as_text(value));
  return join(texts, ", ");
}

}  // namespace

std::string setting_name(std::string option) {
  std::replace(option.begin(), option.end(), '-', '_');
  return option;
}

void settle(Result& result, std::string name, decltype(Setting::value) value) {
  name = setting_name(std::move(name));
  std::erase_if(result.settings, [&](const Setting& setting) { return setting.name == name; });
  result.settings.push_back({name, std::move(value)});
}

std::vector<Setting> agreed_settings(const std::vector<const Result*>& analyses) {
  std::vector<Setting> agreed = analyses.front()->settings;
  for (const Result* analysis : analyses)
    std::erase_if(agreed, [&](const Setting& setting) { return !has_setting(analysis->settings, setting); });
  return agreed;
}

void record_own_settings(Result& analysis, const std::vector<Setting>& agreed) {
  for (const Setting& setting : analysis.settings) {
    if (!has_setting(agreed, setting))
      add_fact(analysis, "setting", setting_text(setting), {{"option", setting.name}});
  }
}

std::string setting_text(const Setting& setting) {
  return std::visit([](const auto& value) { return as_text(value); }, setting.value);
}

}  // namespace iruka
