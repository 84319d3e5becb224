#include "formats/xlsx/xml_elements.hpp"

#include "base/limits.hpp"

namespace iruka::internal {
namespace {

constexpr std::size_t max_element_bytes = std::size_t{1} << 22;

// The position of the next start or end tag of this name, or npos.
std::size_t find_tag(std::string_view xml, std::string_view name, bool closing, std::size_t from) {
  for (std::size_t at = xml.find(name, from); at != std::string_view::npos && at + name.size() < xml.size();
       at = xml.find(name, at + 1)) {
    if (std::string_view(" \t\r\n/>").find(xml[at + name.size()]) == std::string_view::npos || at == 0)
      continue;
    std::size_t start = at;
    if (xml[at - 1] == ':') {
      for (--start; start > 0 && std::isalnum(static_cast<unsigned char>(xml[start - 1])) != 0;) --start;
    }
    const std::string_view opening = closing ? "</" : "<";
    if (xml.substr(0, start).ends_with(opening)) return start - opening.size();
  }
  return std::string_view::npos;
}

// Where the element that starts at `start` ends, or npos if it is not all there.
std::size_t element_end(std::string_view xml, std::string_view name, std::size_t start) {
  std::size_t end = xml.find('>', start);
  if (end != std::string_view::npos && xml[end - 1] != '/')
    end = xml.find('>', find_tag(xml, name, true, end));
  return end == std::string_view::npos ? end : end + 1;
}

}  // namespace

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

Element child(const Element& parent, std::string_view name) {
  return parent.find_child([&](const Element& node) { return local_name(node.name()) == name; });
}

std::string attribute(const Element& element, std::string_view name) {
  return element
      .find_attribute([&](const pugi::xml_attribute& found) { return local_name(found.name()) == name; })
      .value();
}

void each_element(const Archive& archive, const std::string& part, std::string_view name,
                  const std::function<bool(const Element&)>& take) {
  std::string xml;
  pugi::xml_document document;
  bool wanted = true;
  archive.read(part, [&](std::string_view piece) {
    xml += piece;
    std::size_t done = 0;
    while (wanted) {
      const std::size_t start = find_tag(xml, name, false, done);
      const std::size_t end = start == std::string::npos ? start : element_end(xml, name, start);
      if (start == std::string::npos)
        done = std::max(done, xml.size() - std::min<std::size_t>(xml.size(), 64));
      if (end == std::string::npos) break;
      if (!document.load_buffer(&xml[start], end - start, pugi::parse_default | pugi::parse_ws_pcdata_single,
                                pugi::encoding_utf8))
        archive.refuse_damaged(part + " is not XML");
      wanted = take(document.first_child());
      done = end;
    }
    xml.erase(0, done);
    if (xml.size() > max_element_bytes) archive.refuse_damaged(part + " has an element of over 4 MB");
    return wanted;
  });
  if (wanted && find_tag(xml, name, false, 0) != std::string::npos)
    archive.refuse_damaged(part + " is cut short");
}

void each_of_few(const Archive& archive, const std::string& part, std::string_view name,
                 const std::function<void(const Element&)>& take) {
  Index count = 0;
  each_element(archive, part, name, [&](const Element& element) {
    if (++count > max_columns) archive.refuse_damaged(part + " is too long");
    take(element);
    return true;
  });
}

}  // namespace iruka::internal
