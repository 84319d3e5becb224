#include "platform/output_folder.hpp"

#include "base/errors.hpp"
#include "platform/held_signals.hpp"
#include "platform/manifest.hpp"
#include "platform/system_files.hpp"

namespace iruka::internal {
namespace {

constexpr const char* staging_name = ".iruka-staging";

bool is_input(const fs::path& path, const Names& inputs) {
  std::error_code ignored;
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) { return fs::equivalent(path, path_of(input), ignored); });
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
  const fs::path step = folder / path_of(path).parent_path();
  if (fs::exists(step, ignored) && !fs::is_directory(step, ignored))
    refuse("--out needs a folder at {}, where there is a file. Move it, or choose another folder.",
           text_of(step));
  if (!fs::exists(fs::symlink_status(folder / path_of(path), ignored))) return;
  if (is_input(folder / path_of(path), inputs))
    refuse("--out would overwrite the input {}. Choose another folder.", text_of(folder / path_of(path)));
  if (!earlier.owns(folder, path)) {
    refuse("--out would overwrite {}, which {}. Move or delete it, or choose another folder.",
           text_of(folder / path_of(path)),
           earlier.lists(path) ? "has been changed since iruka wrote it"
                               : "is not on record as written by iruka");
  }
}

// Whether the folder holds nothing but earlier results, and nobody stands in it.
bool can_be_swapped(const fs::path& folder, const Names& earlier) {
  if (write_access(folder.parent_path()) ||
      text_of(fs::current_path() / "").starts_with(text_of(folder / "")))
    return false;
  return std::all_of(fs::recursive_directory_iterator(folder), fs::recursive_directory_iterator(),
                     [&](const fs::directory_entry& entry) {
                       const std::string path = text_of(entry.path().lexically_relative(folder));
                       if (entry.is_symlink()) return false;
                       return entry.is_directory() ? !fs::is_empty(entry)
                                                   : path.starts_with(staging_name) ||
                                                         path == Manifest::name || contains(earlier, path);
                     });
}

// Exchanges the whole folder in one step. False, with nothing changed, where the file system cannot.
bool swap_folder(const fs::path& folder) {
  const fs::path beside = folder.parent_path() / path_of("." + text_of(folder.filename()) + staging_name);
  std::error_code error;
  fs::remove_all(beside, error);
  fs::permissions(folder / staging_name, fs::status(folder).permissions());
  fs::rename(folder / staging_name, beside, error);
  if (error) return false;
  if (!exchange_folders(beside, folder)) {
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
  write_to_disk(staging / "both", both.text());
  const Names paths = written.paths();
  for (const std::string& path : paths) fs::create_directories((folder / path_of(path)).parent_path());
  fs::rename(staging / "both", folder / Manifest::name);
  for (const std::string& path : paths) fs::rename(staging / path_of(path), folder / path_of(path));
  std::error_code ignored;
  for (const std::string& path : stale) {
    if (!written.lists(path)) fs::remove(folder / path_of(path), ignored);
  }
  fs::rename(staging / Manifest::name, folder / Manifest::name);
  fs::remove_all(staging, ignored);
}

void replace_files(const fs::path& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  const FolderLock lock(folder);
  const HeldSignals held;
  Manifest earlier(folder);
  for (const OutputFile& file : files) check_path(folder, file.path, earlier, inputs);
  earlier.keep([&](const std::string& path) { return earlier.owns(folder, path); });
  Names stale = earlier.paths();
  std::erase_if(stale, [&](const std::string& path) { return is_input(folder / path_of(path), inputs); });

  Manifest written;
  fs::remove_all(folder / staging_name);
  for (const OutputFile& file : files) {
    write_to_disk(folder / staging_name / path_of(file.path), file.content);
    written.add(file.path, file.content);
  }
  // An earlier file that served as an input stays, and stays on the list.
  Manifest listed = earlier;
  listed.keep([&](const std::string& path) { return !contains(stale, path); });
  listed.add(written);
  write_to_disk(folder / staging_name / Manifest::name, listed.text());
  if (stale.empty() || !can_be_swapped(folder, stale) || !swap_folder(folder))
    move_each(folder, written, earlier, stale);
}

}  // namespace

void check_planned_files(const std::string& folder, const PlannedFiles& planned) {
  std::error_code error;
  fs::path nearest = fs::absolute(path_of(folder), error);
  while (nearest.has_relative_path() && !fs::exists(nearest, error)) nearest = nearest.parent_path();
  if (!fs::is_directory(nearest, error))
    fail_to_write(folder, std::make_error_code(std::errc::not_a_directory));
  if (const std::error_code denied = write_access(nearest)) fail_to_write(folder, denied);

  const Manifest earlier(path_of(folder));
  for (const std::string& path : planned.paths) check_path(path_of(folder), path, earlier, planned.inputs);
  for (const std::string& start : planned.figure_starts) {
    const fs::path within = path_of(start).parent_path();
    for (const fs::directory_entry& entry : fs::directory_iterator(path_of(folder) / within, error)) {
      const std::string path = text_of(within / entry.path().filename());
      if (path.starts_with(start) && path.ends_with(".svg"))
        check_path(path_of(folder), path, earlier, planned.inputs);
    }
  }
}

void write_folder(const std::string& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  bool created = false;
  try {
    created = fs::create_directories(path_of(folder));
    replace_files(fs::canonical(path_of(folder)), files, inputs);
  } catch (const fs::filesystem_error& error) {
    std::error_code ignored;
    fs::remove_all(path_of(folder) / staging_name, ignored);
    if (created) fs::remove(path_of(folder), ignored);
    fail_to_write(folder, error.code());
  }
}

}  // namespace iruka::internal
