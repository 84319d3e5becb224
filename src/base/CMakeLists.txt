iruka_folder(LIBRARIES fast_float utf8proc)
