iruka_folder(
  USES numerics/autodiff numerics/linear numerics/mcmc numerics/parallel numerics/simd numerics/special
       models/status/estimates models/status/trend/series
  LIBRARIES hwy)
