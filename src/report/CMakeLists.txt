iruka_folder(
  USES base
       formats/delimited)
