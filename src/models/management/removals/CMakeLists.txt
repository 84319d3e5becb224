iruka_folder(
  USES numerics/special
       stage/options stage/rows)
