#include "formats/xlsx/xlsx_parts.hpp"

#include <charconv>
#include <map>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "formats/text/encoding.hpp"
#include "formats/xlsx/xlsx_text.hpp"
#include "formats/xlsx/xml_elements.hpp"
#include "platform/files.hpp"

namespace iruka::internal {
namespace {

// With its last slash, or empty.
std::string part_folder(const std::string& part) { return part.substr(0, part.rfind('/') + 1); }

std::string percent_decoded(const std::string& uri) {
  std::string text;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    unsigned byte = 0;
    const char* digits = uri.data() + at + 1;
    const bool escaped = uri[at] == '%' && at + 2 < uri.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    text += escaped ? static_cast<char>(byte) : uri[at];
    at += escaped ? 2 : 0;
  }
  return text;
}

// A target is a URI, from the root or from the folder of the part that links to it.
std::string linked_part(const Archive& archive, const std::string& folder, std::string target) {
  std::replace(target.begin(), target.end(), '\\', '/');
  if (!is_utf8(target) || target.size() > 1000) archive.refuse_damaged("the name of a part cannot be read");
  const std::string part = normal_path(within_folder("/" + folder, target)).substr(1);
  const std::string decoded = percent_decoded(part);
  return !archive.has(part) && archive.has(decoded) ? decoded : part;
}

// The parts that one part links to. A type is known by its last word, which strict workbooks share.
struct Links {
  std::map<std::string, std::string> by_id, by_type;
};

// An empty `source` is the archive as a whole.
Links links_of(const Archive& archive, const std::string& source) {
  const std::string folder = part_folder(source);
  Links links;
  each_of_few(archive, folder + "_rels/" + source.substr(folder.size()) + ".rels", "Relationship",
              [&](const Element& link) {
                if (attribute(link, "TargetMode") == "External") return;
                const std::string part = linked_part(archive, folder, attribute(link, "Target"));
                const std::string type = attribute(link, "Type");
                links.by_id[attribute(link, "Id")] = part;
                if (archive.has(part)) links.by_type.emplace(type.substr(type.rfind('/') + 1), part);
              });
  return links;
}

std::string part_of_type(const Links& links, const std::string& type, const std::string& usual) {
  const auto found = links.by_type.find(type);
  return found == links.by_type.end() ? usual : found->second;
}

std::string media_type(const Archive& archive) {
  std::string type;
  if (archive.has("mimetype")) {
    archive.read("mimetype", [&](std::string_view piece) {
      type = piece;
      return false;
    });
  }
  return type;
}

[[noreturn]] void refuse_other_kind(const Archive& archive, const std::string& name) {
  Names parts = archive.parts();
  const auto holds = [&](std::string_view end) {
    return std::any_of(parts.begin(), parts.end(),
                       [&](const std::string& part) { return part.ends_with(end); });
  };
  const std::string type = media_type(archive);
  if (type.starts_with("application/vnd.oasis.opendocument.spreadsheet"))
    refuse("{} is an OpenDocument spreadsheet (.ods), which iruka does not read. Save it as xlsx, or as CSV.",
           name);
  if (holds("workbook.bin"))
    refuse("{} is a binary Excel workbook (.xlsb), which iruka does not read. Save it as xlsx, or as CSV.",
           name);
  if (holds(".iwa") || holds("Index.zip"))
    refuse("{} is an Apple Numbers file (.numbers), which iruka does not read. Export it as xlsx, or as CSV.",
           name);
  if (holds("word/document.xml") || holds("ppt/presentation.xml") ||
      type.starts_with("application/vnd.oasis."))
    refuse(
        "{} is a document or a presentation, not a workbook. Copy its table to a spreadsheet, and save that "
        "as xlsx or CSV.",
        name);
  if (archive.has("[Content_Types].xml")) archive.refuse_damaged("it lacks the list of sheets");
  std::erase_if(parts,
                [](const std::string& part) { return part.ends_with('/') || part.starts_with("__MACOSX/"); });
  for (std::string& part : parts) part = in_quotes(part);
  refuse("{} is a zip archive of {}, not a workbook. Unpack it, and give the CSV or xlsx file itself.", name,
         parts.empty() ? "no files" : list_in_words(parts));
}

std::vector<Sheet> list_sheets(const Archive& archive, const std::string& workbook, const Links& links) {
  std::vector<Sheet> sheets;
  each_of_few(archive, workbook, "sheet", [&](const Element& sheet) {
    const std::string state = attribute(sheet, "state");
    const auto link = links.by_id.find(attribute(sheet, "id"));
    sheets.push_back({unescape_xlsx(attribute(sheet, "name")), link == links.by_id.end() ? "" : link->second,
                      !state.empty() && state != "visible"});
    if (!is_utf8(sheets.back().name)) archive.refuse_damaged("a sheet's name is not UTF-8");
  });
  return sheets;
}

}  // namespace

WorkbookParts find_workbook_parts(const Archive& archive, const std::string& name) {
  const std::string workbook = part_of_type(archive.has("_rels/.rels") ? links_of(archive, "") : Links(),
                                            "officeDocument", "xl/workbook.xml");
  if (!archive.has(workbook) || workbook.ends_with(".bin") || workbook.starts_with("word/") ||
      workbook.starts_with("ppt/"))
    refuse_other_kind(archive, name);
  const Links links = links_of(archive, workbook);
  WorkbookParts parts{
      .sheets = list_sheets(archive, workbook, links),
      .strings = part_of_type(links, "sharedStrings", part_folder(workbook) + "sharedStrings.xml"),
      .styles = part_of_type(links, "styles", part_folder(workbook) + "styles.xml")};
  // Excel's extensions have elements of the same name, which say nothing of dates.
  each_of_few(archive, workbook, "workbookPr", [&](const Element& properties) {
    parts.from_1904 = properties.attribute("date1904").as_bool(parts.from_1904);
  });
  return parts;
}

}  // namespace iruka::internal
