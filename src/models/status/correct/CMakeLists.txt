iruka_folder(
  USES base
       formats/toml
       numerics/random numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/tables stage/uncertainty
       models/status/estimates)
