iruka_folder(
  USES base
       numerics/autodiff numerics/linear numerics/optimise numerics/random numerics/simd numerics/special
       stage/options stage/record stage/rows stage/uncertainty
       models/distance/survey)
