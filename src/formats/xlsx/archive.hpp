// The parts of a zip archive held in memory, unpacked a piece at a time and within the limits.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace iruka::internal {

class Archive {
 public:
  // `bytes` must outlive the archive.
  Archive(std::string_view bytes, std::string name);

  [[nodiscard]] bool has(const std::string& part) const;
  [[nodiscard]] std::vector<std::string> parts() const;
  // Hands over the part in pieces, and stops early if `take` returns false.
  void read(const std::string& part, const std::function<bool(std::string_view)>& take) const;
  [[noreturn]] void refuse_damaged(std::string_view detail) const;

 private:
  std::string name_;
  std::shared_ptr<zip> zip_;
};

}  // namespace iruka::internal
