\name{iruka_path}
\alias{iruka_path}
\alias{iruka_available}
\alias{iruka_example}
\title{The program and its examples}
\description{
A released package carries the program, so nothing need be set. It uses the first of these:
\enumerate{
\item the path in the option \code{iruka.program}, or else in the environment variable \env{IRUKA_PROGRAM};
\item \code{iruka} on the search path, unless it is older than the package and the package carries its own;
\item its own program for Windows or for Linux on x86-64, if that starts;
\item its WebAssembly module, which needs the package V8. This is what a Mac uses. It runs on one core, and cannot be
  interrupted. \code{options(iruka.program = "wasm")} chooses it anywhere.
}
}
\usage{
iruka_path()
iruka_available()
iruka_example(name, folder = file.path(tempdir(), name))
}
\arguments{
\item{name}{An example, such as \code{"demo"} or \code{"first-survey"}.}
\item{folder}{Where to write its assessment and data.}
}
\value{The path of the program or the module; whether there is one that can run; and the example's folder.}
\examples{
if (iruka_available()) list.files(iruka_example("demo"))
}
