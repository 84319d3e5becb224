iruka_folder(
  USES stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/detection models/distance/encounter)
