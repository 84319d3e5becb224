// What every iruka function throws. The message says where the trouble is and what to do.
//
//     try {
//       iruka::abundance(options);
//     } catch (const iruka::Error& error) {
//       if (error.kind() == iruka::Error::Kind::refused) std::cerr << error.what();
//     }
#pragma once

#include <stdexcept>
#include <string>

namespace iruka {

class Error : public std::runtime_error {
 public:
  enum class Kind {
    refused,  // the input or the options cannot be used
    failed,   // a fit or a write did not succeed
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  [[nodiscard]] Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

}  // namespace iruka
