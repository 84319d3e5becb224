iruka_folder(
  USES base platform
       formats/toml
       numerics/mcmc numerics/parallel numerics/random numerics/simd numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/tables stage/uncertainty
       models/distance/density models/distance/detection models/distance/survey models/management/removals)
