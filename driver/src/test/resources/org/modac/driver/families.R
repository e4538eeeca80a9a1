# Writes families-rows.csv and families-expected.csv. Run here: Rscript families.R (R 4.2, statmod 1.5, sandwich 3.0).
library(statmod); library(sandwich); set.seed(12); n <- 240
rows <- data.frame(x = round(rnorm(n, 5), 2), g = sample(c("a", "b"), n, TRUE), o = round(runif(n, -0.4, 0.4), 2), w = sample(1:3, n, TRUE))
eta <- with(rows, 0.5 * (x - 5) + 0.4 * (g == "b") + o)
rows <- transform(rows, share = round(plogis(eta + rnorm(n)), 2), count = rnbinom(n, 1, mu = 4 * exp(eta)), cost = signif(rgamma(n, 2, 1 / exp(eta)), 4),
                  claims = signif(rgamma(n, rpois(n, exp(eta))), 4), grade = cut(eta + rlogis(n), c(-Inf, -0.5, 1, Inf), c("low", "mid", "high")))
write.csv(rows, "families-rows.csv", row.names = FALSE, quote = FALSE)

tight <- glm.control(1e-16, 100); out <- NULL
keep <- function(case, response, family) {
  fit <- suppressWarnings(glm(reformulate(c("x * g", "offset(o)"), response), family, rows, w, control = tight))
  fit <- suppressWarnings(update(fit, start = coef(fit)))  # glm reports the weights of its last but one step.
  out <<- rbind(out, data.frame(case, term = names(coef(fit)), estimate = coef(fit), std_error = sqrt(diag(vcov(fit))), deviance = fit$deviance,
                                null_deviance = fit$null.deviance, aic = fit$aic, dispersion = summary(fit)$dispersion))
}
keep("quasibinomial", "share", quasibinomial); keep("quasipoisson", "count", quasipoisson)
keep("gamma", "cost", Gamma("log")); keep("tweedie", "claims", tweedie(1.3, 0))

row <- rep(1:n, 2); stacked <- transform(rows[row, ], cut = factor(rep(1:2, each = n)))
fit <- glm(as.integer(grade) > as.integer(cut) ~ 0 + cut + x * g + offset(o), binomial, stacked, w, control = tight)
out <- rbind(out, data.frame(case = "ordinal", term = c("(Intercept)[>low]", "(Intercept)[>mid]", names(coef(fit))[-(1:2)]), estimate = coef(fit),
                             std_error = sqrt(diag(vcovCL(fit, cluster = row, type = "HC0", cadjust = FALSE))), deviance = fit$deviance, null_deviance = NA, aic = NA, dispersion = 1))
write.csv(out, "families-expected.csv", row.names = FALSE, quote = FALSE, na = "")
