iruka_folder(
  USES stage/options)
