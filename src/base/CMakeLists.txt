iruka_folder(LIBRARIES fast_float)
