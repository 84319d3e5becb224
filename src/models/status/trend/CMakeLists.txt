iruka_folder(
  USES numerics/linear numerics/mcmc numerics/optimise numerics/parallel numerics/random numerics/simd
       numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/uncertainty
       models/management/removals models/status/estimates
  LIBRARIES hwy Eigen)
