iruka_folder(
  USES numerics/autodiff numerics/linear numerics/optimise numerics/simd numerics/special
       stage/uncertainty
       models/distance/detection models/distance/survey)
