// The kernel of school size, against its model.
#include "models/distance/school_size/model.hpp"

#include "models/distance/school_size/kernel.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// The point has each log g, and then the parameters.
TEST(SchoolSize, TheKernelIsTheModel) {
  const Survey survey = six_sightings();
  const auto model = [&]<class T>(Point<T> at) {
    T sum = 0;
    for (Index i = 0; i < 6; ++i) {
      const double size = survey.sightings[i].size;
      sum += log_size_probability<T>(at.subspan(6), size, exp(at[i])) +
             log_gamma(size);  // which the kernel leaves out
    }
    return sum;
  };
  for (const bool regression : {true, false}) {
    SizeKernel kernel(survey, regression);
    const LogDensity tuned = [&](const Vector& at, Vector& gradient) {
      const double value = kernel.log_likelihood(&at[6], at.head(6).array().exp(), &gradient[6]);
      gradient.head(6) = kernel.by_log_g();
      return value;
    };
    Vector centre = Vector::Zero(6 + kernel.size());
    centre.head(6).setConstant(-2);
    expect_same_density(tuned, differentiated<6>(model), centre, 2);
  }
}

}  // namespace
}  // namespace iruka::internal
