# Writes rows.csv, and in fits.csv what glm and sandwich make of it. Run it in this folder.
set.seed(1)
n <- 300
rows <- data.frame(
  x = round(rnorm(n), 3),
  g = sample(c("a", "b", "c"), n, TRUE),
  h = sample(c("u", "v"), n, TRUE),
  start = round(1.7e9 + 3e7 * runif(n)),
  exposure = round(runif(n, 0.1, 50), 2),
  w = round(0.1 + rexp(n), 2)
)
rows <- within(rows, {
  is_b <- as.integer(g == "b")
  y <- round(x + is_b + rnorm(n), 3)
  event <- rbinom(n, 1, plogis(x))
  count <- rpois(n, exposure * exp(x / 2 - 2))
  misses <- 1 + rpois(n, 3)
  never_in_c <- event * (g != "c")
})
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

fit <- function(family, formula, weights = "", covariance = "model") {
  rows$prior <- if (weights == "") 1 else rows[[weights]]
  model <- glm(as.formula(formula), family, rows, weights = prior)
  # glm's covariance lags one iteration behind its estimate, so start again from the estimate.
  for (again in 1:2) {
    model <- glm(as.formula(formula), family, rows, weights = prior, etastart = predict(model))
  }
  variance <- if (covariance == "robust") sandwich::sandwich(model) else vcov(model)
  data.frame(
    family, formula, weights, covariance,
    term = names(coef(model)),
    estimate = coef(model),
    std_error = sqrt(diag(variance))[names(coef(model))],
    deviance = model$deviance,
    null_deviance = model$null.deviance,
    aic = model$aic,
    dispersion = summary(model)$dispersion
  )
}

write.csv(rbind(
  fit("gaussian", "y ~ x * g + offset(log(exposure))", weights = "w"),
  fit("gaussian", "y ~ is_b + g * x"),
  fit("gaussian", "y ~ x + h", weights = "w", covariance = "robust"),
  fit("binomial", "event ~ h * start + x"),
  fit("binomial", "cbind(count, misses) ~ g + offset(x)", covariance = "robust"),
  fit("poisson", "count ~ 0 + g + g:x + offset(log(exposure))"),
  fit("poisson", "count ~ g:h", weights = "w")
), "fits.csv", row.names = FALSE, na = "")
