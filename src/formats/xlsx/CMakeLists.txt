iruka_folder(
  USES base platform
       formats/delimited formats/text
  LIBRARIES pugixml utf8proc zip)
