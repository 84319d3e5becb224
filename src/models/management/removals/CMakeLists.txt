iruka_folder(
  USES numerics/special
       stage/lookup stage/options stage/rows)
