#include "formats/xlsx/archive_writer.hpp"

#include <zip.h>

#include <memory>

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

// 1 January 1980, the first day that a zip file can hold.
constexpr zip_uint16_t fixed_date = 1 << 5 | 1;
// Smaller parts are not worth the time that it takes to start a compressor.
constexpr std::size_t least_compressed = std::size_t{1} << 15;

void check(bool done) {
  if (!done) fail("A workbook could not be packed. Free some memory, and run again.");
}

void add_part(zip_t* archive, const ArchivePart& part) {
  zip_source_t* source = zip_source_buffer(archive, part.content.data(), part.content.size(), 0);
  const zip_int64_t index = source == nullptr ? -1 : zip_file_add(archive, part.name.c_str(), source, 0);
  if (index < 0) zip_source_free(source);
  const bool compressed = part.content.size() >= least_compressed;
  check(index >= 0 && zip_file_set_dostime(archive, index, 0, fixed_date, 0) == 0 &&
        zip_set_file_compression(archive, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                 compressed ? 1 : 0) == 0);
}

std::string read_all(zip_source_t* source) {
  zip_stat_t status;
  check(zip_source_stat(source, &status) == 0 && zip_source_open(source) == 0);
  std::string bytes(status.size, '\0');
  const zip_int64_t length = zip_source_read(source, bytes.data(), bytes.size());
  zip_source_close(source);
  check(length == std::ssize(bytes));
  return bytes;
}

}  // namespace

std::string pack_archive(const std::vector<ArchivePart>& parts) {
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  check(buffer != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr),
                                                   zip_discard);
  check(archive != nullptr);
  // The archive gives up its share of the buffer when it is closed.
  zip_source_keep(buffer.get());
  for (const ArchivePart& part : parts) add_part(archive.get(), part);
  zip_t* closing = archive.release();
  if (zip_close(closing) != 0) archive.reset(closing);
  check(archive == nullptr);
  return read_all(buffer.get());
}

}  // namespace iruka::internal
