// What is done to a table without changing its meaning changes no figure, in any stage.
#include <random>

#include "stage/tables/frame.hpp"
#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

struct Sheet {
  Names header;
  std::vector<Names> rows;

  static Sheet of(const std::string& path) {
    Result ignored;
    const Frame frame = read_frame(path, {}, {{"distance"}, {"year"}, {"id"}, {"ch"}}, ignored);
    Sheet sheet{frame.table().columns()};
    for (const Index row : frame.rows()) {
      sheet.rows.emplace_back();
      for (const Column& column : frame.columns()) sheet.rows.back().emplace_back(column.text(row));
    }
    return sheet;
  }

  void change(const std::string& column, const std::function<std::string(const std::string&)>& how) {
    const Index place = index_of(header, column);
    for (Names& row : rows) {
      if (place >= 0 && !row[place].empty()) row[place] = how(row[place]);
    }
  }

  [[nodiscard]] std::string file() const {
    std::string text = join(header, ",") + "\n";
    for (const Names& row : rows) text += join(row, ",") + "\n";
    return file_of(text);
  }
};

struct Reader {
  std::string name, stage, file, options;
  bool sampled = false;

  [[nodiscard]] Sheet sheet() const {
    return Sheet::of(file.starts_with('$') ? with_inputs(file) : IRUKA_ROOT "/tests/data/untidy/" + file);
  }
  [[nodiscard]] Result on(const Sheet& table, const std::string& more = "") const {
    return run_named(fmt::format("{} {} {}{}", stage, table.file(), options, more));
  }
  friend std::ostream& operator<<(std::ostream& stream, const Reader& reader) {
    return stream << reader.name;
  }
};

std::vector<Reader> readers() {
  const std::string chains = "--draws 40 --warmup 50";
  return {{"abundance", "abundance", "$survey", "--key hn --scale rough --variance O2"},
          {"abundance_by_year", "abundance", "$years", "--key hn"},
          {"abundance_bootstrap", "abundance", "$large_survey", "--key hn --bootstrap 20"},
          {"abundance_of_one_side", "abundance", "one-side.csv", "--key hn"},
          {"abundance_of_repeats", "abundance", "months-as-strata.csv", "--key hn --total mean"},
          {"abundance_of_visits", "abundance", "visits.csv", "--key hn --visit visit"},
          {"abundance_in_bins", "abundance", "blind-strip.csv", "--key hn"},
          {"bayes", "bayes", "$survey", "--key hn " + chains, true},
          {"g0", "g0", "$platforms", "--key hn"},
          {"correct", "correct", "$estimates",
           "--model $coefficients --class good:beaufort=2 --class bad:beaufort=1"},
          {"combine", "combine", "sub-area.csv", ""},
          {"trend", "trend", "sub-area.csv", chains, true},
          {"trend_bootstrap", "trend", "$estimates", "--method bootstrap --draws 10", true},
          {"mortality", "mortality", "$decline", "--growth-prior weibull:118,1.06 " + chains, true},
          {"survival_of_years", "survival", "$histories", "--phi group --p 1"},
          {"survival_of_pivot", "survival", "pivot.csv", "--phi 1 --p 1"},
          {"survival_of_strings", "survival", "count.csv", "--phi 1 --p 1"},
          {"survival_of_catalogue", "survival", "unknown-id.csv", "--phi 1 --p 1"}};
}

// The answers, whatever their labels and order.
std::vector<double> answers(const Result& result) {
  std::vector<double> figures;
  for (const Estimate& row : result.estimates) {
    if (!contains(Names{"abundance", "survival", "g0", "growth", "p_detect"}, row.quantity)) continue;
    figures.insert(figures.end(), {row.estimate.value_or(0), row.se.value_or(0)});
  }
  std::sort(figures.begin(), figures.end());
  return figures;
}

bool agree(const Result& first, const Result& second) {
  const std::vector<double> a = answers(first);
  const std::vector<double> b = answers(second);
  return !a.empty() && std::equal(a.begin(), a.end(), b.begin(), b.end(),
                                  [](double x, double y) { return std::abs(x - y) <= 1e-5 * x; });
}

class Tables : public testing::TestWithParam<Reader> {
 protected:
  const Reader& reader = GetParam();
  Sheet sheet = reader.sheet();
  const Result base = reader.on(sheet);
};

TEST_P(Tables, MayHaveTheirRowsAndColumnsInAnyOrder) {
  for (const int seed : {1, 2, 3}) {
    std::mt19937 random(seed);
    std::shuffle(sheet.rows.begin(), sheet.rows.end(), random);
    EXPECT_TRUE(agree(reader.on(sheet), base)) << "rows, seed " << seed;
    for (Index i = std::ssize(sheet.header) - 1; i > 0; --i) {
      const auto other = static_cast<Index>(random() % (i + 1));
      std::swap(sheet.header[i], sheet.header[other]);
      for (Names& row : sheet.rows) std::swap(row[i], row[other]);
    }
    EXPECT_TRUE(agree(reader.on(sheet), base)) << "columns, seed " << seed;
  }
}

TEST_P(Tables, MayHaveOtherLabelsAndAnUnusedColumn) {
  for (const char* column : {"Region.Label", "Sample.Label", "block", "Sub-area", "id", "object"})
    sheet.change(column, [](const std::string& label) { return label == "unknown" ? label : "海 " + label; });
  EXPECT_TRUE(agree(reader.on(sheet), base));
  std::mt19937 random(1);
  sheet.header.insert(sheet.header.begin(), "extra");
  for (Names& row : sheet.rows) row.insert(row.begin(), std::to_string(random() % 7));
  const Result wider = reader.on(sheet);
  EXPECT_TRUE(agree(wider, base));
  EXPECT_EQ(wider.reading[0].columns[0].name, "extra");
  EXPECT_EQ(wider.reading[0].columns[0].role, "");
}

TEST_P(Tables, MayBeInOtherUnits) {
  const auto times = [](double factor) {
    return [=](const std::string& cell) {
      return fmt::format("{:.13g}", parse_number(cell).value_or(0) * factor);
    };
  };
  const bool is_survey = contains(sheet.header, "Effort");
  // A chain follows another path after the least rounding, so its distances keep their unit.
  for (const char* column : {"distance", "distbegin", "distend"})
    sheet.change(column, times(reader.sampled ? 1 : 1000));
  sheet.change("Area", times(100));
  if (const Index cv = index_of(sheet.header, "cv"); cv >= 0 && !reader.sampled) {
    sheet.change("cv", times(100));
    sheet.header[cv] = "CV (%)";
  }
  const std::string units =
      fmt::format(" --distance-unit {} --effort-unit km --area-unit ha", reader.sampled ? "km" : "m");
  EXPECT_TRUE(agree(reader.on(sheet, is_survey ? units : ""), base));
}

TEST_P(Tables, ChangeNoFigureInSilenceWhenAColumnIsRenamed) {
  for (std::string& name : sheet.header) {
    const std::string usual = std::exchange(name, "zzz");
    Result renamed;
    if (refusal_of([&] { renamed = reader.on(sheet); }).empty() && !agree(renamed, base)) {
      EXPECT_THAT(renamed.warnings, testing::Contains(testing::Field(&Warning::message, HasSubstr("zzz"))))
          << usual;
    }
    name = usual;
  }
}

INSTANTIATE_TEST_SUITE_P(, Tables, testing::ValuesIn(readers()),
                         [](const auto& one) { return one.param.name; });

}  // namespace
}  // namespace iruka::internal
