iruka_folder(
  USES numerics/linear numerics/simd numerics/special
       stage/options
       models/management/stock)
