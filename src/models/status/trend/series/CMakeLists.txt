iruka_folder(
  USES numerics/linear numerics/random numerics/simd
       stage/handoff
       models/status/estimates)
