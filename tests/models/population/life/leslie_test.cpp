// The Leslie matrix.
#include "models/population/life/leslie.hpp"

#include "models/population/life/borrowed_life.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Leslie, ItsStableAgesGrowAtTheLotkaRoot) {
  EXPECT_PROPERTY([] {
    const Index ages = *rc::gen::inRange(2, 60);
    Leslie matrix{Vector(ages), Vector(ages)};
    for (Index age = 0; age < ages; ++age) {
      matrix.survival[age] = *rc::gen::inRange(5, 101) / 100.0;
      matrix.calves[age] = *rc::gen::inRange(age == ages - 1 ? 1 : 0, 100) / 50.0;
    }
    const double growth = matrix.growth();
    Vector numbers = matrix.stable_ages(growth);
    matrix.advance(numbers);
    RC_ASSERT((numbers - growth * matrix.stable_ages(growth)).norm() < 1e-9);
  });
}

}  // namespace
}  // namespace iruka::internal
