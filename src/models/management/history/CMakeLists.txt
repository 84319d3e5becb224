iruka_folder(
  USES formats/text
       numerics/special
       stage/rows stage/tables stage/uncertainty
       models/status/estimates)
