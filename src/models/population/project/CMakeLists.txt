iruka_folder(
  USES numerics/parallel
       stage/handoff stage/lookup stage/options stage/tables stage/uncertainty
       models/population/life models/population/outlook)
