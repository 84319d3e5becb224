// The program as a child process, and the folders that it writes.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <map>

#include "support/support.hpp"

namespace iruka::internal {

struct Ended {
  int status;
  std::string out, errors;
};

// The variable names another build, as tests/systems/check.sh does.
inline std::string program_path() {
  const char* named = std::getenv("IRUKA_PROGRAM");
  return named != nullptr ? named : IRUKA_PROGRAM;
}

// Starts the program under a shell, after `before`. With `output`, that is its standard output.
inline pid_t start(const std::string& arguments, const std::string& before = "", int output = -1) {
  const std::string line = fmt::format("{} exec '{}' {} {} 2>{}", before, program_path(), arguments,
                                       output < 0 ? ">" + scratch("out") : "", scratch("errors"));
  const pid_t child = fork();
  if (child != 0) return child;
  std::signal(SIGINT, SIG_DFL);
  if (output >= 0) dup2(output, STDOUT_FILENO);
  execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
  _exit(127);
}

inline Ended finish(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
          std::filesystem::exists(scratch("out")) ? contents(scratch("out")) : "",
          contents(scratch("errors"))};
}

inline std::map<std::string, std::string> files_in(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.is_regular_file()) files[entry.path().filename()] = contents(entry.path());
  }
  return files;
}

// A folder that holds earlier results.
inline std::string earlier_results(const std::string& name) {
  write_results(run("pbr --abundance 100 --cv 0.2"), scratch(name));
  return scratch(name);
}

}  // namespace iruka::internal
