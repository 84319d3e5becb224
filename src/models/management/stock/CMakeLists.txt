iruka_folder(
  USES numerics/linear numerics/simd
  LIBRARIES hwy)
