// What files need that the standard library lacks. Each system has its own version.
#pragma once

#include <cstdio>
#include <optional>

#include "platform/paths.hpp"

namespace iruka::internal {

// In binary mode. Null, with errno set, on failure.
std::FILE* open_to_read(const fs::path& path);
// Makes the file's folder, and returns once the bytes are on the disk. Throws fs::filesystem_error.
void write_to_disk(const fs::path& path, std::string_view content);
// Why no file can be made in the folder; no error if one can.
std::error_code write_access(const fs::path& folder);
// Why the system allows no file at the path, and what to do.
std::optional<std::string> path_fault(const fs::path& path);
// Of a folder that exists: from the root, and through any links.
fs::path full_path(const fs::path& folder);
// Whether another program has the file open in a way that keeps it from being replaced, as Excel does.
bool is_in_use(const fs::path& file);
// In one step, over any file that is there. Throws fs::filesystem_error.
void move_file(const fs::path& from, const fs::path& to);
// Leaves no moment with files of both in one. False, with nothing changed, where the system cannot.
bool exchange_folders(const fs::path& one, const fs::path& other);

}  // namespace iruka::internal
