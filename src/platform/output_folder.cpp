#include "platform/output_folder.hpp"

#include "base/errors.hpp"
#include "platform/files.hpp"
#include "platform/folder_lock.hpp"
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
  const bool is_full = error == std::errc::no_space_on_device;
  fail(
      "The results could not be written to {}: {}. Earlier results there are unchanged. {} another folder "
      "with --out.",
      folder, error.message(), is_full ? "Free some space, or choose" : "Choose");
}

// Whether anything is there, if only a link that leads nowhere.
bool is_taken(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

// Of the folder, or else the nearest one above it that is there.
void check_writable(const std::string& folder) {
  std::error_code error;
  fs::path nearest = path_of(within_folder(text_of(fs::current_path(error)), folder));
  while (nearest.has_relative_path() && !is_taken(nearest)) nearest = nearest.parent_path();
  if (fs::is_symlink(nearest, error) && !fs::exists(nearest, error))
    fail(
        "--out needs {}, which is a link to a place that is not there. Connect its drive, or choose another "
        "folder.",
        text_of(nearest));
  if (!fs::is_directory(nearest, error))
    fail_to_write(folder, std::make_error_code(std::errc::not_a_directory));
  if (const std::error_code denied = write_access(nearest)) fail_to_write(folder, denied);
}

void check_not_in_use(const fs::path& file) {
  if (is_in_use(file))
    refuse("--out would replace {}, which is open in another program. Close it, or choose another folder.",
           text_of(file));
}

void check_path(const fs::path& folder, const std::string& path, const Manifest& earlier,
                const Names& inputs) {
  if (const std::optional<std::string> fault = path_fault(folder / staging_name / path_of(path)))
    refuse("--out cannot write {}: {}", text_of(folder / path_of(path)), *fault);
  std::error_code ignored;
  const fs::path step = folder / path_of(path).parent_path();
  if (fs::exists(step, ignored) && !fs::is_directory(step, ignored))
    refuse("--out needs a folder at {}, where there is a file. Move it, or choose another folder.",
           text_of(step));
  if (!is_taken(folder / path_of(path))) return;
  if (is_input(folder / path_of(path), inputs))
    refuse("--out would overwrite the input {}. Choose another folder.", text_of(folder / path_of(path)));
  if (!earlier.owns(folder, path)) {
    refuse("--out would overwrite {}, which {}. Move or delete it, or choose another folder.",
           text_of(folder / path_of(path)),
           earlier.lists(path) ? "has been changed since iruka wrote it"
                               : "is not on record as written by iruka");
  }
  check_not_in_use(folder / path_of(path));
}

void check_paths(const fs::path& folder, const PlannedFiles& planned) {
  const Manifest earlier(folder);
  for (const std::string& path : planned.paths) check_path(folder, path, earlier, planned.inputs);
  std::error_code ignored;
  for (const std::string& start : planned.figure_starts) {
    const fs::path within = path_of(start).parent_path();
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / within, ignored)) {
      const std::string path = text_of(within / entry.path().filename());
      if (path.starts_with(start) && path.ends_with(".svg"))
        check_path(folder, path, earlier, planned.inputs);
    }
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

// Exchanges the whole folder. False, with nothing changed, where the file system cannot.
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

// Moves the staged files into the folder. If one cannot be moved, those before it are put back as they were.
void move_all_or_none(const fs::path& folder, const Names& paths) {
  const fs::path staging = folder / staging_name;
  std::vector<std::pair<fs::path, std::optional<std::string>>> replaced;
  try {
    for (const std::string& path : paths) {
      const fs::path target = folder / path_of(path);
      auto before = fs::exists(target) ? std::optional(InputFile(text_of(target)).rest()) : std::nullopt;
      move_file(staging / path_of(path), target);
      replaced.emplace_back(target, std::move(before));
    }
  } catch (const fs::filesystem_error&) {
    for (const auto& [target, before] : replaced) {
      if (before) {
        write_to_disk(staging / "earlier", *before);
        move_file(staging / "earlier", target);
      } else {
        fs::remove(target);
      }
    }
    throw;
  }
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
  move_file(staging / "both", folder / Manifest::name);
  move_all_or_none(folder, paths);
  std::error_code ignored;
  for (const std::string& path : stale) {
    if (!written.lists(path)) fs::remove(folder / path_of(path), ignored);
  }
  move_file(staging / Manifest::name, folder / Manifest::name);
  fs::remove_all(staging, ignored);
}

void replace_files(const fs::path& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  Manifest earlier(folder);
  for (const OutputFile& file : files) check_path(folder, file.path, earlier, inputs);
  earlier.keep([&](const std::string& path) { return earlier.owns(folder, path); });
  Names stale = earlier.paths();
  std::erase_if(stale, [&](const std::string& path) { return is_input(folder / path_of(path), inputs); });
  for (const std::string& path : stale) check_not_in_use(folder / path_of(path));

  Manifest written;
  fs::remove_all(folder / staging_name);
  for (const OutputFile& file : files) {
    const fs::path staged = folder / staging_name / path_of(file.path);
    if (fs::exists(staged))
      refuse(
          "--out cannot keep {} apart from another file on this disk. Rename one of the steps or groups "
          "whose names differ only in case.",
          file.path);
    write_to_disk(staged, file.content);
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
  try {
    // Another run may be half way through its writing, which on Windows even a look can disturb.
    const FolderLock lock(path_of(folder), FolderLock::IfMissing::leave);
    check_writable(folder);
    check_paths(path_of(folder), planned);
  } catch (const fs::filesystem_error& failure) {
    fail_to_write(folder, failure.code());
  }
}

void write_folder(const std::string& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  const fs::path path = path_of(folder);
  const bool is_new = !is_taken(path);
  std::error_code ignored;
  try {
    const FolderLock lock(path, FolderLock::IfMissing::make);
    const HeldSignals held;
    try {
      replace_files(full_path(path), files, inputs);
    } catch (...) {
      fs::remove_all(path / staging_name, ignored);
      throw;
    }
  } catch (const fs::filesystem_error& error) {
    if (is_new) fs::remove(path, ignored);
    fail_to_write(folder, error.code());
  }
}

}  // namespace iruka::internal
