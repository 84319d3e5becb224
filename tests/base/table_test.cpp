#include "iruka/table.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

// Rows of any length, whose cells often repeat the ones above, with gaps in their numbers.
TEST(Table, GivesBackEveryCellAndRowNumber) {
  const Names values{"", "a", "bb", "a longer text than a short string holds"};
  Random random(1, Stream::trial);
  for (const double change : {0.005, 0.1, 1.0}) {
    Table table("table", {"1", "2", "3", "4"});
    std::vector<Names> rows;
    std::vector<Index> numbers{1};
    Names cells(4);
    while (rows.size() < 500) {
      if (random.chance(change)) cells.resize(random.below(5));
      for (std::string& cell : cells) cell = random.chance(change) ? values[random.below(4)] : cell;
      numbers.push_back(numbers.back() + (random.chance(change) ? random.below(3) : 1));
      table.add_row({cells.begin(), cells.end()}, numbers.back());
      rows.emplace_back(cells).resize(4);
    }
    ASSERT_EQ(table.rows(), 500);
    for (Index row = 0; row < table.rows(); ++row) {
      EXPECT_EQ(table.row_number(row), numbers[row + 1]);
      for (Index column = 0; column < 4; ++column) EXPECT_EQ(table.cell(row, column), rows[row][column]);
    }
  }
}

}  // namespace
}  // namespace iruka::internal
