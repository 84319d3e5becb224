iruka_folder(
  USES base
       stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/detection models/distance/encounter)
