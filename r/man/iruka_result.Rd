\name{iruka_result}
\alias{iruka_result}
\alias{iruka_read}
\alias{print.iruka_result}
\alias{summary.iruka_result}
\alias{as.data.frame.iruka_result}
\alias{plot.iruka_result}
\title{The result of a stage}
\description{
\code{print} shows the program's own summary, \code{summary} the main rows, and \code{as.data.frame} every
estimate. \code{plot} draws one figure. \code{posterior::as_draws} gives the draws, where there are any.
A result holds all that a later stage needs, so it can be saved with \code{saveRDS}.
}
\usage{
iruka_read(path)
\method{print}{iruka_result}(x, ...)
\method{summary}{iruka_result}(object, ...)
\method{as.data.frame}{iruka_result}(x, ...)
\method{plot}{iruka_result}(x, which = 1, ...)
}
\arguments{
\item{path}{A \file{result.json} that the program wrote.}
\item{x, object}{A result.}
\item{which}{A figure's number or name.}
\item{...}{Not used.}
}
\value{
A result is a list with \code{stage}, \code{settings}, and the data frames \code{estimates}, \code{warnings} and
\code{reading}. The last has a row for each \code{table} and \code{column} that was read, with the \code{role} that it
was taken for, or \code{NA} if it was not used. With \code{check = TRUE} there are no estimates or figures.
That of an assessment has its \code{steps} by name. \code{data} holds the flat file of \code{iruka_segments}, the cells of
\code{iruka_surface}, or the table that \code{iruka_simulate} makes without replicates. \code{plot} returns the names of all the figures, invisibly.
}
\examples{
if (iruka_available()) {
  limit <- iruka_pbr(3093, cv = 0.157)
  summary(limit)
  plot(limit)
}
}
