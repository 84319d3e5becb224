example_file <- function(name, file) file.path(iruka_example(name), file)
quietly <- function(code) suppressWarnings(code, classes = "iruka_warning")
