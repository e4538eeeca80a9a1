# Makes the other files of this folder, for BasesTest. Run it here with Rscript (R 4.2).
library(splines)
set.seed(15)
n <- 240
rows <- data.frame(
  x = round(rgamma(n, 4) * 10, 2), z = round(rnorm(n), 2), year = sample(1995:2024, n, TRUE),
  epoch = 1.7e9 + round(runif(n) * 3e6), g = sample(c("a", "b", "c"), n, TRUE),
  site = rep(c("s", "t"), n / 2), times = sample(0:3, n, TRUE))
rows$y <- round(sin(rows$x / 15) + rows$z / 2 + (rows$g == "b") + rnorm(n), 2)
rows$time <- round(rexp(n, exp(sin(rows$x / 15))), 4) + 0.001
rows$event <- rbinom(n, 1, 0.8)
# The largest x is in a row without a response, and still sets the boundary.
rows$y[c(which.max(rows$x), 1:9)] <- NA
rows$x[11:15] <- NA
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)
new <- data.frame(x = c(-20, 12.5, 40, 77, 300), z = c(-5, 0, 1, 0.3, 6),
  year = c(1980, 2000, 2010, 2020, 2040), epoch = 1.7e9 + (-1:3) * 1.2e6, g = c("a", "b", "c", "b", "c"))
write.csv(new, "new.csv", row.names = FALSE, quote = FALSE)

table_of <- function(fit, formula, options = "") data.frame(formula, options,
  term = names(coef(fit)), estimate = coef(fit), std_error = sqrt(diag(vcov(fit))))
formulas <- c(
  "y ~ ns(x, 4) + bs(z, df = 5) + poly(year, 3) + scale(epoch)",
  "y ~ g * splines::ns(log(x + 30), df = 2) + poly(epoch, degree = 4) + ns(z, 1)",
  "y ~ ns(x, 2):g:poly(z, 2, raw = TRUE) + scale(year, FALSE):z + poly(epoch, 1)",
  "y ~ 0 + ns(x, 5, intercept = TRUE, Boundary.knots = c(15, 70)) + scale(z, center = 1)",
  "y ~ bs(x, knots = c(50, 30, 30), degree = 2) + bs(z, 3, degree = 1) + scale(year, scale = F)",
  "y ~ 0 + bs(x, 6, intercept = TRUE, Boundary.knots = c(15, 70)) + ns(z, knots = 0)")
fits <- lapply(formulas, function(f) suppressWarnings(lm(as.formula(f), rows)))
cuts <- "y ~ cut(x, 3) + cut(year, 2, right = FALSE):z"
cox <- "Surv(time, event) ~ ns(x, 3) * site + poly(year, 2)"
plain <- as.formula(formulas[1])
library(survival)
write.csv(row.names = FALSE, file = "coefficients.csv", rbind(
  do.call(rbind, Map(table_of, fits, formulas)),
  table_of(lm(plain, rows[rep(1:n, rows$times), ]), formulas[1], "--frequency times"),
  table_of(lm(plain, rows, weights = times), formulas[1], "--weights times"),
  table_of(lm(plain, rows, subset = event == 1 & year > 2000), formulas[1], "--subset 'event == 1 & year > 2000'"),
  table_of(lm(as.formula(cuts), rows), cuts),
  table_of(coxph(as.formula(cox), rows), cox)))
write.csv(row.names = FALSE, file = "predictions.csv", do.call(rbind, Map(function(fit, formula) {
  p <- suppressWarnings(predict(fit, new, se.fit = TRUE))
  data.frame(formula, link = p$fit, std_error = p$se.fit)
}, fits, formulas)))
grid <- transform(new[rep(1, 5), ], x = seq(min(rows$x, na.rm = TRUE), max(rows$x, na.rm = TRUE), length.out = 5))
p <- suppressWarnings(predict(fits[[1]], grid, type = "terms", se.fit = TRUE))
write.csv(data.frame(value = grid$x, estimate = p$fit[, 1], std_error = p$se.fit[, 1]), "curve.csv", row.names = FALSE)
