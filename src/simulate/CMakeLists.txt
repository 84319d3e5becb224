iruka_folder(
  USES base platform
       formats/text formats/toml
       numerics/linear numerics/parallel numerics/random numerics/special
       stage/handoff stage/lookup stage/options stage/registry stage/rows stage/tables stage/uncertainty
       models/management/removals)
