iruka_folder(USES base platform)
