// Throwing an Error with a formatted message.
#pragma once

#include <fmt/core.h>

#include "iruka/error.hpp"

namespace iruka::internal {

// The input is sound but too thin for an answer. Other groups or models may still have one.
class Unanswerable : public Error {
 public:
  explicit Unanswerable(const std::string& message) : Error(Kind::refused, message) {}
};

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(Error::Kind::refused, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void give_up(fmt::format_string<Args...> message, Args&&... args) {
  throw Unanswerable(fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(Error::Kind::failed, fmt::format(message, std::forward<Args>(args)...));
}

// Whether the error concerns one fit alone, and not the input as a whole.
inline bool concerns_one_fit(const Error& error) {
  return error.kind() == Error::Kind::failed || dynamic_cast<const Unanswerable*>(&error) != nullptr;
}

}  // namespace iruka::internal
