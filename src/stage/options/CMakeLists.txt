iruka_folder(
  USES base platform
       stage/record stage/rows)
