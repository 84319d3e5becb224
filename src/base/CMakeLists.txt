iruka_folder()
