iruka_folder(
  USES formats/toml
       numerics/linear numerics/random
       stage/handoff stage/options)
