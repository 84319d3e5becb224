iruka_folder(
  USES base
       numerics/linear numerics/optimise numerics/random numerics/simd numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/uncertainty
       models/distance/survey)
