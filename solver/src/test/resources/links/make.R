# Writes rows.csv and expected.csv for LinksTest. Run it in this folder.
set.seed(15)
n <- 240
d <- data.frame(x = round(runif(n, 0, 2), 2), z = rbinom(n, 1, 0.4), o = round(runif(n, -0.4, 0.4), 2),
                w = sample(1:3, n, TRUE), s = rep(1:3, n / 3))
d$event <- rbinom(n, 1, exp(-1.7 + 0.45 * d$x + 0.3 * d$z))
d$count <- rpois(n, 1 + 2 * d$x + d$z)
d$size <- round(rgamma(n, 3, 3 * (0.1 + 0.4 * d$x + 0.2 * d$z)), 4)
d$grade <- findInterval(d$x - 0.5 * d$z + rlogis(n), c(-0.5, 0.7, 2))
write.csv(d, "rows.csv", row.names = FALSE, quote = FALSE)

lines <- character()
add <- function(family, link, response, offset, ...) {
  lines <<- c(lines, paste(c(family, link, response, offset, sprintf("%.10g", c(...))), collapse = ","))
}
cases <- list(gaussian = list(gaussian, "size", c("log", "inverse")),
              binomial = list(binomial, "event", c("probit", "cloglog", "cauchit", "log", "identity")),
              quasibinomial = list(quasibinomial, "event", "probit"),
              poisson = list(poisson, "count", c("identity", "sqrt")),
              quasipoisson = list(quasipoisson, "count", "identity"),
              gamma = list(Gamma, "size", c("inverse", "identity")))
for (name in names(cases)) for (link in cases[[name]][[3]]) for (offset in c(FALSE, TRUE)) {
  family <- cases[[name]][[1]](make.link(link))
  d$y <- d[[cases[[name]][[2]]]]
  d$shift <- offset * d$o / 10
  start <- if (link == "inverse") c(0.1, 0.4, 0.2) else c(family$linkfun(mean(d$y)), 0, 0)
  fit <- suppressWarnings(glm(y ~ x + z + offset(shift), family, d, weights = w,
    start = start, control = glm.control(1e-15, 500)))
  stopifnot(!fit$boundary)
  add(name, link, cases[[name]][[2]], offset, deviance(fit), if (offset) NaN else fit$null.deviance,
      if (is.na(AIC(fit))) NaN else AIC(fit), coef(fit), sqrt(diag(vcov(fit))))
}
for (link in c("logit", "probit", "cloglog")) for (offset in c(FALSE, TRUE)) {
  d$shift <- offset * d$o / 10
  fit <- ordinal::clm(factor(grade) ~ x + z + offset(shift), data = d, weights = w, link = link, gradTol = 1e-10)
  null <- ordinal::clm(factor(grade) ~ 1, data = d, weights = w, link = link)
  add("cumulative", link, "grade", offset, -2 * logLik(fit), if (offset) NaN else -2 * logLik(null), AIC(fit),
      coef(fit) * c(-1, -1, -1, 1, 1), sqrt(diag(vcov(fit))))
}
writeLines(lines, "expected.csv")
