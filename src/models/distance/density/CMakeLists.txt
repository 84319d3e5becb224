iruka_folder(
  USES base
       numerics/linear numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/detection models/distance/encounter)
