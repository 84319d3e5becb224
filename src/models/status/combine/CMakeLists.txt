iruka_folder(
  USES base
       formats/text
       numerics/linear numerics/special
       stage/lookup stage/options stage/rows stage/uncertainty
       models/status/estimates)
