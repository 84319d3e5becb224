// Builds xlsx files in memory.
#pragma once

#include <map>
#include <string>

namespace iruka::internal {

class Workbook {
 public:
  // `rows` is the XML inside sheetData, and `after` what follows it.
  void add_sheet(const std::string& name, const std::string& rows, const std::string& after = "");
  [[nodiscard]] std::string bytes(bool compressed = true) const;

  std::map<std::string, std::string> parts;

 private:
  std::string sheets_, relations_;
  int count_ = 0;
};

}  // namespace iruka::internal
