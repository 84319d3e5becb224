#include "io/output_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace iruka {
namespace {

namespace fs = std::filesystem;

// Lists what iruka wrote, so that the next run can remove what it no longer writes.
constexpr const char* manifest_name = ".iruka-files";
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

// Ctrl-C waits until the folder is in one state or the other.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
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

Names read_manifest(const fs::path& folder) {
  Names paths;
  std::ifstream file(folder / manifest_name);
  for (std::string line; std::getline(file, line);) {
    if (!line.empty() && line[0] != '/' && line.find("..") == std::string::npos) paths.push_back(line);
  }
  return paths;
}

bool is_input(const fs::path& path, const Names& inputs) {
  std::error_code ignored;
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) { return fs::equivalent(path, input, ignored); });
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
                       return entry.is_directory()
                                  ? !fs::is_empty(entry)
                                  : path.starts_with(staging_name) || contains(earlier, path);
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

// In a folder that has other files too, each file is replaced in one step.
void move_each(const fs::path& folder, const Names& paths, const Names& earlier) {
  for (const std::string& path : paths) {
    if (fs::is_directory(folder / path))
      throw fs::filesystem_error("", folder / path, std::make_error_code(std::errc::is_a_directory));
    fs::create_directories((folder / path).parent_path());
  }
  for (const std::string& path : paths) fs::rename(folder / staging_name / path, folder / path);
  std::error_code ignored;
  for (const std::string& path : earlier) {
    if (!contains(paths, path)) fs::remove(folder / path, ignored);
  }
  fs::remove_all(folder / staging_name, ignored);
}

void replace_files(const fs::path& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  const Descriptor lock(folder, O_RDONLY | O_DIRECTORY);
  flock(lock.number(), LOCK_EX);
  const HeldSignals held;
  Names earlier = read_manifest(folder);
  std::erase_if(earlier, [&](const std::string& path) { return is_input(folder / path, inputs); });

  Names paths;
  fs::remove_all(folder / staging_name);
  for (const OutputFile& file : files) {
    write_file(folder / staging_name / file.path, file.content);
    paths.push_back(file.path);
  }
  paths.emplace_back(manifest_name);
  write_file(folder / staging_name / manifest_name, join(paths, "\n") + "\n");
  if (earlier.empty() || !can_be_swapped(folder, earlier) || !swap_folder(folder))
    move_each(folder, paths, earlier);
}

}  // namespace

void write_folder(const std::string& folder, const std::vector<OutputFile>& files, const Names& inputs) {
  for (const OutputFile& file : files) {
    const fs::path path = fs::path(folder) / file.path;
    if (is_input(path, inputs))
      refuse("--out would overwrite the input {}. Choose another folder.", path.string());
  }
  bool created = false;
  try {
    created = fs::create_directories(folder);
    replace_files(fs::canonical(folder), files, inputs);
  } catch (const fs::filesystem_error& error) {
    std::error_code ignored;
    fs::remove_all(fs::path(folder) / staging_name, ignored);
    if (created) fs::remove(folder, ignored);
    fail(
        "The results could not be written to {}: {}. Earlier results there are unchanged. Free some space, "
        "or choose another folder with --out.",
        folder, error.code().message());
  }
}

}  // namespace iruka
