// The maps of a surface, its smooths, and the checks of its fit.
#pragma once

#include "models/distance/surface/fit.hpp"

namespace iruka::internal::surface {

// Of density and of its CV; none if the cells have no places.
std::vector<Figure> surface_maps(const Data& data, const Geography& geography, const Fit& fit);
Figure smooths_figure(const Data& data, const Fit& fit);
Figure residuals_figure(const Residuals& residuals);

}  // namespace iruka::internal::surface
