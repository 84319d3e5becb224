iruka_folder(
  USES numerics/autodiff numerics/linear numerics/optimise numerics/parallel numerics/random
       models/status/estimates models/status/trend/series)
