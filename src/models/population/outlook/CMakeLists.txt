iruka_folder(
  USES base
       numerics/linear numerics/parallel numerics/random numerics/special
       stage/handoff stage/rows stage/uncertainty
       models/population/life)
