iruka_folder(
  USES base
       numerics/linear numerics/optimise numerics/simd numerics/special)
