# Writes rows.csv and expected.csv: Rscript make.R (R 4.2, lme4 1.1-31, lmerTest 3.1-3).
# lme4's tolerances are tightened, so that its digits are those of the optimum.
suppressMessages(library(lmerTest))
set.seed(16)
sizes <- c(1, 1, 2, sample(3:18, 27, replace = TRUE))
k <- rep(seq_along(sizes), sizes)
n <- length(k)
d <- data.frame(g = paste0("g", sprintf("%02d", k)), x = round(rnorm(n, 0.5), 2),
                z = round(rnorm(30), 2)[k], f = sample(c("a", "b", "c"), n, TRUE),
                w = sample(1:6, n, TRUE), o = round(runif(n, -0.5, 0.5), 2))
a <- rnorm(30)[k]
b <- 0.4 * a + rnorm(30)[k]
eta <- 0.4 * d$x + 0.3 * d$z + 0.5 * (d$f == "b")
# Noise without any part that an intercept or a slope of a group could explain.
within <- residuals(lm(rnorm(n) ~ g * x, d))
d$y <- round(eta + a + 0.6 * b * d$x + rnorm(n), 3)
d$flat <- round(0.4 * d$x + within, 3)
d$tied <- round(eta + a * (1 + 0.5 * d$x) + within, 3)
d$event <- rbinom(n, 1, plogis(eta - 0.5 + 1.2 * a))
d$share <- rbinom(n, d$w, plogis(eta - 0.5 + a + 0.6 * b * d$x)) / d$w
d$count <- rpois(n, exp(eta + d$o + 0.6 * a + 0.3 * b * d$x))
d$wide <- rnbinom(n, mu = exp(1 + eta + 0.6 * a), size = 2)
d$alternate <- seq_len(n) %% 2
d$even <- round(exp(1.5 + 0.3 * d$x + 0.5 * a))
d$evenTied <- round(exp(1.5 + 0.2 * d$x + 0.5 * a * (1 + 0.5 * d$x)))
d$rare <- ifelse(d$f == "c", 0, rbinom(n, 1, plogis(eta + 3 * a)))
write.csv(d, "rows.csv", row.names = FALSE, quote = FALSE)

out <- file("expected.csv", "w")
put <- function(name, what, values) writeLines(paste(c(name, what, signif(values, 10)), collapse = ","), out)
search <- list(rhobeg = 0.05, rhoend = 1e-10, maxfun = 1e5)
linear <- lmerControl("bobyqa", optCtrl = search)
general <- glmerControl("bobyqa", optCtrl = search, tolPwrss = 1e-13)

record <- function(name, fit) {
  put(name, "estimates", fixef(fit))
  put(name, "errors", sqrt(diag(as.matrix(vcov(fit)))))
  put(name, "covariance", as.matrix(Matrix::bdiag(VarCorr(fit))))
  put(name, "likelihood", c(logLik(fit), AIC(fit), sigma(fit), isSingular(fit)))
  effects <- as.data.frame(ranef(fit))
  put(name, "effects", effects$condval)
  put(name, "effect errors", effects$condsd)
  if (isLMM(fit)) put(name, "df", coef(summary(fit))[, "df"])
  invisible(fit)
}

# The ends of a profile interval, given the least criterion at a standard deviation.
ends <- function(profile, tau, level) {
  least <- profile(tau)
  beyond <- function(t) profile(t) - least - qchisq(level, 1)
  c(if (beyond(1e-8) < 0) 0 else uniroot(beyond, c(1e-8, tau), tol = 1e-7)$root,
    uniroot(beyond, c(tau, 4 * tau + 1), tol = 1e-7)$root)
}
minimum <- function(start, f) nlminb(start, f, control = list(rel.tol = 1e-10))$objective

# REML's criterion from its definition, for a covariance of the effects and a residual deviation.
restricted <- function(fit, covariance, sigma) {
  X <- getME(fit, "X")
  Z <- getME(fit, "mmList")[[1]]
  root <- chol(Z %*% covariance %*% t(Z) * outer(k, k, "==") + diag(sigma^2, n))
  whitened <- qr(backsolve(root, X, transpose = TRUE))
  2 * sum(log(diag(root)), log(abs(diag(qr.R(whitened))))) +
    sum(qr.resid(whitened, backsolve(root, getME(fit, "y"), transpose = TRUE))^2)
}
laplaceEnds <- function(fit, level) {
  criterion <- update(fit, devFunOnly = TRUE)
  ends(function(t) minimum(fixef(fit), function(beta) criterion(c(t, beta))), getME(fit, "theta"), level)
}

fit <- record("intercept", lmer(y ~ x + z + f + (1 | g), d, control = linear))
for (level in c(0.95, 0.8)) {
  put("intercept", paste("interval", level), ends(
    function(t) minimum(0, function(s) restricted(fit, matrix(t^2), exp(s))), sqrt(VarCorr(fit)$g[1]), level))
}
fit <- record("slope", lmer(y ~ x + z + f + (x | g), d, control = linear))
put("slope", "interval 0.95", ends(function(t) minimum(c(0.3, 1, 0), function(p)
  restricted(fit, tcrossprod(rbind(p[1:2], c(t, 0))), exp(p[3]))), sqrt(VarCorr(fit)$g[2, 2]), 0.95))
record("uncorrelated", lmer(y ~ x + z + (x || g), d, control = linear))
record("weighted", lmer(y ~ x + z + (x | g), d, weights = w, offset = o, control = linear))
record("zero", lmer(flat ~ x + (1 | g), d, control = linear))
record("tied", lmer(tied ~ x + z + f + (x | g), d, control = linear))

fit <- record("logit", glmer(event ~ x + z + f + (1 | g), d, binomial, control = general))
for (level in c(0.95, 0.8)) put("logit", paste("interval", level), laplaceEnds(fit, level))
record("probit", glmer(event ~ x + (1 | g), d, binomial("probit"), control = general))
record("cloglog", glmer(event ~ x + (1 | g), d, binomial("cloglog"), control = general))
record("trials", glmer(share ~ x + z + (x | g), d, binomial, weights = w, control = general))
record("logit zero", glmer(alternate ~ x + (1 | g), d, binomial, control = general))
record("poisson", glmer(count ~ x + z + (x | g), d, poisson, offset = o, control = general))
record("poisson tied", glmer(evenTied ~ x + (x | g), d, poisson, control = general))
fit <- record("even", glmer(even ~ x + (1 | g), d, poisson, control = general))
put("even", "interval 0.95", laplaceEnds(fit, 0.95))
# Under separation the other terms tend to the fit of the rows that are not separated.
record("separated", glmer(rare ~ x + f + (1 | g), d[d$f != "c", ], binomial, control = general))

# As glmer.nb, which also holds theta fixed in the standard errors.
negbin <- function(theta) glmer(wide ~ x + z + (1 | g), d, MASS::negative.binomial(theta), control = general)
theta <- exp(optimize(function(t) -logLik(negbin(exp(t))), c(-1, 3), tol = 1e-6)$minimum)
record("negbin", negbin(theta))
put("negbin", "theta", theta)
close(out)
