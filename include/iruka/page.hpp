// How a result is shown: its answer in words, its tables, and its figures as data. Only report.hpp draws.
//
//     std::cout << result.page.headline;
//     for (const iruka::Figure& figure : result.page.figures)
//       std::ofstream(figure.name + ".svg") << iruka::to_svg(figure);
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace iruka {

struct Layer {
  enum class Kind {
    line,        // y against x
    band,        // from lower to upper along x
    bars,        // x holds the edges, and y the height between each pair
    points,      // y at x, with whiskers from lower to upper if given
    vertical,    // a rule at x[0]
    horizontal,  // a rule at y[0]
    grid,        // value[j * x.size() + i] at (x[i], y[j]), from 0 to 1, with contours at `levels`
    area,  // in a map, rings with NaN between them: of the shade value[0], or else land if grey, or else
           // blank
    text,  // in a map, text[i] at (x[i], y[i])
  };
  enum class Stroke { solid, dashed, faint };

  Kind kind = Kind::line;
  std::string label;  // for the legend; empty to stay out of it
  int colour = 0;     // a place in the palette; -1 is grey
  Stroke stroke = Stroke::solid;
  std::vector<double> x, y, lower, upper, value, levels;
  std::vector<std::string> text;
};

struct Axis {
  std::string title;
  std::optional<double> from, to;       // by default, the range of the data
  std::vector<std::string> categories;  // names for the positions 0, 1, ...
  bool plain = false;                   // whole numbers without separators, as years are
};

struct Panel {
  std::string title;
  Axis x, y;
  std::vector<Layer> layers;
  bool map = false;  // it has a frame in place of axes, and x and y are whole dots on one scale, from 0
};

struct Figure {
  std::string name;  // the file's stem
  std::string title, caption;
  std::vector<Panel> panels;
  bool diagnostic = false;  // it checks the fit, so the report folds it away
};

// A table as it is printed.
struct Listing {
  std::string title;
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  int text_columns = 1;  // the rest hold figures
  bool in_summary = false;
  bool diagnostic = false;
};

struct Page {
  std::string title;
  std::string headline;  // the answer in a sentence
  std::vector<std::string> notes;
  std::vector<Figure> figures;
  std::vector<Listing> listings;
  std::string methods;
  std::string subject;                  // the species or population, where it is known
  std::string period;                   // the year or years of the answer, where they are known
  std::string untested;                 // why the fit could not be tested, if so
  std::string main_figure;              // its name; by default the first that is no diagnostic
  std::vector<std::string> selections;  // in words, each --where that this step or an earlier one applied
  std::string baseline;                 // the year from which a change is measured, if one is
};

}  // namespace iruka
