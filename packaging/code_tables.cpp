// Prints the tables of platform/code_pages.cpp, for the encodings that are named as arguments.
#include <cstdio>
#include <span>

#include "platform/code_pages.hpp"

namespace {

// Prints the line of one or two bytes, if they make a character.
bool print_character(const std::string& bytes, const char* encoding) {
  const auto converted = iruka::internal::system_to_utf8(bytes, encoding);
  if (!converted || !converted->complete) return false;
  for (const char byte : bytes + converted->text + '\n')
    std::printf("\\x%x", static_cast<unsigned char>(byte));
  return true;
}

void print_table(const char* encoding) {
  std::string leads;
  std::printf("{\"%s\", \"", encoding);
  for (int byte = 0x80; byte <= 0xFF; ++byte) {
    if (!print_character({static_cast<char>(byte)}, encoding)) leads += static_cast<char>(byte);
  }
  std::printf("\", \"");
  for (const char lead : leads) {
    for (int trail = 0x40; trail <= 0xFF; ++trail)
      print_character({lead, static_cast<char>(trail)}, encoding);
  }
  std::printf("\"},\n");
}

}  // namespace

int main(int count, char** words) {
  for (const char* encoding : std::span(words + 1, count - 1)) {
    if (!iruka::internal::system_to_utf8("", encoding)) {
      std::fprintf(stderr, "This machine's iconv does not know %s.\n", encoding);
      return 1;
    }
    print_table(encoding);
  }
}
