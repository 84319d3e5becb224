iruka_folder(
  USES base
       formats/toml
       numerics/autodiff numerics/random
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty
       models/status/estimates)
