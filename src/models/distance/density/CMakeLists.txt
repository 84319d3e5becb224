iruka_folder(
  USES numerics/linear numerics/mcmc numerics/optimise numerics/parallel numerics/simd numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/detection models/distance/survey)
