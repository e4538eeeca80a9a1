# Writes rows.csv and expected.csv for HomogeneityTest. Run in this folder: Rscript make.R
library(survival)
set.seed(5)
d <- data.frame(site = rep(1:5, each = 120), subject = rep(1:300, each = 2))
d$drug <- d$subject %% 2
d$age <- round(rnorm(600), 2)
d$y <- rbinom(600, 1, plogis(-0.6 + 0.1 * d$site + 0.3 * d$age + rnorm(300)[d$subject]))
d$time <- sample(600)
# Site 5 has no event on the drug in `empty`, none at all in `none`, and one value of `dose`.
d$empty <- d$y * !(d$site == 5 & d$drug == 1)
d$none <- d$y * (d$site != 5)
d$dose <- ifelse(d$site == 5, 1, d$drug)
write.csv(d, "rows.csv", row.names = FALSE, quote = FALSE)
d$site <- factor(d$site)

tight <- glm.control(1e-10, 100)
rao <- function(null, alternative, rows = d) {
  fits <- lapply(c(null, alternative), glm, family = binomial, data = rows, control = tight)
  test <- anova(fits[[1]], fits[[2]], test = "Rao")
  c(test$Rao[2], test$Df[2])
}
cox <- function(null, extra) {
  fit <- coxph(null, d)
  start <- c(coef(fit), rep(0, 4))
  d$apart <- model.matrix(~site, d)[, -1] * extra
  c(coxph(update(null, . ~ . + apart), d, init = start, iter.max = 0)$score, 4)
}
# The generalised score test (Boos 1992) under working independence.
boos <- function() {
  fit <- glm(y ~ site + dose + age, binomial, d, control = tight)
  x <- model.matrix(fit)
  apart <- model.matrix(~site, d)[, 2:4] * d$dose
  efficient <- lm.wfit(x, apart, fitted(fit) * (1 - fitted(fit)))$residuals
  scores <- rowsum(efficient * (d$y - fitted(fit)), d$subject)
  c(colSums(scores) %*% solve(crossprod(scores), colSums(scores)), 3)
}
expected <- rbind(
  drug = rao(empty ~ site + drug + age, empty ~ site * drug + age),
  all = rao(empty ~ drug + age, empty ~ site * drug + age),
  freeSlopes = rao(empty ~ site * age + drug, empty ~ site * (age + drug)),
  table = rao(empty ~ site + drug, empty ~ site * drug),
  noEvent = rao(none ~ site + drug + age, none ~ site * drug + age, droplevels(d[d$site != 5, ])),
  constant = rao(y ~ site + dose + age, y ~ site * dose + age),
  coxStratified = cox(Surv(time, empty) ~ drug + age + strata(site), d$drug),
  coxCommon = cox(Surv(time, empty) ~ drug + age, d$drug),
  gee = boos()
)
write.table(expected, "expected.csv", sep = ",", col.names = FALSE, quote = FALSE)
