# Makes rows.csv and expected.csv for FirthTest and NegativeBinomialTest: Rscript make.R
set.seed(15)
n <- 90
rows <- data.frame(
  x = round(rnorm(n, 10), 2), z = round(runif(n), 2), g = rep(c("a", "b", "c"), n / 3),
  cell = sprintf("c%02d", pmin(seq_len(n), 8 + seq_len(n) %% 12)),
  o = round(rnorm(n, sd = 0.7), 2), w = sample(1:3, n, TRUE))
rows$event <- with(rows, rbinom(n, 1, plogis(x - 10)) * (g != "c")) # level c has no event
rows$split <- as.numeric(rows$x + rows$z > 10.5) # complete separation
rows$rare <- with(rows, rpois(n, exp(0.4 * (x - 10) + o)) * (g != "c"))
rows$count <- with(rows, rnbinom(n, mu = exp(1.5 + 0.5 * z + (g == "b") + o / 2), size = 2))
rows$large <- with(rows, rnbinom(n, mu = 1e6 * exp(z), size = 400))
rows$even <- rbinom(n, 8, plogis(rows$z)) # underdispersed
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

line <- function(name, what, values) cat(name, what, sprintf("%.12g", values), sep = ",", fill = 1e4)
table_of <- function(name, fit, ...) {
  table <- summary(fit, ...)$coefficients
  line(name, "estimates", table[, 1])
  line(name, "errors", table[, 2])
}
firth <- function(name, formula, family, ...) {
  fit <- glm(formula, family, rows, method = brglm2::brglmFit, type = "AS_mean",
             epsilon = 1e-11, maxit = 5000, slowit = 0.5, ...)
  stopifnot(fit$converged)
  table_of(name, fit)
  line(name, "fit", c(deviance(fit), AIC(fit)))
}
negbin <- function(name, fit) {
  table_of(name, fit, dispersion = 1)
  line(name, "fit", c(deviance(fit), fit$null.deviance, fit$aic))
  if (!is.null(fit$theta)) line(name, "theta", c(fit$theta, fit$SE.theta))
}
tight <- glm.control(epsilon = 1e-12, maxit = 200)

sink("expected.csv")
for (link in c("logit", "probit", "cloglog", "cauchit")) firth(link, event ~ x + z + g, binomial(link))
firth("split", split ~ x + z, binomial)
firth("cells", event ~ x + cell + g, binomial)
firth("origin", event ~ 0 + x + z, binomial)
firth("poisson", rare ~ x + z + g + offset(o), poisson)
negbin("log", MASS::glm.nb(count ~ z + g, rows, control = tight))
negbin("sqrt", MASS::glm.nb(count ~ z + g, rows, control = tight, link = sqrt))
negbin("identity", MASS::glm.nb(count ~ z + g, rows, control = tight, link = identity))
negbin("offset", MASS::glm.nb(count ~ z + g + offset(o), rows, weights = w, control = tight))
negbin("large", MASS::glm.nb(large ~ z + g, rows, control = glm.control(1e-9, 200)))
negbin("fixed", glm(count ~ z + g, MASS::negative.binomial(3), rows, control = tight))
negbin("strata", MASS::glm.nb(count ~ z * g, rows, control = tight))
sink()
