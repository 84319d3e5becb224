iruka_folder(
  USES base
       numerics/simd
  LIBRARIES Eigen)
