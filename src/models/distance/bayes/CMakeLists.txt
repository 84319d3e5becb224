iruka_folder(
  USES base platform
       formats/toml
       numerics/mcmc numerics/optimise numerics/parallel numerics/random numerics/simd numerics/special
       stage/handoff stage/options stage/record stage/rows stage/tables stage/uncertainty
       models/distance/density models/distance/detection models/distance/encounter
       models/distance/school_size models/distance/survey models/management/removals)
