# Prints the values of TermsTest, with R 4.2 and sandwich 3.0, from strata-rows.csv.
options(digits = 10)
rows <- read.csv("strata-rows.csv")
linear <- lm(level ~ x + site, rows)
print(as.data.frame(drop1(linear, test = "F")))
print(vcov(linear)[c("(Intercept)", "x"), c("x", "sitec")])
counts <- glm(count ~ x + site, poisson, rows, control = list(epsilon = 1e-14))
b <- coef(counts)[3:5]
print(drop(b %*% solve(vcov(counts)[3:5, 3:5], b)))
# Four clusters for six coefficients.
within <- lm(level ~ x + z + site, rows)
print(sqrt(diag(sandwich::vcovCL(within, rows$site, type = "HC0", cadjust = FALSE)))[2:3])
