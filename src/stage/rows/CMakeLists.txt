iruka_folder(
  USES base
       numerics/special
       stage/lookup stage/record stage/uncertainty)
