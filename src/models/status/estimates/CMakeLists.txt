iruka_folder(
  USES formats/text
       numerics/linear numerics/random numerics/special
       stage/handoff stage/lookup stage/options stage/tables stage/uncertainty)
