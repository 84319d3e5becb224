// The figures, tables and words of a double-platform fit.
#pragma once

#include "models/distance/detection/detection_fit.hpp"
#include "models/distance/g0/mark_recapture.hpp"

namespace iruka::internal::g0 {

struct DoublePlatformModel {
  const MarkRecapture& mark_recapture;
  const DetectionFit* detection;  // null under full independence
  Detections detections;
};

void present_g0(Result& result, const DoublePlatform& data, const DoublePlatformModel& model,
                const G0Options& options);

}  // namespace iruka::internal::g0
