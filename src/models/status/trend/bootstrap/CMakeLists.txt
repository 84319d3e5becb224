iruka_folder(
  USES base
       numerics/autodiff numerics/optimise numerics/parallel numerics/random numerics/simd
       models/status/estimates models/status/trend/series
  LIBRARIES hwy)
