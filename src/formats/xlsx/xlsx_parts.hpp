// Where a workbook keeps its sheets, texts and styles, as its relationships say.
#pragma once

#include "formats/xlsx/archive.hpp"

namespace iruka::internal {

struct Sheet {
  std::string name, part;
  bool hidden = false;
};

struct WorkbookParts {
  std::vector<Sheet> sheets;
  std::string strings, styles;  // the archive may lack either
  bool from_1904 = false;
};

// Refuses an archive that is not an xlsx workbook, and says what it is. `name` is the file's, for messages.
WorkbookParts find_workbook_parts(const Archive& archive, const std::string& name);

}  // namespace iruka::internal
