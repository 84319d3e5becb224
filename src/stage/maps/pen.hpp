// Adds paths to a map's layer in whole dots, and no more of them than can be seen.
#pragma once

#include "base/shapes.hpp"
#include "iruka/page.hpp"

namespace iruka::internal {

using Path = std::vector<Location>;

// Adds the path as it is, with a gap after it.
void add_path(Layer& layer, const Path& dots);
// What is outside the frame is pressed against it. Where the paths have more than `most` points, they are
// drawn more coarsely, so that a report stays small.
void add_paths(Layer& layer, const std::vector<Path>& paths, const Box& frame, std::size_t most);
// One dot for all that would coincide, or nearly so if there are more than `most`.
void add_dots(Layer& layer, const Path& dots, std::size_t most);

}  // namespace iruka::internal
