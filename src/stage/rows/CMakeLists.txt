iruka_folder(
  USES base
       stage/lookup stage/record stage/uncertainty)
