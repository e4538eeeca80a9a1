# Writes rows.csv and expected.csv. Run here: Rscript expected.R (R 4.2, lme4 1.1-31).
library(lme4); set.seed(3)
# A balanced split plot, in which Satterthwaite's degrees of freedom are those of aov's strata.
rows <- expand.grid(dose = c("d0", "d1", "d2"), copy = 1:3, site = 1:12)[c("site", "dose")]
n <- nrow(rows); rows$arm <- c("a", "b", "c")[rows$site %% 3 + 1]; rows$x <- round(rnorm(n), 2)
level <- rnorm(12)[rows$site]; slope <- rnorm(12)[rows$site] + level / 2
rows$y <- round(level + (rows$arm == "b") + 0.3 * (rows$dose == "d2") + rnorm(n), 2)
rows$sloped <- round(level + (1 + slope) * rows$x + rnorm(n), 2)
rows$event <- rbinom(n, 1, plogis(1.5 * level + rows$x))
rows$flat <- round(rows$y - ave(rows$y, rows$site), 3)
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)

out <- NULL
keep <- function(case, file, term, ..., stratum = "") {
  values <- list(...)
  for (column in names(values)) out <<- rbind(out, data.frame(case, file, term, stratum, column, value = signif(values[[column]], 8)))
}
mixed <- function(case, fit) {
  spread <- attr(VarCorr(fit)$site, "stddev"); effects <- as.data.frame(ranef(fit))
  keep(case, "variation.csv", names(spread), tau = spread, mean = fixef(fit)[names(spread)], std_error = coef(summary(fit))[names(spread), 2])
  keep(case, "random.csv", effects$term, estimate = effects$condval, std_error = effects$condsd, stratum = effects$grp)
  keep(case, "model.json", "", `/log_likelihood` = c(logLik(fit)), `/aic` = AIC(fit), `/df_residual` = df.residual(fit))
}

fit <- lmer(y ~ arm + dose + (1 | site), rows); table <- coef(summary(fit))
strata <- summary(aov(y ~ arm + dose + Error(factor(site)), rows))
between <- strata[[1]][[1]]; within <- strata[[2]][[1]]
df <- rep(c(between$Df[2], within$Df[2]), each = 2); table <- table[-1, ]
keep("split plot", "coefficients.csv", rownames(table), df = df, p_value = 2 * pt(-abs(table[, 3]), df), conf_low = table[, 1] - qt(0.975, df) * table[, 2])
keep("split plot", "terms.csv", c("arm", "dose"), statistic = c(between[1, 4], within[1, 4]), p_value = c(between[1, 5], within[1, 5]))

fit <- lmer(sloped ~ x + (1 + x | site), rows); mixed("slope", fit)
keep("slope", "model.json", "", `/random/residual_sd` = sigma(fit), `/random/correlations/0/correlation` = attr(VarCorr(fit)$site, "correlation")[1, 2])

fit <- glmer(event ~ x + (1 | site), rows, binomial); mixed("logistic", fit)
keep("logistic", "coefficients.csv", "(Intercept)", p_value = coef(summary(fit))[1, 4])
write.csv(out, "expected.csv", row.names = FALSE, quote = FALSE)
