#include "io/output_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "core/errors.hpp"
#include "io/held_signals.hpp"
#include "io/manifest.hpp"

namespace iruka {
namespace {

namespace fs = std::filesystem;

constexpr const char* staging_name = ".iruka-staging";

[[noreturn]] void throw_errno(const fs::path& path) {
  throw fs::filesystem_error("", path, std::error_code(errno, std::generic_category()));
}

class Descriptor {
 public:
  Descriptor(const fs::path& path, int flags) : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    if (number_ < 0) throw_errno(path);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number_); }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

void write_file(const fs::path& path, std::string_view content) {
  fs::create_directories(path.parent_path());
  const Descriptor file(path, O_WRONLY | O_CREAT | O_TRUNC);
  while (!content.empty()) {
    const ssize_t written = write(file.number(), content.data(), content.size());
    if (written < 0) throw_errno(path);
    content.remove_prefix(written);
  }
  if (fsync(file.number()) != 0 && errno != EINVAL) throw_errno(path);
}

bool is_input(const fs::path& path, const Names& inputs) {
  std::error_code ignored;
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) { return fs::equivalent(path, input, ignored); });
}

[[noreturn]] void fail_to_write(const std::string& folder, const std::error_code& error) {
  fail(
      "The results could not be written to {}: {}. Earlier results there are unchanged. Free some space, or "
      "choose another folder with --out.",
      folder, error.message());
}

void check_path(const fs::path& folder, const std::string& path, const Manifest& earlier,
                const Names& inputs) {
  std::error_code ignored;
  const fs::path step = folder / fs::path(path).parent_path();
  if (fs::exists(step, ignored) && !fs::is_directory(step, ignored))
    refuse("--out needs a folder at {}, where there is a file. Move it, or choose another folder.",
           step.string());
  if (!fs::exists(fs::symlink_status(folder / path, ignored))) return;
  if (is_input(folder / path, inputs))
    refuse("--out would overwrite the input {}. Choose another folder.", (folder / path).string());
  if (!earlier.owns(folder, path)) {
    refuse("--out would overwrite {}, which {}. Move or delete it, or choose another folder.",
           (folder / path).string(),
           earlier.lists(path) ? "has been changed since iruka wrote it"
                               : "is not on record as written by iruka");
  }
}

// Whether the folder holds nothing but earlier results, and nobody stands in it.
bool can_be_swapped(const fs::path& folder, const Names& earlier) {
  if (access(folder.parent_path().c_str(), W_OK) != 0 ||
      (fs::current_path() / "").string().starts_with((folder / "").string()))
    return false;
  return std::all_of(fs::recursive_directory_iterator(folder), fs::recursive_directory_iterator(),
                     [&](const fs::directory_entry& entry) {
                       const std::string path = entry.path().lexically_relative(folder).string();
                       if (entry.is_symlink()) return false;
                       return entry.is_directory() ? !fs::is_empty(entry)
                                                   : path.starts_with(staging_name) ||
                                                         path == Manifest::name || contains(earlier, path);
                     });
}

// Exchanges the whole folder in one step. False, with nothing changed, where the file system cannot.
bool swap_folder(const fs::path& folder) {
  const fs::path beside = folder.parent_path() / ("." + folder.filename().string() + staging_name);
  std::error_code error;
  fs::remove_all(beside, error);
  fs::permissions(folder / staging_name, fs::status(folder).permissions());
  fs::rename(folder / staging_name, beside, error);
  if (error) return false;
  if (renameat2(AT_FDCWD, beside.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) != 0) {
    fs::rename(beside, folder / staging_name);
    return false;
  }
  fs::remove_all(beside, error);
  return true;
}

// In a folder that has other files too, each file is replaced in one step. Meanwhile the list has the old
// files and the new, so that a kill leaves all of them known.
void move_each(const fs::path& folder, const Manifest& written, const Manifest& earlier, const Names& stale) {
  const fs::path staging = folder / staging_name;
  Manifest both = earlier;
  both.add(written);
  write_file(staging / "both", both.text());
  const Names paths = written.paths();
  for (const std::string& path : paths) fs::create_directories((folder / path).parent_path());
  fs::rename(staging / "both", folder / Manifest::name);
  for (const std::string& path : paths) fs::rename(staging / path, folder / path);
  std::error_code ignored;
  for (const std::string& path : stale) {
    if (!written.lists(path)) fs::remove(folder / path, ignored);
  }
  fs::rename(staging / Manifest::name, folder / Manifest::name);
  fs::remove_all(staging, ignored);
}

void replace_files(const fs::path& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  const Descriptor lock(folder, O_RDONLY | O_DIRECTORY);
  flock(lock.number(), LOCK_EX);
  const HeldSignals held;
  Manifest earlier(folder);
  for (const OutputFile& file : files) check_path(folder, file.path, earlier, inputs);
  earlier.keep([&](const std::string& path) { return earlier.owns(folder, path); });
  Names stale = earlier.paths();
  std::erase_if(stale, [&](const std::string& path) { return is_input(folder / path, inputs); });

  Manifest written;
  fs::remove_all(folder / staging_name);
  for (const OutputFile& file : files) {
    write_file(folder / staging_name / file.path, file.content);
    written.add(file.path, file.content);
  }
  // An earlier file that served as an input stays, and stays on the list.
  Manifest listed = earlier;
  listed.keep([&](const std::string& path) { return !contains(stale, path); });
  listed.add(written);
  write_file(folder / staging_name / Manifest::name, listed.text());
  if (stale.empty() || !can_be_swapped(folder, stale) || !swap_folder(folder))
    move_each(folder, written, earlier, stale);
}

}  // namespace

void check_planned_files(const std::string& folder, const PlannedFiles& planned) {
  std::error_code error;
  fs::path nearest = fs::absolute(folder, error);
  while (nearest.has_relative_path() && !fs::exists(nearest, error)) nearest = nearest.parent_path();
  if (!fs::is_directory(nearest, error))
    fail_to_write(folder, std::make_error_code(std::errc::not_a_directory));
  if (access(nearest.c_str(), W_OK) != 0) fail_to_write(folder, {errno, std::generic_category()});

  const Manifest earlier(folder);
  for (const std::string& path : planned.paths) check_path(folder, path, earlier, planned.inputs);
  for (const std::string& start : planned.figure_starts) {
    const fs::path within = fs::path(start).parent_path();
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / within, error)) {
      const std::string path = (within / entry.path().filename()).string();
      if (path.starts_with(start) && path.ends_with(".svg"))
        check_path(folder, path, earlier, planned.inputs);
    }
  }
}

void write_folder(const std::string& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  bool created = false;
  try {
    created = fs::create_directories(folder);
    replace_files(fs::canonical(folder), files, inputs);
  } catch (const fs::filesystem_error& error) {
    std::error_code ignored;
    fs::remove_all(fs::path(folder) / staging_name, ignored);
    if (created) fs::remove(folder, ignored);
    fail_to_write(folder, error.code());
  }
}

}  // namespace iruka
