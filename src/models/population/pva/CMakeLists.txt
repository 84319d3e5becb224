iruka_folder(
  USES base
       numerics/linear numerics/parallel numerics/random numerics/simd numerics/special
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty
       models/population/life models/population/outlook
  LIBRARIES hwy)
