#include "report/chain.hpp"

#include <fmt/core.h>

#include <set>

#include "base/setting_text.hpp"
#include "base/text.hpp"
#include "report/markup.hpp"

namespace iruka::internal {
namespace {

constexpr int box_width = 148;
constexpr int box_height = 28;
constexpr int column_step = 184;
constexpr int row_step = 42;

struct ChainBox {
  std::vector<std::size_t> sources;
  int column = 0, row = 0;

  [[nodiscard]] int left() const { return 1 + column * column_step; }
  [[nodiscard]] int middle() const { return row * row_step + row_step / 2; }
};

bool takes_result(const Result& step, const std::string& earlier) {
  for (const Setting& setting : step.settings) {
    const Names* several = std::get_if<Names>(&setting.value);
    for (const std::string& value : several != nullptr ? *several : Names{setting_text(setting)}) {
      const bool swept = setting.name == "sweep";
      for (const std::string& one : swept ? split(value.substr(value.find('=') + 1), ',') : Names{value}) {
        if (one.substr(0, one.find('#')) == "@" + earlier) return true;
      }
    }
  }
  return false;
}

// A step stands to the right of all that it takes, and in the row of the nearest if that is free.
std::vector<ChainBox> place_steps(const std::vector<Result>& steps) {
  std::vector<ChainBox> boxes;
  std::set<std::pair<int, int>> taken;
  for (const Result& step : steps) {
    ChainBox box;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (!takes_result(step, steps[i].name)) continue;
      box.sources.push_back(i);
      if (boxes[i].column < box.column) continue;
      box.column = boxes[i].column + 1;
      box.row = boxes[i].row;
    }
    while (!taken.emplace(box.column, box.row).second) ++box.row;
    boxes.push_back(std::move(box));
  }
  return boxes;
}

// An arrow that passes a column runs between its rows.
std::string chain_arrow(const ChainBox& from, const ChainBox& to) {
  constexpr int gap = column_step - box_width;
  const auto bend = [](int x, int y, int end) {
    return fmt::format("C{0} {1} {0} {2} {3} {2}", x + gap / 2, y, end, x + gap);
  };
  const int start = from.left() + box_width;
  std::string path = fmt::format("M{} {}", start, from.middle());
  int level = from.middle();
  if (to.column > from.column + 1) {
    level = to.middle() + (from.row > to.row ? row_step : -row_step) / 2 + (to.row == 0 ? 2 : 0);
    path += bend(start, from.middle(), level) + fmt::format("H{}", to.left() - gap);
  }
  return path + bend(to.left() - gap, level, to.middle()) + "m-6 -4l6 4l-6 4";
}

}  // namespace

std::string chain_drawing(const std::vector<Result>& steps) {
  const std::vector<ChainBox> boxes = place_steps(steps);
  std::string arrows;
  std::string names;
  Names links;
  int width = 0;
  int height = 0;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const ChainBox& box = boxes[i];
    for (const std::size_t source : box.sources) {
      arrows += chain_arrow(boxes[source], box);
      links.push_back(fmt::format("Step {} takes the result of step {}.", i + 1, source + 1));
    }
    names += fmt::format(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"5\" fill=\"#eef6fb\" stroke=\"#0072b2\"/>"
        "<text x=\"{}\" y=\"{}\">{}. {}</text>\n",
        box.left(), box.middle() - box_height / 2, box_width, box_height, box.left() + 7, box.middle() + 4,
        i + 1, escaped(shortened(steps[i].name, 19)));
    width = std::max(width, box.left() + box_width + 1);
    height = std::max(height, (box.row + 1) * row_step + 4);
  }
  return fmt::format(
      "<svg class=\"chain{5}\" width=\"{0}\" viewBox=\"0 0 {0} {1}\" role=\"img\" aria-label=\"{2}\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#1c2833\">\n"
      "<path d=\"{3}\" fill=\"none\" stroke=\"#66717a\" stroke-width=\"1.3\"/>\n{4}</svg>\n",
      width, height, links.empty() ? "No step takes the result of another." : join(links, " "), arrows, names,
      width < 2 * column_step ? " short" : "");
}

}  // namespace iruka::internal
