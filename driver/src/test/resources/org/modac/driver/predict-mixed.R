# Writes predict-mixed-rows.csv and predict-mixed-expected.csv. Run here: Rscript predict-mixed.R (R 4.2, lme4 1.1-31).
library(lme4); set.seed(5)
sites <- 30; site <- sample(rep(seq_len(sites), rep(c(1, 6, 12, 20, 30), length.out = sites))); n <- length(site)
b <- matrix(rnorm(3 * sites), sites); b[, 2] <- 0.5 * b[, 1] + b[, 2]
rows <- data.frame(site, x = round(5 + rnorm(n) + rnorm(sites)[site], 2), w = round(rnorm(n, 1), 2),
                   arm = sample(c("a", "b"), n, TRUE), time = sample(1:4, n, TRUE))
link <- with(rows, 0.4 * (x - 5) + 0.5 * (arm == "b") + b[site, 1])
rows$y <- round(with(rows, link + 0.6 * b[site, 2] * (x - 5) + 0.7 * b[site, 3] * (w + (arm == "b"))) + rnorm(n), 2)
rows$event <- rbinom(n, 1, plogis(link))
rows$count <- rpois(n, rows$time * exp(0.6 * link))
write.csv(rows, "predict-mixed-rows.csv", row.names = FALSE, quote = FALSE)
new <- data.frame(site = c(1, 2, 5, 5, 19, 99, 99, NA), x = c(5, 3, 8, 4, 6, 5, 1, 7), w = c(0, 2, -1, 1, 3, 0, 2, 1),
                  arm = c("a", "b"), time = c(1, 2, 3, 4))
all <- rbind(new, rows[names(new)]); asked <- seq_len(nrow(new))

# The error of a prediction, from the mixed model equations in u at lme4's variances. Sites that
# have no rows are levels too, so that their u keeps its prior.
errors <- function(fit) {
  all$site <- factor(ifelse(is.na(all$site), 0, all$site))
  terms <- mkReTrms(findbars(formula(fit)), all, reorder.terms = FALSE)
  lambda <- terms$Lambdat; lambda@x <- getME(fit, "theta")[terms$Lind]
  x <- model.matrix(delete.response(terms(fit)), all); design <- cbind(x, as.matrix(t(lambda %*% terms$Zt)))
  weight <- if (isLMM(fit)) 1 else family(fit)$variance(fitted(fit))
  prior <- diag(rep(0:1, c(ncol(x), ncol(design) - ncol(x))))
  covariance <- sigma(fit)^2 * solve(crossprod(design[-asked, ] * sqrt(weight)) + prior)
  # glmer's vcov comes from the Hessian of Laplace's approximation, and replaces that of the equations.
  fixed <- seq_len(ncol(x)); slopes <- covariance[, fixed] %*% solve(covariance[fixed, fixed])
  covariance <- covariance + slopes %*% (as.matrix(vcov(fit)) - covariance[fixed, fixed]) %*% t(slopes)
  sqrt(rowSums(design[asked, ] %*% covariance * design[asked, ]))
}
tight <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-10))
laplace <- glmerControl(optimizer = "bobyqa", tolPwrss = 1e-12)
fits <- list(slope = lmer(y ~ x + arm + (1 + x | site), rows, control = tight),
             independent = lmer(y ~ x + (w || site), rows, control = tight),
             factor = lmer(y ~ x + (arm | site), rows, control = tight),
             logistic = glmer(event ~ x + arm + (1 | site), rows, binomial, laplace),
             poisson = glmer(count ~ x + offset(log(time)) + (1 | site), rows, poisson, laplace))
known <- transform(new, site = ifelse(is.na(site), 0, site))
for (name in names(fits)) {
  new[[name]] <- predict(fits[[name]], known, allow.new.levels = TRUE)
  new[[paste0(name, "_mean")]] <- predict(fits[[name]], known, allow.new.levels = TRUE, type = "response")
  new[[paste0(name, "_error")]] <- errors(fits[[name]])
}
x <- model.matrix(~ x, new)
new$fixed <- new$fixed_mean <- predict(fits$independent, new, re.form = NA)
new$fixed_error <- sqrt(rowSums(x %*% as.matrix(vcov(fits$independent)) * x))
write.csv(new, "predict-mixed-expected.csv", row.names = FALSE, quote = FALSE, na = "")
