#include "stage/rows/settings.hpp"

#include "base/setting_text.hpp"

namespace iruka::internal {
namespace {

bool has_setting(const std::vector<Setting>& settings, const Setting& wanted) {
  return std::any_of(settings.begin(), settings.end(), [&](const Setting& setting) {
    return setting.name == wanted.name && setting.value == wanted.value;
  });
}

}  // namespace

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

}  // namespace iruka::internal
