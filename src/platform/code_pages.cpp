#include "platform/code_pages.hpp"

#include <unordered_map>
#include <vector>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

// Beyond ASCII. Each line is a character's one byte or two, and then its UTF-8.
struct CodeTable {
  std::string_view encoding, singles, pairs;
};

// None where the system's own are known to be right: see cmake/systems.cmake.
std::vector<CodeTable> code_tables() {
  return {
#include "code_tables.inc"
  };
}

using Characters = std::unordered_map<std::string_view, std::string_view>;

void add_characters(std::string_view lines, std::size_t width, Characters& characters) {
  while (!lines.empty()) {
    const std::size_t end = lines.find('\n');
    characters.emplace(lines.substr(0, width), lines.substr(width, end - width));
    lines.remove_prefix(end + 1);
  }
}

Conversion by_table(std::string_view bytes, const CodeTable& table) {
  Characters characters;
  add_characters(table.singles, 1, characters);
  add_characters(table.pairs, 2, characters);
  Conversion done;
  while (!bytes.empty()) {
    if (static_cast<unsigned char>(bytes[0]) < 0x80) {
      done.text += bytes[0];
      bytes.remove_prefix(1);
      continue;
    }
    auto found = characters.find(bytes.substr(0, 1));
    if (found == characters.end()) found = characters.find(bytes.substr(0, 2));
    if (found == characters.end()) return done;
    done.text += found->second;
    bytes.remove_prefix(found->first.size());
  }
  done.complete = true;
  return done;
}

}  // namespace

std::optional<Conversion> to_utf8(std::string_view bytes, const std::string& encoding) {
  for (const CodeTable& table : code_tables()) {
    if (fold_name(table.encoding) == fold_name(encoding)) return by_table(bytes, table);
  }
  return system_to_utf8(bytes, encoding);
}

}  // namespace iruka::internal
