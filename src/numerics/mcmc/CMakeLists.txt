iruka_folder(
  USES base
       numerics/linear numerics/parallel numerics/random numerics/simd numerics/special
  LIBRARIES hwy)
