iruka_folder(
  USES numerics/parallel
       stage/rows stage/tables stage/uncertainty
       models/population/life)
