// The elements of an XML part of an archive, parsed one at a time so that memory does not grow with the part.
#pragma once

#include <pugixml.hpp>

#include "formats/xlsx/archive.hpp"

namespace iruka::internal {

using Element = pugi::xml_node;

// Writers differ in their namespace prefixes, so names are compared without them.
std::string_view local_name(std::string_view name);
Element child(const Element& parent, std::string_view name);
std::string attribute(const Element& element, std::string_view name);

// Hands over the elements of this name until `take` returns false.
void each_element(const Archive& archive, const std::string& part, std::string_view name,
                  const std::function<bool(const Element&)>& take);
// Hands over all of them, where a sound file has at most some thousands.
void each_of_few(const Archive& archive, const std::string& part, std::string_view name,
                 const std::function<void(const Element&)>& take);

}  // namespace iruka::internal
