# The program as a WebAssembly module, run within R by the package V8.

module_path <- function() system.file("wasm", "iruka.wasm", package = "iruka")

# Compiles the module, once in a session.
module_engine <- function() {
  if (!is.null(session$engine)) return(session$engine)
  if (!requireNamespace("V8", quietly = TRUE)) {
    stop('On this computer iruka needs the package V8. Install it with install.packages("V8").', call. = FALSE)
  }
  engine <- V8::v8()
  engine$assign("bytes", read_bytes(module_path()))
  tryCatch(engine$eval("var compiled = new WebAssembly.Module(bytes); 0"), error = function(error) {
    stop("This build of the package V8, with engine ", V8::engine_info()$version, ", cannot run iruka, which needs ",
         'WebAssembly with SIMD and exceptions. Update it with install.packages("V8"). It said: ',
         conditionMessage(error), call. = FALSE)
  })
  engine$eval(as_utf8(read_bytes(file.path(dirname(module_path()), "iruka.js"))))
  session$engine <- engine
  engine
}

# The module divides a path at forward slashes alone.
with_forward_slashes <- function(arguments) {
  values <- sub("#.*", "", sub("^--[a-z0-9-]+=", "", arguments))
  is_path <- startsWith(arguments, "--out=") | file.exists(values)
  ifelse(is_path, chartr("\\", "/", arguments), arguments)
}

run_module <- function(arguments) {
  engine <- module_engine()
  if (is_windows()) arguments <- with_forward_slashes(arguments)
  session$printed <- list(raw(), raw())
  engine$assign("run", list(words = arguments, folder = from_bytes(getwd())), auto_unbox = FALSE)
  # An interrupt would come in the middle of writing the results.
  status <- suspendInterrupts(engine$eval("runInR(compiled, run)", await = TRUE))
  list(status = as.integer(status), stdout = session$printed[[1]], stderr = session$printed[[2]])
}
