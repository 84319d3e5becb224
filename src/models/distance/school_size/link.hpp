// Whether school size goes with the covariates of detection. The paper's model assumes not: it multiplies one
// mean size by the mean of 1 / w, and takes any tie between size and g for size bias.
#pragma once

#include "models/distance/detection/kernel.hpp"

namespace iruka::internal {

struct SizeLink {
  bool circular = false;  // the covariates are the sizes, or nearly
  bool matters = false;  // that; or sizes go with them at the 1% level, and the paper's model errs by over 5%
  bool favours_observed = false;  // circular; or it matters, and observed sizes err less
  // That; or the covariates move size by a fifth, so that another mix of them would matter.
  bool strong = false;
};

// `curve` has been integrated at a fit to the distances alone. `g` is that of each sighting, or 1 where size
// is not regressed on it.
SizeLink size_link(const Survey& survey, const Formula& formula, const DetectionKernel& curve,
                   const Vector& g);

}  // namespace iruka::internal
