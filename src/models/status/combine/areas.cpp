#include "models/status/combine/areas.hpp"

#include <numeric>

#include "iruka/stages.hpp"

namespace iruka::internal::combine {

std::pair<std::string, Names> parse_area(const std::string& text) {
  const auto [name, blocks] = split_once(text, '=').value_or(std::pair{"", ""});
  if (name.empty() || blocks.empty())
    refuse("--area is {}. Write it as in --area FGH=F+G+H.", in_quotes(text));
  return {name, split(blocks, '+')};
}

std::vector<Area> areas_of(const Names& blocks, const Names& given) {
  std::vector<Area> areas;
  for (Index b = 0; b < std::ssize(blocks); ++b) areas.push_back({blocks[b], {b}});
  for (const std::string& text : given) {
    const auto [name, members] = parse_area(text);
    Area area{name};
    if (name == "Total" ||
        std::any_of(areas.begin(), areas.end(), [&](const Area& other) { return other.name == area.name; }))
      refuse("--area {} has the name of a block, another area or the total. Rename it.", in_quotes(name));
    for (const std::string& member : members) {
      if (!contains(blocks, member)) refuse("--area {}: {}", name, unknown_name("block", member, blocks));
      if (contains(area.blocks, index_of(blocks, member)))
        refuse("--area {} has the block {} twice. Name it once.", name, in_quotes(member));
      area.blocks.push_back(index_of(blocks, member));
    }
    areas.push_back(std::move(area));
  }
  areas.push_back({"Total", std::vector<Index>(blocks.size())});
  std::iota(areas.back().blocks.begin(), areas.back().blocks.end(), 0);
  return areas;
}

}  // namespace iruka::internal::combine
