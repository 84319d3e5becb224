iruka_folder(
  USES base
       formats/text
       numerics/linear numerics/random numerics/special
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty)
