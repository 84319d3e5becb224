#include "base/setting_text.hpp"

#include "base/text.hpp"

namespace iruka::internal {
namespace {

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

std::string setting_text(const Setting& setting) {
  return std::visit([](const auto& value) { return as_text(value); }, setting.value);
}

}  // namespace iruka::internal
