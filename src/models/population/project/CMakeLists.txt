iruka_folder(
  USES numerics/parallel
       stage/options stage/rows stage/tables stage/uncertainty
       models/population/life models/population/outlook)
