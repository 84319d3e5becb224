// The terms of a surface, as the options give them.
#pragma once

#include "base/formula.hpp"
#include "iruka/surface.hpp"

namespace iruka::internal::surface {

struct Smooth {
  std::vector<Variable> variables;  // one or two
  std::optional<Index> rank;

  // As "x,y".
  [[nodiscard]] std::string name() const;
};

// From "x,y", "depth:20" or "log(depth)".
Smooth parse_smooth(const std::string& text);

struct Terms {
  explicit Terms(const SurfaceOptions& options);

  std::vector<Smooth> smooths;
  Formula linear;
  Formula all;  // only its variables: those of both kinds
};

}  // namespace iruka::internal::surface
