// Text files that are no table, read as UTF-8 and put on record.
#pragma once

#include "formats/text/encoding.hpp"
#include "formats/toml/document.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

// With no `encoding`, the bytes decide. `remedy` ends the warning of a doubtful guess.
Decoded decode_input(std::string bytes, const std::string& name, const std::string& encoding,
                     std::string_view remedy, Record record);
Node read_document(const Input& input, Record record);

}  // namespace iruka::internal
