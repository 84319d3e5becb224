#include "models/capture/rates/capture_tests.hpp"

#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::capture {
namespace {

enum Part { transience, old_against_new, trap_response, later_response, parts };
constexpr std::array<const char*, parts> part_names{"TEST3.SR", "TEST3.Sm", "TEST2.CT", "TEST2.CL"};

struct TwoByTwo {
  std::array<double, 4> cells{};

  void add(bool row, bool column, double count) { cells[(row ? 2 : 0) + (column ? 1 : 0)] += count; }

  // Pearson's statistic times (n - 1) / n, whose mean is 1. NaN where a cell expects less than one animal,
  // since a single animal would then pass for a gross misfit.
  [[nodiscard]] double statistic() const {
    const auto [a, b, c, d] = cells;
    const double margins = (a + b) * (c + d) * (a + c) * (b + d);
    const double least_product = std::min(a + b, c + d) * std::min(a + c, b + d);
    return margins > 0 && least_product >= a + b + c + d
               ? (a + b + c + d - 1) * square(a * d - b * c) / margins
               : NAN;
  }
};

using Tables = std::array<TwoByTwo, parts>;

// Enters an animal in the tables of one occasion.
void enter(const History& record, Index occasion, Tables& tables) {
  const bool caught = record.seen[occasion] == '1';
  const bool known_before = record.first() < occasion;
  const std::size_t next = record.seen.find('1', occasion + 1);
  const bool seen_again = next != std::string::npos;
  if (caught && (seen_again || record.released))
    tables[transience].add(known_before, seen_again, record.count);
  if (!seen_again || !(caught || known_before)) return;
  const auto wait =
      1 + std::count(record.seen.begin() + occasion + 1, record.seen.begin() + static_cast<Index>(next), '0');
  if (caught) tables[old_against_new].add(known_before, wait == 1, record.count);
  tables[trap_response].add(caught, wait == 1, record.count);
  if (wait > 1) tables[later_response].add(caught, wait == 2, record.count);
}

// Animals are alike only if they are looked for on the same later occasions. So each group's tables form a
// tree, which starts at the last occasion and forks wherever only some were looked for.
std::vector<Tables> fill_tables(const Histories& histories, const Profiles& groups) {
  std::vector<Tables> tables(groups.first_row.size());
  std::vector<std::array<Index, 2>> earlier(tables.size());
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    Index node = groups.of_row[i];
    for (Index occasion = std::ssize(record.seen) - 2; occasion >= std::max<Index>(1, record.first());
         --occasion) {
      const int fork = record.seen[occasion + 1] == '.' ? 1 : 0;
      if (earlier[node][fork] == 0) {
        earlier[node][fork] = std::ssize(tables);
        tables.emplace_back();
        earlier.emplace_back();
      }
      node = earlier[node][fork];
      if (record.seen[occasion] != '.') enter(record, occasion, tables[node]);
    }
  }
  return tables;
}

Estimate test_row(const std::string& name, double statistic, double freedom) {
  Estimate row = point({"fit_test", {{"test", name}}}, statistic);
  row.df = freedom;
  row.p_value = chi_square_tail(statistic, freedom);
  return row;
}

Estimate c_hat_row(double statistic, double freedom) {
  Estimate row = test_row("", statistic, freedom);
  static_cast<Key&>(row) = {"c_hat"};
  row.estimate = statistic / freedom;
  return row;
}

}  // namespace

CaptureTests test_captures(const Histories& histories) {
  Names factors;
  for (const Covariate& covariate : histories.covariates) {
    if (!covariate.levels.empty()) factors.push_back(covariate.name);
  }
  const Profiles groups = find_profiles(histories.covariates, factors, std::ssize(histories.records));
  const std::vector<Tables> tables = fill_tables(histories, groups);

  CaptureTests tests;
  Vector statistics = Vector::Zero(parts);
  Vector freedom = statistics;
  for (Index part = 0; part < parts; ++part) {
    for (const Tables& one : tables) {
      if (std::isnan(one[part].statistic())) continue;
      statistics[part] += one[part].statistic();
      ++freedom[part];
    }
    if (freedom[part] == 0) continue;
    tests.parts.push_back(test_row(part_names[part], statistics[part], freedom[part]));
    if (part == transience) tests.transients_p_value = tests.parts.back().p_value;
  }
  if (tests.parts.empty()) return tests;
  tests.parts.push_back(test_row("Total", statistics.sum(), freedom.sum()));
  tests.c_hat = c_hat_row(statistics.sum(), freedom.sum());
  if (const double rest = freedom.sum() - freedom[transience]; rest > 0)
    tests.beyond_transients = c_hat_row(statistics.sum() - statistics[transience], rest);
  return tests;
}

}  // namespace iruka::internal::capture
