iruka_folder(
  USES base
       formats/text
       numerics/special
       stage/rows stage/tables stage/uncertainty
       models/status/estimates)
