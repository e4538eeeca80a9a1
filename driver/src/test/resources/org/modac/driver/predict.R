# Writes predict-expected.csv. Run here: Rscript predict.R (R 4.2, statmod, sandwich, geepack, survival).
library(statmod); library(sandwich); library(geepack); library(survival)
out <- NULL; first <- 1:6; tight <- glm.control(1e-15, 100)
keep <- function(input, family, formula, options, link, std_error, mean, mean_std_error, class = "", top = NA)
  out <<- rbind(out, data.frame(input, family, formula, options, link, std_error, mean, mean_std_error, class, top))
errors <- function(x, covariance) sqrt(rowSums(x %*% covariance * x))
read <- function(input) read.csv(input, stringsAsFactors = TRUE)

plain <- function(input, name, family, formula, options = "") {
  rows <- read(input); rows$prior <- if (grepl("weights", options)) rows$w else 1
  fit <- suppressWarnings(glm(as.formula(formula), family, rows, prior, control = tight))
  # glm's covariance lags one iteration behind its estimate, so start again from the estimate.
  fit <- suppressWarnings(glm(as.formula(formula), family, rows, prior, etastart = predict(fit)))
  link <- suppressWarnings(predict(fit, rows[first, ], se.fit = TRUE))
  mean <- suppressWarnings(predict(fit, rows[first, ], "response", se.fit = TRUE))
  scale <- if (grepl("robust", options)) errors(model.matrix(fit)[first, ], sandwich(fit)) / link$se.fit else 1
  keep(input, name, formula, options, link$fit, scale * link$se.fit, mean$fit, scale * mean$se.fit)
}
plain("rows.csv", "gaussian", gaussian, "y ~ is_b + g * x + I(x > 0) + offset(log(exposure))", "--weights w")
plain("rows.csv", "binomial", binomial, "event ~ h * start + x")
plain("rows.csv", "poisson", poisson, "count ~ 0 + g + h:x + offset(log(exposure))", "--covariance robust")
plain("families-rows.csv", "quasibinomial", quasibinomial, "share ~ x * g")
plain("families-rows.csv", "quasipoisson", quasipoisson, "count ~ x + factor(w)")
plain("families-rows.csv", "gamma", Gamma("log"), "cost ~ log(x) + g")
plain("families-rows.csv", "tweedie", tweedie(1.3, 0), "claims ~ x + offset(o)", "--variance-power 1.3")

rows <- read("repeated-rows.csv"); x <- model.matrix(~ x + arm, rows)[first, ]
fit <- geeglm(count ~ x + arm, poisson, rows[order(rows$id), ], id = id, corstr = "exchangeable", control = geese.control(1e-11, 200))
link <- drop(x %*% coef(fit)); error <- errors(x, vcov(fit))
keep("repeated-rows.csv", "poisson", "count ~ x + arm", "--cluster id --correlation exchangeable", link, error, exp(link), exp(link) * error)

rows <- read("families-rows.csv"); row <- rep(seq_len(nrow(rows)), 2)
stacked <- transform(rows[row, ], cut = factor(rep(1:2, each = nrow(rows))), rank = match(grade, c("low", "mid", "high")))
fit <- glm(rank > as.integer(cut) ~ 0 + cut + x * g + offset(o), binomial, stacked, control = tight)
covariance <- vcovCL(fit, cluster = row, type = "HC0", cadjust = FALSE); x <- model.matrix(fit)[first, -(1:2)]
link <- drop(x %*% coef(fit)[-(1:2)]) + rows$o[first]; above <- plogis(outer(link, coef(fit)[1:2], "+")); slope <- above * (1 - above)
keep("families-rows.csv", "ordinal", "grade ~ x * g + offset(o)", "--levels grade=low,mid,high", link, errors(x, covariance[-(1:2), -(1:2)]),
     1 + rowSums(above), errors(cbind(slope, rowSums(slope) * x), covariance), c("low", "mid", "high")[1 + rowSums(above > 0.5)], above[, 2])

# Without a penalty each site keeps its own line. With a huge one all share it.
rows <- read("strata-rows.csv")
fused <- function(formula, options) {
  fit <- glm(formula, poisson, rows, control = tight); link <- predict(fit, rows[first, ], se.fit = TRUE)
  keep("strata-rows.csv", "poisson", "count ~ x + z", paste("--strata site", options), link$fit, link$se.fit, exp(link$fit), exp(link$fit) * link$se.fit)
}
fused(count ~ site * x + z, "--fuse intercept,x --fusion-lambda 0")
fused(count ~ site:I(x - mean(rows$x)) + z, "--fuse x --fusion-lambda 0")
fused(count ~ site:x + z, "--fuse x --fusion-lambda 0 --no-center")
# The information is the stored one, which was taken at the sites' own estimates.
x <- model.matrix(~ x + z, rows); link <- predict(glm(count ~ x + z, poisson, rows, control = tight))[first]
error <- errors(x[first, ], solve(crossprod(x, x * fitted(glm(count ~ site * (x + z), poisson, rows, control = tight)))))
keep("strata-rows.csv", "poisson", "count ~ x + z", "--strata site --fuse all --fusion-lambda 1e6", link, error, exp(link), exp(link) * error)
rows <- transform(read("survival-rows.csv"), centred = x - mean(x))
cox <- function(fit, reference, terms, options, scale = 1) {
  link <- predict(fit, rows[first, ], "lp", se.fit = TRUE, reference = reference); risk <- exp(link$fit)
  keep("survival-rows.csv", "cox", paste("Surv(time, status) ~", terms), options, link$fit, scale * link$se.fit, risk, scale * risk * link$se.fit)
}
cox(coxph(Surv(time, status) ~ x * arm + year, rows, w, robust = FALSE, nocenter = NULL), "sample", "x * arm + year", "--weights w --covariance model")
own <- "--strata site --fuse x --fusion-lambda 0"
cox(coxph(Surv(time, status) ~ centred + I(centred * (site == "east")) + I(centred * (site == "west")) + strata(site), rows), "zero", "x", own)
cox(coxph(Surv(time, status) ~ centred:site + arm, rows), "zero", "x + arm", paste(own, "--baseline common"), NA)
write.csv(out, "predict-expected.csv", row.names = FALSE, na = "")
