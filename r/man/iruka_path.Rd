\name{iruka_path}
\alias{iruka_path}
\alias{iruka_available}
\alias{iruka_example}
\title{The program and its examples}
\description{
The program is found from the option \code{iruka.program}, then the environment variable \env{IRUKA_PROGRAM}, and
then the search path.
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
\value{The program's path; whether it was found; and the example's folder.}
\examples{
if (iruka_available()) list.files(iruka_example("demo"))
}
