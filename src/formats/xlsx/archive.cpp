#include "formats/xlsx/archive.hpp"

#include <zip.h>

#include "base/errors.hpp"
#include "base/limits.hpp"

namespace iruka::internal {

Archive::Archive(std::string_view bytes, std::string name) : name_(std::move(name)) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_t* opened = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (opened == nullptr) {
    zip_source_free(source);
    refuse_damaged("it cannot be unpacked");
  }
  zip_.reset(opened, zip_discard);

  double unpacked = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(opened, 0); ++i) {
    zip_stat_t status;
    if (zip_stat_index(opened, i, 0, &status) == 0) unpacked += static_cast<double>(status.size);
  }
  if (unpacked > static_cast<double>(max_input_bytes))
    refuse("{} unpacks to more than the limit of 1 GiB. Remove unused sheets and columns.", name_);
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> Archive::parts() const {
  std::vector<std::string> names;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    if (const char* part = zip_get_name(zip_.get(), i, 0)) names.emplace_back(part);
  }
  return names;
}

void Archive::read(const std::string& part, const std::function<bool(std::string_view)>& take) const {
  zip_stat_t status;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (!file || zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &status) != 0)
    refuse_damaged("it lacks " + part);
  std::string piece(std::size_t{1} << 16, '\0');
  zip_uint64_t total = 0;
  while (const zip_int64_t length = zip_fread(file.get(), piece.data(), piece.size())) {
    total += length;
    if (length < 0 || total > status.size) refuse_damaged(part + " is not what the archive says it is");
    if (!take({piece.data(), static_cast<std::size_t>(length)})) return;
  }
}

void Archive::refuse_damaged(std::string_view detail) const {
  refuse("{} is not a sound xlsx workbook: {}. Save it again as xlsx, or as CSV.", name_, detail);
}

}  // namespace iruka::internal
