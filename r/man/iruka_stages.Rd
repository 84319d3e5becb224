\name{iruka_stages}
\alias{iruka}
\alias{iruka_abundance}
\alias{iruka_bayes}
\alias{iruka_g0}
\alias{iruka_correct}
\alias{iruka_combine}
\alias{iruka_trend}
\alias{iruka_pbr}
\alias{iruka_survival}
\alias{iruka_growth}
\alias{iruka_mortality}
\alias{iruka_project}
\alias{iruka_risk}
\alias{iruka_pva}
\alias{iruka_simulate}
\alias{iruka_run}
\title{The stages of an assessment}
\description{
Each function runs the stage of that name. \code{iruka STAGE --help} lists a stage's options, and the
program's manual gives its method.
\tabular{ll}{
\code{abundance} \tab Line-transect abundance by maximum likelihood \cr
\code{bayes} \tab Abundance from few sightings, with priors \cr
\code{g0} \tab Detection on the track line, from two platforms \cr
\code{correct} \tab Earlier estimates corrected for g(0) \cr
\code{combine} \tab One abundance from several years \cr
\code{trend} \tab Trend and PBR from partial surveys \cr
\code{pbr} \tab Potential biological removal \cr
\code{survival} \tab Survival from capture histories \cr
\code{growth} \tab Natural growth from a life history \cr
\code{mortality} \tab Human-caused mortality \cr
\code{project}, \code{risk}, \code{pva} \tab Decline and extinction risk \cr
\code{simulate} \tab Data with known truth, and coverage \cr
\code{run} \tab A whole assessment file
}
}
\usage{
iruka_abundance(data, ..., key = NULL, scale = NULL, truncation = NULL)
iruka_bayes(data, ..., prior = NULL, key = NULL, scale = NULL, truncation = NULL)
iruka_g0(data, ..., mr = NULL, key = NULL, scale = NULL, truncation = NULL)
iruka_correct(data, ...)
iruka_combine(data, ...)
iruka_trend(data, ...)
iruka_pbr(abundance, ...)
iruka_survival(data, ..., phi = NULL, p = NULL)
iruka_growth(life, ...)
iruka_mortality(data, ...)
iruka_project(life, ...)
iruka_risk(life, ...)
iruka_pva(life, ...)
iruka_simulate(design, ...)
iruka_run(assessment, ...)
}
\arguments{
\item{data}{A data frame or a path; for \code{correct}, \code{combine} and \code{trend} also an earlier result,
  and for the last two a list of any of these.}
\item{abundance}{A number, with the option \code{cv}, or an earlier result.}
\item{life}{The path of a life history; for \code{project} also a \code{mortality} result.}
\item{design}{The path of a design, or a fit to take one from.}
\item{assessment}{The path of an assessment file.}
\item{key}{\code{"hn"}, \code{"hr"} or \code{"unif"}. Several are compared.}
\item{scale, mr, phi, p}{A one-sided formula, or a list of them to compare.}
\item{truncation}{A distance, or a share to drop such as \code{"5\%"}.}
\item{prior}{An \code{abundance} or \code{bayes} result, the path of a prior, or a list of them to compare.}
\item{...}{The stage's other options, with underscores for hyphens. \code{TRUE} sets a switch, a vector repeats an
  option, and names make pairs, as in \code{where = c(species = "minke")}. \code{where} also takes
  \code{c(calf = FALSE)}, \code{list(species = c("minke", "sei"))} for either value, and \code{"size>=3"}.
  A data frame, a named matrix or a result may stand for a file, as in \code{effort}, \code{regions} and
  \code{covariance}, whose row names are its labels. A number with a unit, or a \code{difftime}, is refused.
  \code{check = TRUE} reads the input and fits nothing. \code{out} keeps the report and the other files in that
  folder.}
}
\section{Columns of data frames}{
\describe{
\item{Factors}{A factor is a factor in formulas, also where its labels are numbers: \code{~ sea} is then fitted as
  \code{~ factor(sea)}. The baseline is the first label in sorted order, whatever the order of the levels. Elsewhere,
  as for a year or in \code{where} and \code{by}, it stands for its labels.}
\item{Numbers as text}{They get a slope, with the warning \code{text-covariate}.}
\item{\code{units} and \code{difftime}}{The unit joins the name, as in \code{Effort (km)}. A length or an area in a
  unit that the program does not know is refused.}
\item{Dates and times}{A time has the date of its own time zone.}
\item{Others}{\code{integer64} and matrices of one column, as from \code{scale}, are numbers. The geometry of an
  \code{sf} data frame is left out. Other lists and matrices are refused.}
}
}
\value{
An \code{\link{iruka_result}}. Each of the program's warnings becomes an R warning of class \code{iruka_warning},
with its \code{code}. Errors have the class \code{iruka_error}, and \code{iruka_refused} or \code{iruka_failed}.
In messages, the first row of a data frame is row 2, since the header is row 1.
}
\examples{
if (iruka_available()) {
  sightings <- read.csv(file.path(iruka_example("first-survey"), "simulated-sightings.csv"))
  fit <- iruka_abundance(sightings, scale = list(~ 1, ~ log(size)), truncation = 2.5)
  iruka_pbr(fit, removals = 60)
}
}
