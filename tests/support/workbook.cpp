#include "support/workbook.hpp"

#include <fmt/core.h>
#include <zip.h>

namespace iruka::internal {

void Workbook::add_sheet(const std::string& name, const std::string& rows, const std::string& after) {
  constexpr const char* relation =
      R"(<Relationship Id="{0}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{1}" Target="{2}"/>)";
  const std::string path = fmt::format("worksheets/sheet{}.xml", ++count_);
  sheets_ += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="{1}"/>)", name, count_);
  relations_ += fmt::format(relation, count_, "worksheet", path);
  parts["xl/" + path] = "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>";
  parts["xl/workbook.xml"] = "<workbook><sheets>" + sheets_ + "</sheets></workbook>";
  parts["xl/_rels/workbook.xml.rels"] =
      fmt::format("<Relationships>{}{}{}</Relationships>", relations_,
                  fmt::format(relation, "a", "sharedStrings", "sharedStrings.xml"),
                  fmt::format(relation, "b", "styles", "styles.xml"));
  parts.try_emplace("xl/sharedStrings.xml", "<sst/>");
  parts.try_emplace("xl/styles.xml", "<styleSheet/>");
}

std::string Workbook::bytes(bool compressed) const {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [path, content] : parts) {
    const zip_int64_t index =
        zip_file_add(archive, path.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_set_file_compression(archive, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(buffer, &status);
  std::string result(status.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, result.data(), result.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return result;
}

}  // namespace iruka::internal
