iruka_folder(
  USES base)
