// Labels as people type them: their spellings, their order, and the words that are no label at all.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

// The same for two spellings of what is surely one label: by case, width, spaces, dashes, or a final full
// stop or star.
std::string spelling_key(std::string_view label);
// Runs of digits go by their value, so L2 is before L10.
bool label_less(std::string_view a, std::string_view b);

// "Total", "Sum", "All areas", "Gesamt" and the like.
bool names_total(std::string_view label);
// "unknown", "W12?" and the like, in place of an animal's name.
bool names_nobody(std::string_view label);
// A mark for "as above".
bool is_ditto(std::string_view cell);
// A spreadsheet's #REF!, #DIV/0! or Err:502, in any language.
bool is_error_value(std::string_view cell);

// The words of a header in lower case: "BestCount (n)" has best, count and n.
Names words_of(std::string_view header);
bool has_word(std::string_view header, const Names& words);

}  // namespace iruka::internal
