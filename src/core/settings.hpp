// The settings that a stage chooses for options left open. A run made from them gives the same result.
#pragma once

#include "core/results.hpp"

namespace iruka {

// Records the value that a stage chose for an option.
void settle(Result& result, std::string name, decltype(Setting::value) value);
// An option's name as a key of `settings`.
std::string setting_name(std::string option);

// Of the values that several analyses chose, those on which all agree. Any other would change some of the
// analyses if it were given, so its option stays open.
std::vector<Setting> agreed_settings(const std::vector<const Result*>& analyses);
// Records as facts those of the analysis's choices that are not among `agreed`.
void record_own_settings(Result& analysis, const std::vector<Setting>& agreed);

// As the report prints it.
std::string setting_text(const Setting& setting);

}  // namespace iruka
