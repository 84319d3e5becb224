iruka_folder(
  USES numerics/linear numerics/parallel numerics/random numerics/special
       stage/handoff stage/lookup stage/options stage/rows stage/uncertainty
       models/population/life)
