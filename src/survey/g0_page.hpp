// The figures, tables and words of a double-platform fit.
#pragma once

#include "survey/detection_fit.hpp"
#include "survey/mark_recapture.hpp"

namespace iruka {

struct DoublePlatformModel {
  const MarkRecapture& mark_recapture;
  const DetectionFit* detection;  // null under full independence
  Detections detections;
};

void present_g0(Result& result, const DoublePlatform& data, const DoublePlatformModel& model,
                const G0Options& options);

}  // namespace iruka
