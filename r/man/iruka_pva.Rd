% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_pva}
\alias{iruka_pva}
\title{Extinction risk of a small population, animal by animal}
\description{Runs the stage \code{pva}. \link{iruka} says how R's values become options.}
\usage{iruka_pva(life, ...)}
\arguments{
\item{life}{The path of a life history.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{max_age} = AGE}{The greatest age, in place of the file's.}
\item{\code{first_reproduction} = AGE}{The age at first reproduction, in place of the file's.}
\item{\code{generation_time} = YEARS}{The generation time, in place of the file's.}
\item{\code{trials} = N}{Simulation trials (default 2000).}
\item{\code{abundance} = N}{The starting size, as a number or an earlier result.}
\item{\code{abundance_cv} = C}{Its coefficient of variation, as a fraction.}
\item{\code{horizon} = YEARS}{The span of the reduction (default three generations).}
\item{\code{years} = YEARS}{How far to project (default 100).}
\item{\code{threshold} = A,B}{Report the chance of falling below these sizes (default 2,100).}
\item{\code{mating} = SYSTEM}{Whether each mother needs a male of her own: monogamous or polygynous.}
\item{\code{male_births} = P}{The share of calves that are male.}
\item{\code{male_first_reproduction} = AGE}{The age from which males breed (default that of females).}
\item{\code{breeding} = P}{The mean yearly chance that a female bears a calf.}
\item{\code{breeding_sd} = SD}{Its SD between years.}
\item{\code{calf_mortality} = P}{The mean mortality at age 0, for both sexes.}
\item{\code{carrying_capacity} = N}{The most animals that there can be.}
\item{\code{dependent_years} = YEARS}{How long a calf depends on its mother.}
\item{\code{survival} = RESULT}{A survival or recapture result, from which each trial draws the adults' rates.}
\item{\code{survival_for} = SEX:AGE[:X=V]}{Who takes which of its rates, as in female:10:group=Female.}
\item{\code{subject} = TEXT}{What the headline is about (default the species in the input).}
\item{\code{sweep} = KEY=A,B,C}{Repeat the run over an option's values.}
\item{\code{check} = TRUE}{Say how the input is read, and fit nothing.}
\item{\code{seed} = N}{Seed of the random numbers (default 1).}
\item{\code{threads} = N}{Threads to use (default all cores).}
\item{\code{out} = DIR}{Write the result, its tables, its figures and a report there.}
}}
\value{An \code{\link{iruka_result}}.}
\examples{
if (iruka_available()) {
  iruka_pva(file.path(iruka_example("amakusa-dolphins"), "amakusa.toml"), trials = 200)
}
}
