iruka_folder(
  USES numerics/parallel numerics/special
       stage/options stage/rows stage/tables stage/uncertainty
       models/population/life models/population/outlook)
