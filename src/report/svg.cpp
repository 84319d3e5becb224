#include "report/svg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "iruka/report.hpp"
#include "report/map_marks.hpp"
#include "report/marks.hpp"
#include "report/markup.hpp"

namespace iruka::internal {
namespace {

constexpr double panel_width = 420;
constexpr const char* text_style =
    R"(font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1c2833")";

struct Drawing {
  std::string svg;
  double height = 0;
};

double text_width(std::string_view text) { return 6.4 * static_cast<double>(display_width(text)); }

double widest_tick(const Scale& scale) {
  double widest = 0;
  for (const Tick& tick : scale.ticks) widest = std::max(widest, text_width(tick.text));
  return widest;
}

std::string label(double x, double y, std::string_view anchor, std::string_view text,
                  std::string_view style = "") {
  return text.empty() ? ""
                      : fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                                    anchor, style, escaped(text));
}

void add_legend(Drawing& drawing, const Panel& panel) {
  constexpr double margin = 10;
  double x = panel_width;
  Names shown;
  for (const Layer& layer : panel.layers) {
    if (layer.label.empty() || contains(shown, layer.label)) continue;
    shown.push_back(layer.label);
    const std::string text = shortened(layer.label, 56);
    if (x + 23 + text_width(text) > panel_width) {
      x = margin;
      drawing.height += 17;
    }
    drawing.svg += (panel.map ? map_swatch : draw_swatch)(layer, x, drawing.height - 8) +
                   label(x + 23, drawing.height - 4, "start", text);
    x += std::round(34 + text_width(text));
  }
}

Canvas lay_out(const Panel& panel, double top) {
  std::vector<double> xs;
  std::vector<double> ys;
  double x_margin = 0;
  for (const Layer& layer : panel.layers) {
    xs.insert(xs.end(), layer.x.begin(), layer.x.end());
    for (const auto* values : {&layer.y, &layer.lower, &layer.upper})
      ys.insert(ys.end(), values->begin(), values->end());
    if (layer.kind == Layer::Kind::bars) ys.push_back(0);
    if (layer.kind == Layer::Kind::points || layer.kind == Layer::Kind::vertical) x_margin = 0.04;
  }
  // Names read best one under another.
  Canvas canvas{.top = top, .sideways = !panel.x.categories.empty()};
  canvas.height =
      canvas.sideways ? std::max(70.0, 22.0 * static_cast<double>(panel.x.categories.size())) : 220;
  for (int most_ticks = 7; most_ticks >= 2; --most_ticks) {
    canvas.x = make_scale(panel.x, xs, x_margin, most_ticks);
    canvas.y = make_scale(panel.y, ys, 0.05, canvas.sideways ? most_ticks : 6);
    const Scale& across = canvas.sideways ? canvas.y : canvas.x;
    canvas.left = std::round(widest_tick(canvas.sideways ? canvas.x : canvas.y) + 32);
    canvas.width = panel_width - canvas.left - std::round(std::max(12.0, widest_tick(across) / 2 + 2));
    if ((widest_tick(across) + 10) * static_cast<double>(across.ticks.size()) < canvas.width) break;
  }
  return canvas;
}

std::string axes(const Panel& panel, const Canvas& canvas) {
  const double bottom = canvas.top + canvas.height;
  std::string svg;
  std::string rules;
  std::string frame = fmt::format("M{} {}V{}h{}", canvas.left, canvas.top, bottom, canvas.width);
  for (const Tick& tick : (canvas.sideways ? canvas.y : canvas.x).ticks) {
    const double x = canvas.at(tick.value, tick.value).first;
    frame += fmt::format("M{:.1f} {}v4", x, bottom);
    if (canvas.sideways) rules += fmt::format("M{:.1f} {}V{}", x, canvas.top, bottom);
    svg += label(x, bottom + 17, "middle", tick.text);
  }
  for (const Tick& tick : (canvas.sideways ? canvas.x : canvas.y).ticks) {
    const double y = canvas.at(tick.value, tick.value).second;
    frame += fmt::format("M{} {:.1f}h-4", canvas.left, y);
    if (!canvas.sideways) rules += fmt::format("M{} {:.1f}h{}", canvas.left, y, canvas.width);
    svg += label(canvas.left - 7, y + 4, "end", tick.text);
  }
  svg += label(canvas.left + canvas.width / 2, bottom + 36, "middle",
               shortened((canvas.sideways ? panel.y : panel.x).title, 52));
  svg += label(-canvas.top - canvas.height / 2, 14, "middle",
               shortened((canvas.sideways ? panel.x : panel.y).title, 40), " transform=\"rotate(-90)\"");
  return svg +
         fmt::format("<path d=\"{}\" stroke=\"#e4e8eb\"/><path d=\"{}\" stroke=\"#66717a\" fill=\"none\"/>\n",
                     rules, frame);
}

Drawing draw_panel(const Panel& panel) {
  Drawing drawing{label(10, 15, "start", shortened(panel.title, 54), R"( font-weight="bold" font-size="13")"),
                  panel.title.empty() ? 0.0 : 21.0};
  add_legend(drawing, panel);
  if (panel.map) {
    const Location corner{10, drawing.height + 6};
    drawing.svg += draw_map(panel, corner, panel_width - 2 * corner.x);
    drawing.height = corner.y + map_height(panel, panel_width - 2 * corner.x) + 8;
    return drawing;
  }
  const Canvas canvas = lay_out(panel, drawing.height + 10);
  drawing.svg += axes(panel, canvas);
  // An inner <svg> clips what it holds, and needs no id that could clash in a report.
  constexpr double overhang = 4;
  drawing.svg +=
      fmt::format("<svg x=\"{0}\" y=\"{1}\" width=\"{2}\" height=\"{3}\" viewBox=\"{0} {1} {2} {3}\">\n",
                  canvas.left - overhang, canvas.top - overhang, canvas.width + 2 * overhang,
                  canvas.height + 2 * overhang);
  for (const Layer& layer : panel.layers) drawing.svg += draw_layer(layer, canvas);
  drawing.svg += "</svg>\n";
  drawing.height = canvas.top + canvas.height + 46;
  return drawing;
}

}  // namespace

std::string panel_element(const Panel& panel, const std::string& description) {
  const Drawing drawing = draw_panel(panel);
  return fmt::format("<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\" {}>\n{}</svg>\n", panel_width,
                     drawing.height, escaped(description), text_style, drawing.svg);
}

}  // namespace iruka::internal

namespace iruka {

std::string to_svg(const Figure& figure) {
  using namespace internal;
  const std::size_t columns =
      figure.panels.size() > 4 ? 3 : std::clamp<std::size_t>(figure.panels.size(), 1, 2);
  std::string body;
  double top = 8;
  double bottom = top;
  for (std::size_t i = 0; i < figure.panels.size(); ++i) {
    if (i % columns == 0) top = bottom;
    const Drawing drawing = draw_panel(figure.panels[i]);
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n",
                        panel_width * static_cast<double>(i % columns), top, drawing.svg);
    bottom = std::max(bottom, top + drawing.height);
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" {2}>\n"
      "<title>{3}</title>\n<desc>{4}</desc>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{5}</svg>\n",
      panel_width * static_cast<double>(columns), bottom, text_style, escaped(figure.title),
      escaped(figure.caption), body);
}

}  // namespace iruka
